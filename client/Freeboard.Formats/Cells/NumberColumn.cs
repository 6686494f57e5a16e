using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Cells;

/// <summary>
/// Reads a column of numbers. A first pass over the whole column detects whether its decimal mark is a point or a comma.
/// </summary>
internal sealed class NumberColumn(Column column, FileReading reading)
{
    private static readonly char[] CurrencySigns = ['$', '€', '£', ' ', '\u00A0'];

    private Located<string>? ambiguous;
    private bool hasPlainHundreds;
    private DecimalMark mark;

    public Column Column => column;

    /// <summary>
    /// The decimal mark, once a cell has shown it beyond doubt. <c>1,5</c> and <c>1,234.5</c> do so, but <c>1,234</c> does not.
    /// </summary>
    public DecimalMark? DetectedMark { get; private set; }

    public void Scan(Row row)
    {
        if (DetectedMark is not null)
        {
            return;
        }

        var text = TextOf(row);
        if (row.IsNumber(column) || text.AsSpan().IndexOfAny('.', ',') < 0)
        {
            hasPlainHundreds |= text.Length == 3 && Numbers.Parse(text) >= 100;
        }
        else
        {
            var (point, comma) = (Numbers.Parse(text, DecimalMark.Point), Numbers.Parse(text, DecimalMark.Comma));
            DetectedMark = (point, comma) switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => null,
            };
            ambiguous ??= point is not null && comma is not null ? new Located<string>(text, row.Place) : null;
        }
    }

    /// <param name="ofTable">The decimal mark that was detected in the table's other columns, if they agree.</param>
    public void ResolveFormat(DecimalMark? ofTable, char? separator)
    {
        if (column.IsScaled)
        {
            throw reading.Start.Error(
                $"The numbers in {Quote.Text(column.Heading)} seem to be a multiple of their unit. Convert them, or give a unit "
                    + "that Freeboard knows, such as kcfs, with --columns.",
                ColumnMeaning.Option
            );
        }

        mark = reading.Options.DecimalMark ?? DetectedMark ?? ofTable ?? GuessDecimalMark(separator);
    }

    /// <summary>Null for a missing value.</summary>
    public double? Read(Row row)
    {
        var text = TextOf(row);
        if (Numbers.IsMissing(text) || (reading.Options.Missing.Count > 0 && reading.Options.Missing.Contains(text)))
        {
            return null;
        }

        var value = Numbers.Parse(text, row.IsNumber(column) ? DecimalMark.Point : mark) ?? throw Unreadable(row, text);
        return reading.IsDeclaredMissing(value) ? null : value;
    }

    private string TextOf(Row row) =>
        column.Role is ColumnRole.AssetValue or ColumnRole.Value ? row[column].Trim(CurrencySigns) : row[column];

    private DecimalMark GuessDecimalMark(char? separator)
    {
        if (ambiguous is not var (text, place))
        {
            return DecimalMark.Point;
        }

        // The cell is like 1.234 or 1,234. The separator between cells hints at the file's locale. A plain number such as 982 in
        // the same column hints at thousands.
        var hasComma = text.Contains(',');
        var pointIsDecimal = separator == ',' || (separator != ';' && !hasPlainHundreds);
        if (!hasComma && pointIsDecimal)
        {
            return DecimalMark.Point;
        }

        var marksThousands = hasComma ? hasPlainHundreds || separator == ',' : hasPlainHundreds && separator == ';';
        if (marksThousands)
        {
            reading.Warn($"{place}: {Quote.Text(text)} was read as thousands. If it has decimals, give --decimal.");
            return hasComma ? DecimalMark.Point : DecimalMark.Comma;
        }

        throw place.Error(
            $"{Quote.Text(text)} in column {Quote.Text(column.Title)} may have decimals or thousands. "
                + "Give --decimal point or --decimal comma.",
            "decimal"
        );
    }

    private FileFormatException Unreadable(Row row, string text) =>
        Numbers.IsNumber(text)
            ? row.Place.Error(
                $"{Quote.Text(text)} in column {Quote.Text(column.Title)} does not fit the decimal "
                    + $"{(mark == DecimalMark.Point ? "point" : "comma")} of the other rows. Check it, and --decimal.",
                "decimal"
            )
            : row.Place.Error(
                $"{Quote.Text(text)} in column {Quote.Text(column.Title)} is not a finite number. "
                    + "If it marks a missing value, name it with --missing.",
                "missing"
            );
}
