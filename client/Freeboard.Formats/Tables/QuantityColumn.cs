namespace Freeboard.Formats.Tables;

/// <summary>
/// A column that says what each row measures. Rows of flow and rows of level must not become one record, so the user chooses.
/// </summary>
/// <param name="Chosen">The quantity that is read.</param>
internal sealed record QuantityColumn(Column Column, string Chosen)
{
    private static readonly string[] Keys =
    [
        "param",
        "parameter",
        "parametercode",
        "parametercd",
        "parametername",
        "variable",
        "variablename",
        "element",
        "datatype",
        "quantity",
        "measure",
        "statistic",
        "timeseriesid",
    ];

    /// <returns>
    /// The columns in which <c>--column</c> names a quantity. Empty if it names a column of values, or is not given.
    /// </returns>
    /// <exception cref="FileFormatException">A column holds several quantities, and none of them was chosen.</exception>
    public static List<QuantityColumn> In(Table table)
    {
        // A table may name both a parameter and a statistic, and then "flow,max" chooses one of each.
        string[] wanted = table.Reading.Options.Column is { } text
            ? [text, .. text.Split(',', StringSplitOptions.TrimEntries)]
            : [];
        var columns = table.Columns.Where(column => Keys.Contains(column.Key) || NamesQuantities(column, table)).ToList();
        var chosen = new List<QuantityColumn>();
        foreach (var column in columns)
        {
            var named = CellsOf(column, table.Rows(report: false))
                .Find(cell => wanted.Contains(cell, StringComparer.OrdinalIgnoreCase));
            if (named is not null)
            {
                chosen.Add(new QuantityColumn(column, named));
            }
        }

        var kept = table.Rows(report: false).Where(row => ReasonToSkip(chosen, row) is null);
        foreach (var column in columns)
        {
            if (CellsOf(column, kept) is [var first, _, ..] several)
            {
                var example = string.Join(',', chosen.Select(each => each.Chosen).Append(first));
                throw table.Header.Place.Error(
                    $"Column {Quote.Text(column.Heading)} shows that the rows measure different things: {Quote.List(several)}. "
                        + $"Choose one of these, as in --column {Quote.Text(example)}. "
                        + "If they are one quantity, leave the column out with --columns.",
                    "column"
                );
            }
        }

        return chosen;
    }

    /// <returns>Null if the row is of every chosen quantity.</returns>
    public static string? ReasonToSkip(List<QuantityColumn> chosen, Row row)
    {
        foreach (var (column, quantity) in chosen)
        {
            if (row[column] != quantity)
            {
                return $"not {Quote.Text(quantity)}";
            }
        }

        return null;
    }

    private static List<string> CellsOf(Column column, IEnumerable<Row> rows) =>
        [.. rows.Select(row => row[column]).Where(cell => cell != "").Distinct()];

    /// <summary>Whatever its title, a column whose cells are words such as "flow" and "level" says what is measured.</summary>
    private static bool NamesQuantities(Column column, Table table)
    {
        static bool IsQuantity(string cell) => Synonyms.RoleOf(Column.Parse(cell, 0).Key) == ColumnRole.Measure;

        return column is { Role: ColumnRole.Unknown, IsChosen: false }
            && table.FirstRows is [var first, ..]
            && IsQuantity(first[column])
            && CellsOf(column, table.Rows(report: false)).Count(IsQuantity) > 1;
    }
}
