using System.Text.RegularExpressions;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Separates a table's data from its comments, notes and totals. It remembers when notes have begun, so it must see the rows in
/// order.
/// </summary>
internal sealed partial class RowFilter(Table table)
{
    private const string Note = "a note";

    private static readonly HashSet<string> SummaryLabels = new(
        ["total", "totals", "grand total", "subtotal", "sub-total", "sum", "average", "mean", "summe", "gesamt"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>A site may be called Max, so these mark a summary only where a year or a date belongs.</summary>
    private static readonly HashSet<string> StatisticLabels = new(
        ["max", "maximum", "min", "minimum", "median", "count", "std", "stdev", "std dev", "standard deviation"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Row header = table.Header;
    private readonly bool isDated = table.Has(ColumnRole.Year, ColumnRole.WaterYear, ColumnRole.Date);
    private bool isInNotes;

    /// <returns>Null for a row of data.</returns>
    public string? ReasonToSkip(Row row)
    {
        var reason = row.Place.Line < header.Place.Line ? "above the header" : Classify(row);
        isInNotes = reason is not null && (isInNotes || reason == Note);
        return reason;
    }

    private static bool IsNumberOrDate(string cell) => Numbers.IsNumber(cell) || Dates.IsDate(cell);

    private string? Classify(Row row)
    {
        var first = Array.Find(row.Cells, cell => cell.Length > 0)!;

        // Nearly every row of data starts with a number or a date, and needs none of the slower tests below.
        if (char.IsAsciiDigit(first[0]) && char.IsAsciiDigit(first[^1]) && !isInNotes)
        {
            return null;
        }

        if (IsRowOfWidths(row, first))
        {
            return "column widths";
        }

        // A full row that starts with an id such as "#12" is data, not a comment.
        if (row.IsComment && (row.Filled < Math.Max(2, header.Filled - 1) || row.Cells[0] is "#" or ['#', ' ', ..]))
        {
            return "a comment";
        }

        // A row of unknown units, or a line of dashes under the header, is skipped. Otherwise "-" would become a site.
        if (first[0] is '-' or '(' && row.Cells.All(IsDashesOrUnit))
        {
            return "only dashes or units";
        }

        if (row.Cells.AsSpan().SequenceEqual(header.Cells))
        {
            return "repeats the header";
        }

        if (IsSummaryLabel(first, row) && row.Cells.Count(IsText) == 1)
        {
            return "a totals row";
        }

        return header.Filled > 1 && IsNote(row, first) ? Note : null;
    }

    /// <summary>An RDB file has a row of column widths under its header, such as "5s 15s 10d".</summary>
    private static bool IsRowOfWidths(Row row, string first)
    {
        var startsWithWidth = first is [.., >= '0' and <= '9', 's' or 'S'];
        return startsWithWidth && 2 * row.Cells.Count(ColumnWidth().IsMatch) > row.Filled;
    }

    private static bool IsDashesOrUnit(string cell) =>
        cell.All(character => character == '-') || cell is ['(', not (>= '0' and <= '9'), .., ')'];

    private static bool IsText(string cell) => cell.Length > 0 && !Numbers.IsNumber(cell);

    private bool IsSummaryLabel(string first, Row row)
    {
        var label = first.TrimEnd(':', '.');
        bool StandsForTime() =>
            table.Columns.Any(column =>
                column.Role is ColumnRole.Year or ColumnRole.WaterYear or ColumnRole.Date && row[column] == first
            );

        return SummaryLabels.Contains(label) || (StatisticLabels.Contains(label) && StandsForTime());
    }

    private bool IsNote(Row row, string first)
    {
        if (row.Filled == 1)
        {
            var isNote = Heading().IsMatch(first) || (isInNotes && isDated && !IsWholeRow(first));
            return Stamp().IsMatch(first) || ((isNote || IsProse(first)) && !IsNumberOrDate(first));
        }

        // A note can fill several cells, because a sentence splits at its commas and a legend has two columns. Such rows are
        // taken for notes only in a dated table. In a list of sites or assets they could be data.
        if (!isDated || !(isInNotes || first.Contains(' ')))
        {
            return false;
        }

        var isCredit = first.Contains(": ", StringComparison.Ordinal) && Heading().IsMatch(first.Split(':')[0]);
        return isCredit || (!Array.Exists(row.Cells, IsNumberOrDate) && (isInNotes || first.Count(char.IsWhiteSpace) >= 2));
    }

    private static bool IsProse(string text) =>
        text.Contains(": ", StringComparison.Ordinal) || (!char.IsAsciiDigit(text[0]) && text.Contains(' ') && !IsWholeRow(text));

    /// <summary>
    /// Whether one cell contains a whole row of data. That is an error to report, and must not be skipped as a note.
    /// </summary>
    private static bool IsWholeRow(string text) =>
        text.Split(',', ';', '\t') is { Length: > 1 } parts && parts.Any(part => part is [not ' ', ..] && IsNumberOrDate(part));

    [GeneratedRegex("^#? ?[0-9]+[sdn]$", RegexOptions.IgnoreCase)]
    private static partial Regex ColumnWidth();

    [GeneratedRegex(
        @"^\W*(disclaimer|notes?|remarks?|legend|key|(data )?sources?|copyright|retrieved|exported|end|eof)\W*$|^```",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Heading();

    /// <summary>Matches a note such as "Downloaded 2020-01-01", which would otherwise parse as a weekday and a date.</summary>
    [GeneratedRegex("^(downloaded|retrieved|exported|generated|created|accessed|updated|printed) ", RegexOptions.IgnoreCase)]
    private static partial Regex Stamp();
}
