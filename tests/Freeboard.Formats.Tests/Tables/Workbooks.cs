using SpreadCheetah;

namespace Freeboard.Formats.Tests.Tables;

internal static class Workbooks
{
    public static async Task<byte[]> OfAsync(params object?[][] rows)
    {
        using var bytes = new MemoryStream();
        await using (var workbook = await Spreadsheet.CreateNewAsync(bytes))
        {
            await workbook.StartWorksheetAsync("Sheet1");
            foreach (var row in rows)
            {
                await workbook.AddRowAsync(row.Select(CellOf).ToArray());
            }

            await workbook.FinishAsync();
        }

        return bytes.ToArray();
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            double number => new DataCell(number),
            int number => new DataCell(number),
            DateTime date => new DataCell(date),
            _ => new DataCell((string?)value),
        };
}
