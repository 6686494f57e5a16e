using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using Freeboard.Formats.Text;

namespace Freeboard.Formats.Tables;

/// <summary>Excel workbooks. Every visible sheet that holds a table is read.</summary>
internal static class Workbook
{
    public static bool Recognises(Stream bytes)
    {
        Span<byte> start = stackalloc byte[4];
        bytes.Position = 0;
        bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    public static void Read(Stream bytes, FileReading reading)
    {
        var sheets = Guarded(reading, () => CheckSizeAndListSheets(bytes, reading));
        var chosen = sheets.Where(sheet => reading.Options.Sheet is { } name ? sheet.Name == name : sheet.IsVisible).ToList();
        if (chosen.Count == 0)
        {
            throw reading.Start.Error(
                $"There is no such sheet. There are {Quote.List(sheets.Select(sheet => sheet.Name))}.",
                "sheet"
            );
        }

        var tables = chosen.Select(sheet => TableOn(sheet, bytes, reading)).OfType<Table>().ToList();
        foreach (
            var sheet in sheets.Where(sheet => reading.Options.Sheet is null && tables.All(table => table.Label != sheet.Name))
        )
        {
            reading.Warn($"Sheet {Quote.Text(sheet.Name)} was not read: it is hidden or holds no known table. See --sheet.");
        }

        foreach (var table in tables)
        {
            TableFormats.Read(tables.Count > 1 ? table : new Table(table.Header, Rows(bytes, table.Label!, reading), reading));
        }
    }

    private static Table? TableOn(Sheet sheet, Stream bytes, FileReading reading)
    {
        var rows = Rows(bytes, sheet.Name, reading);
        var table = HeaderSearch.Find(rows) is { } header ? new Table(header, rows, reading) { Label = sheet.Name } : null;
        return
            table is not null && (reading.Options.Column is not null || table.Columns.Any(column => column.Role != Role.Unknown))
            ? table
            : null;
    }

    private static List<Sheet> CheckSizeAndListSheets(Stream bytes, FileReading reading)
    {
        bytes.Position = 0;
        if (bytes.ReadByte() == 'P')
        {
            // The archive stops unpacking an entry at its declared length, so the declaration can be trusted.
            using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > reading.Limits.UnpackedWorkbookBytes)
            {
                throw reading.Start.Error(
                    $"The workbook unpacks to more than the limit of {reading.Limits.UnpackedWorkbookBytes:N0} bytes. "
                        + "Save it as CSV."
                );
            }
        }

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
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true, FallbackEncoding = TextEncoding.Fallback };
        return ExcelReaderFactory.CreateReader(bytes, configuration);
    }

    private static IEnumerable<Row> Rows(Stream bytes, string sheet, FileReading reading)
    {
        using var reader = Guarded(reading, () => Open(bytes));
        while (reader.Name != sheet && Guarded(reading, reader.NextResult)) { }

        var source = reader.ResultsCount > 1 ? $"{reading.Name}, sheet {sheet}" : reading.Name;
        for (var line = 1; line <= reading.Limits.Rows && Guarded(reading, reader.Read); line++)
        {
            var values = Guarded(reading, () =>
                Enumerable.Range(0, reader.FieldCount).Select(index => CellAt(reader, index)).ToArray()
            );
            yield return new Row(
                new Place(source, line),
                [.. values.Select(TextOf)],
                [.. values.Select(value => value is double)]
            );
        }
    }

    /// <summary>A format of zeros is how a spreadsheet shows an id's leading zero.</summary>
    private static object? CellAt(IExcelDataReader reader, int index) =>
        reader.GetValue(index) is double number
        && double.IsInteger(number)
        && reader.GetNumberFormatString(index) is ['0', '0', ..] format
        && format.All(digit => digit == '0')
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : reader.GetValue(index);

    private static string TextOf(object? value) =>
        value switch
        {
            DateTime { Year: 1899, Month: 12, Day: >= 30 } time => time.AddSeconds(30)
                .ToString("HH:mm", CultureInfo.InvariantCulture),
            DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTime time => time.AddSeconds(30).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            double number when double.IsInteger(number) && Math.Abs(number) < 1e18 => number.ToString(
                "F0",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    /// <summary>The workbook library reports damage through exceptions of many types, none of them documented.</summary>
    private static T Guarded<T>(FileReading reading, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (FileFormatException or OutOfMemoryException))
        {
            throw reading.Start.Error(
                $"This is not a workbook that can be read: it may be damaged or protected. {error.Message}"
            );
        }
    }

    private sealed record Sheet(string Name, bool IsVisible);
}
