using System.Globalization;
using ExcelDataReader;
using Freeboard.Formats.Text;

namespace Freeboard.Formats.Tables;

/// <summary>Excel workbooks. Every visible sheet that holds a table is read.</summary>
internal sealed class Workbook : IBinaryFormat
{
    private const string Kind = "workbook";

    public string Name => "Excel workbook";

    /// <summary>
    /// Recognises the older xls format. An xlsx workbook is a zip archive, so <see cref="ZipFile"/> recognises it and passes it
    /// on.
    /// </summary>
    public bool Recognises(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public void Read(Stream bytes, FileReading reading)
    {
        reading.HasSheets = true;
        var sheets = reading.CallParser(Kind, () => ListSheets(bytes));
        var chosen = sheets.Where(sheet => reading.Options.Sheet is { } name ? sheet.Name == name : sheet.IsVisible).ToList();
        if (chosen.Count == 0)
        {
            throw reading.Start.Error(
                $"There is no such sheet. There are {Quote.List(sheets.Select(sheet => sheet.Name))}.",
                "sheet"
            );
        }

        var tables = chosen.Select(sheet => TableOn(sheet, chosen.Count == 1, bytes, reading)).OfType<Table>().ToList();
        foreach (
            var sheet in sheets.Where(sheet => reading.Options.Sheet is null && tables.All(table => table.Label != sheet.Name))
        )
        {
            reading.Warn(
                $"Sheet {Quote.Text(sheet.Name)} was not read: it is hidden or holds no known table. To read it, give --sheet."
            );
        }

        foreach (var table in tables)
        {
            TableFormats.Read(tables.Count > 1 ? table : new Table(table.Header, Rows(bytes, table.Label!, reading), reading));
        }
    }

    /// <param name="isAlone">True if this is the only sheet to read. It is then read even if none of its titles is known.</param>
    private static Table? TableOn(Sheet sheet, bool isAlone, Stream bytes, FileReading reading)
    {
        var rows = Rows(bytes, sheet.Name, reading);
        if (HeaderSearch.Find(rows) is not { } header)
        {
            return null;
        }

        var table = new Table(header, rows, reading) { Label = sheet.Name };
        var hasKnownTitle =
            reading.Options.Column is not null || table.Columns.Any(column => column.Role != ColumnRole.Unknown);
        return isAlone || (hasKnownTitle && !IsExportSummary(table)) ? table : null;
    }

    /// <summary>
    /// Whether this is one of the extra sheets of Freeboard's own exports (totals, or site versions), which hold nothing to
    /// import.
    /// </summary>
    private static bool IsExportSummary(Table table) =>
        table.Header.Cells is ["item", "value"]
        || (table.Has(ColumnRole.Site) && table["version"] is not null && !table.Has(ColumnRole.Value));

    private static List<Sheet> ListSheets(Stream bytes)
    {
        using var reader = Open(bytes);
        var sheets = new List<Sheet>();
        do
        {
            sheets.Add(new Sheet(reader.Name ?? "", reader.VisibleState is null or "visible"));
        } while (reader.NextResult());
        return sheets;
    }

    private static IExcelDataReader Open(Stream bytes)
    {
        bytes.Position = 0;

        // This must come first. It registers the code pages, and the configuration's constructor fails without them.
        var codePage = TextEncoding.Fallback;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true, FallbackEncoding = codePage };
        return ExcelReaderFactory.CreateReader(bytes, configuration);
    }

    private static IEnumerable<Row> Rows(Stream bytes, string sheet, FileReading reading)
    {
        using var reader = reading.CallParser(Kind, () => Open(bytes));
        while (reader.Name != sheet && reading.CallParser(Kind, reader.NextResult)) { }

        var source = reader.ResultsCount > 1 ? $"{reading.Name}, sheet {sheet}" : reading.Name;
        for (var line = 1; reading.CallParser(Kind, reader.Read); line++)
        {
            reading.CheckRowCount(line - 1, new Place(source, line));
            var values = reading.CallParser(Kind, () =>
                Enumerable.Range(0, reader.FieldCount).Select(index => CellAt(reader, index)).ToArray()
            );
            yield return TypedCells.RowOf(new Place(source, line), values);
        }
    }

    /// <summary>
    /// Reads a cell. A number with a format such as 00000000 is an id with leading zeros, and is returned as text with those
    /// zeros.
    /// </summary>
    private static object? CellAt(IExcelDataReader reader, int index) =>
        reader.GetValue(index) is double number
        && double.IsInteger(number)
        && reader.GetNumberFormatString(index) is ['0', '0', ..] format
        && format.All(digit => digit == '0')
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : reader.GetValue(index);

    private sealed record Sheet(string Name, bool IsVisible);
}
