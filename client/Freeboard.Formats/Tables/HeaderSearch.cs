using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>Finds the header among titles, notes and comments.</summary>
internal static class HeaderSearch
{
    public const int MaxRowsSearched = 200;

    public static Row? Find(IEnumerable<Row> source)
    {
        var rows = new List<Row>();
        Row? lastComment = null;
        foreach (var row in source.Where(row => row.Filled > 0).TakeWhile(_ => rows.Count < MaxRowsSearched))
        {
            lastComment = row.IsComment && rows.Count == 0 ? row : lastComment;
            if (!row.IsComment)
            {
                rows.Add(row);
            }
        }

        // Some programs write the header itself as a comment.
        if (lastComment is { Filled: > 1 })
        {
            rows.Insert(0, lastComment);
        }

        var usualWidth = rows.Count == 0 ? 0 : rows.Select(row => row.Filled).Order().ElementAt(rows.Count / 2);
        var named = rows.Where(row => KnownTitles(row) > 0 && (row.Filled > 1 || usualWidth == 1))
            .MaxBy(row => Score(row, usualWidth));
        return named ?? rows.TakeWhile(row => !row.Cells.Any(Numbers.IsNumber)).LastOrDefault(row => row.Filled >= usualWidth);
    }

    private static double Score(Row row, int usualWidth) =>
        KnownTitles(row) + (row.Filled >= usualWidth ? 2 : 0) + (HeadsRecord(row) ? 3 : 0) - (row.IsComment ? 0.5 : 0);

    /// <summary>
    /// Whether the row has titles for both a time and a value. Such a row scores extra, because a small table about the station
    /// may come above the record and have more known titles.
    /// </summary>
    private static bool HeadsRecord(Row row)
    {
        var roles = row.Cells.Select(Column.Parse).Select(column => column.Role).ToList();
        return !row.Cells.Any(cell => cell is [>= '0' and <= '9', ..])
            && roles.Exists(role => role is ColumnRole.Year or ColumnRole.WaterYear or ColumnRole.Date)
            && roles.Exists(role => role is ColumnRole.Value or ColumnRole.Measure);
    }

    /// <summary>
    /// Counts a row's known titles. In a row with numbers, the name of a quantity is not counted, because a row of data may
    /// state its quantity or unit.
    /// </summary>
    private static int KnownTitles(Row row) =>
        row
            .Cells.Select(Column.Parse)
            .Count(column =>
                Synonyms.RoleOf(column.Key) is var role and not ColumnRole.Unknown
                && (role != ColumnRole.Measure || !row.Cells.Any(Numbers.IsNumber))
            );
}
