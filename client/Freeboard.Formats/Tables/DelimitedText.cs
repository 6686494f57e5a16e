using Freeboard.Formats.Cells;
using Freeboard.Formats.Text;
using nietras.SeparatedValues;

namespace Freeboard.Formats.Tables;

/// <summary>Text with commas, semicolons, tabs, bars or spaces between its cells.</summary>
internal static class DelimitedText
{
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public static void Read(TextFile text, FileReading reading)
    {
        if (text.Head[0].TrimStart() is ['<', '?' or '!' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..])
        {
            throw reading.Start.Error(KnownFormats.Unknown("It seems to be XML, or a web page."));
        }

        var separator = SeparatorOf(text);
        var rows = separator == ' ' ? SpacedRows(text) : Rows(text, separator, reading);
        var header = HeaderSearch.Find(rows) ?? throw reading.Start.Error(KnownFormats.Unknown("No header was found."));
        TableFormats.Read(new Table(header, rows, reading) { Separator = separator, FirstLines = text.Head });
    }

    public static IEnumerable<Row> SpacedRows(TextFile text) =>
        text.Lines().Select(line => new Row(line.Place, line.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));

    /// <summary>
    /// Chooses the separator that gives a line the most known column titles. If none gives any, a separator that many lines
    /// contain is chosen.
    /// </summary>
    private static char SeparatorOf(TextFile text)
    {
        if (text.Head[0].Trim('"') is ['s', 'e', 'p', '=', var declared] && Separators.Contains(declared))
        {
            return declared;
        }

        var lines = text.Head.Where(line => line[0] != '#').Take(HeaderSearch.MaxRowsSearched).ToList();
        int KnownTitles(string line, char separator) =>
            line.Contains(separator)
                ? line.Split(separator).Count(cell => Column.Parse(cell.Trim(' ', '"'), 0).Role != ColumnRole.Unknown)
                : 0;
        bool IsCommon(char separator) => 3 * lines.Count(line => line.Contains(separator)) > lines.Count;
        int Score(char separator) => lines.Select(line => KnownTitles(line, separator)).DefaultIfEmpty().Max();

        var best = Separators.OrderByDescending(Score).ThenByDescending(IsCommon).First();
        if (Score(best) > 0)
        {
            return best;
        }

        // A file with one column may hold decimal commas. Choosing the semicolon keeps those from being taken for separators.
        var isOneColumn = lines.Count > 0 && !Separators.Any(lines[0].Contains) && lines.Skip(1).All(Numbers.IsNumber);
        if (isOneColumn)
        {
            return ';';
        }

        return Score(' ') > 0 && !IsCommon(best) ? ' ' : best;
    }

    private static IEnumerable<Row> Rows(TextFile text, char separator, FileReading reading)
    {
        // Quotes are not parsed in a tab-separated file unless a cell starts with one. Agencies quote nothing there, and their
        // comments may contain an unmatched quote.
        var quoted =
            separator != '\t' || text.Head.Any(line => line[0] == '"' || line.Contains("\t\"", StringComparison.Ordinal));
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !quoted,
        };
        using var lines = text.OpenLines();
        using var reader = options.From(lines);
        string[] cells = [];
        for (var place = reading.Start; MoveNext(reader, place);)
        {
            cells = CellsOf(reader.Current, cells, quoted, separator, place);
            yield return new Row(place, cells);

            // Lines are counted here, because Sep reports the same line number for the first two rows of a file without a
            // header.
            place = place with { Line = place.Line + 1 + LineLimitedReader.LineBreaksIn(reader.Current.Span) };
        }
    }

    private static bool MoveNext(SepReader reader, Place place)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw place.Error("A quote is never closed. Close it, or remove it.");
        }
    }

    /// <param name="above">The previous row's cells. A cell that repeats, such as a site's id, reuses that string.</param>
    private static string[] CellsOf(SepReader.Row row, string[] above, bool quoted, char separator, Place place)
    {
        var cells = new string[row.ColCount];
        for (var index = 0; index < cells.Length; index++)
        {
            var cell = Trim(row[index].Span);
            var isRepeat = index < above.Length && cell.SequenceEqual(above[index]);
            if (quoted && cell.Contains('"'))
            {
                cells[index] = FormulaGuard.Remove(Unquote(cell, separator, place));
            }
            else
            {
                cells[index] = FormulaGuard.Remove(isRepeat ? above[index] : cell.ToString());
            }
        }

        return cells;
    }

    /// <summary>Removes spaces and invisible characters. Most cells have none, and take the fast path.</summary>
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        cell is [> ' ' and <= '~', .., > ' ' and <= '~'] ? cell : cell.Trim().Trim("\uFEFF\u200B\u001A").Trim();

    /// <summary>
    /// Removes a cell's quotes. An unmatched quote is an error if it has pulled the following cells or rows into this cell.
    /// </summary>
    private static string Unquote(ReadOnlySpan<char> cell, char separator, Place place)
    {
        // ="0123" is how a CSV file keeps a spreadsheet from dropping a leading zero.
        cell = cell.StartsWith("=\"") ? cell[1..] : cell;
        if (cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            var text = inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).Trim();
            return text is ['=', '"', .. var kept, '"'] ? kept : text;
        }

        return cell.IndexOfAny(separator, '\r', '\n') < 0 && cell[0] != '"'
            ? cell.ToString()
            : throw place.Error("A quote is not closed. Put quotes around the whole cell, and double a quote inside it.");
    }
}
