using Freeboard.Contracts.Units;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>Rows under a header, from any source. The rows can be streamed more than once.</summary>
internal sealed class Table
{
    private const int FirstRowCount = 500;

    private readonly IEnumerable<Row> source;
    private readonly Row? units;
    private readonly Dictionary<int, string?> meanings = [];

    public Table(Row header, IEnumerable<Row> source, FileReading reading)
    {
        this.source = source;
        Header = header;
        Reading = reading;
        var first = source.FirstOrDefault(row => row.Place.Line > header.Place.Line && row.Filled > 0);
        units = first is not null && IsUnitsRow(first) ? first : null;
        var columns = header.Cells.Select(Column.Parse).Select(column => column with { Unit = column.Unit ?? UnitUnder(column) });
        Columns = ColumnMeaning.Apply([.. columns], reading.Options.Columns);
        reading.Titles.UnionWith(Columns.Select(column => column.Heading));
    }

    public Row Header { get; }

    public FileReading Reading { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Null unless the table is delimited text.</summary>
    public char? Separator { get; init; }

    /// <summary>The start of delimited text as it was written, with its padding.</summary>
    public IReadOnlyList<string> FirstLines { get; init; } = [];

    /// <summary>What a series is called when the table names no site.</summary>
    public string? Label { get; init; }

    /// <summary>The rows are lines or areas on a map, which no gauge is.</summary>
    public bool HoldsShapes { get; init; }

    /// <summary>The text above the header.</summary>
    public IEnumerable<string> Preamble =>
        source
            .TakeWhile(row => row.Place.Line < Header.Place.Line)
            .Select(row => string.Join(Separator is ',' ? ", " : " ", row.Cells).Trim(' ', ','));

    /// <summary>
    /// The metadata above the header, written as "name: value" or in two cells. Names are normalised with
    /// <see cref="Column.KeyOf"/>.
    /// </summary>
    public Dictionary<string, string> Metadata =>
        field ??= source
            .TakeWhile(row => row.Place.Line < Header.Place.Line)
            .Select(MetadataIn)
            .Where(parts => parts is [_, not ""])
            .DistinctBy(parts => Column.KeyOf(parts[0]))
            .ToDictionary(parts => Column.KeyOf(parts[0]), parts => parts[1]);

    /// <summary>Every row from the header on, for a format that has several headers.</summary>
    public IEnumerable<Row> Unfiltered => source.SkipWhile(row => row.Place.Line < Header.Place.Line);

    /// <summary>The first rows of data, from which a layout is recognised.</summary>
    public List<Row> FirstRows => field ??= [.. Rows(report: false).Take(FirstRowCount)];

    /// <summary>The first column with this <see cref="Column.Key"/>, or null.</summary>
    public Column? this[string key] => Columns.FirstOrDefault(column => column.Key == key);

    /// <summary>
    /// The column with this role, or null. If several have it, the table is refused, because choosing one would be a guess.
    /// </summary>
    public Column? this[ColumnRole role] =>
        Columns.Where(column => column.Role == role).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw Header.Place.Error(
                $"The columns {Quote.List(several.Select(column => column.Heading))} seem to mean the same. "
                    + "Say what each is with --columns.",
                ColumnMeaning.Option
            ),
        };

    /// <summary>The column with the first of these keys that the table has.</summary>
    public Column? FirstOf(params string[] keys) => keys.Select(key => this[key]).FirstOrDefault(column => column is not null);

    /// <summary>
    /// Records what columns were read as, for the <see cref="TableOutline"/>. A null meaning records each column's own role.
    /// </summary>
    public void RecordMeaning(string? meaning, params IEnumerable<Column?> columns)
    {
        foreach (var column in columns.OfType<Column>())
        {
            meanings[column.Index] = meaning ?? ColumnMeaning.NameOf(column.Role);
        }
    }

    public string? MeaningOf(Column column) => meanings.GetValueOrDefault(column.Index);

    public bool Has(params ColumnRole[] anyOf) => Columns.Any(column => anyOf.Contains(column.Role));

    /// <summary>Whether the column exists, and any of its cells is a number.</summary>
    public bool HoldsNumbers(Column? column) =>
        column is not null && Rows(report: false).Any(row => Numbers.IsNumber(row[column]));

    public Column Named(string name, string option)
    {
        var exact = Columns.Where(column => column.Title == name).ToList();
        var found = exact.Count > 0 ? exact : [.. Columns.Where(column => column.IsCalled(name))];
        return found is [var only]
            ? only
            : throw Header.Place.Error(
                $"There is {(found.Count == 0 ? "no" : "more than one")} column {Quote.Text(name)}. "
                    + $"The columns are {Quote.List(Columns.Select(column => column.Title))}.",
                option
            );
    }

    /// <summary>The rows of data. With <paramref name="report"/>, the others are listed as skipped.</summary>
    public IEnumerable<Row> Rows(bool report = true)
    {
        var filter = new RowFilter(this);
        foreach (var row in source)
        {
            if (row.Filled == 0 || row.Place.Line == Header.Place.Line || row.Place.Line == units?.Place.Line)
            {
                continue;
            }

            if (filter.ReasonToSkip(row) is not { } reason)
            {
                yield return row.Cells.Length <= Columns.Count || row.Cells.Skip(Columns.Count).All(cell => cell.Length == 0)
                    ? row
                    : throw row.Place.Error(
                        $"The row has {row.Cells.Length} cells but the header has {Columns.Count}. "
                            + "Put quotes around a cell that contains the separator."
                    );
            }
            else if (report)
            {
                Reading.Skip(row.Place.Line, reason);
            }
        }
    }

    /// <summary>Makes a first pass over the table, to detect how these columns write their numbers and dates.</summary>
    /// <param name="visit">Called for each row, which saves the caller a pass of its own.</param>
    public void DetectFormats(
        IReadOnlyList<NumberColumn> numbers,
        DateColumn? dates = null,
        DecimalMark? usual = null,
        Action<Row>? visit = null
    )
    {
        var surveyed = numbers.ToArray();
        foreach (var row in Rows(report: false))
        {
            visit?.Invoke(row);
            dates?.Scan(row);
            foreach (var column in surveyed)
            {
                column.Scan(row);
            }
        }

        dates?.ResolveFormat();
        var proven = numbers.Select(column => column.DetectedMark).OfType<DecimalMark>().Distinct().ToList();
        foreach (var column in numbers)
        {
            column.ResolveFormat(proven is [var only] ? only : usual, Separator);
        }
    }

    /// <summary>A table made from this one's rows, for a layout that spreads a date or a value over several columns.</summary>
    public Table Rearranged(string[] titles, Func<Row, IEnumerable<Row>> rearrange)
    {
        // Skipped rows are reported here, because the new table never sees them.
        var rows = Rows().SelectMany(rearrange).ToList();
        return new Table(new Row(Header.Place, titles), rows, Reading) { Separator = Separator };
    }

    private string[] MetadataIn(Row row)
    {
        var cells = row.Cells.Where(cell => cell.Length > 0).ToArray();
        return cells is [var name, _, ..] && !name.Contains(':')
            ? cells[..2]
            : string.Join(Separator is ',' ? ", " : " ", cells).Split(':', 2, StringSplitOptions.TrimEntries);
    }

    private static bool IsUnitsRow(Row row) =>
        !row.Cells.Any(Numbers.IsNumber)
        && row.Cells.Any(cell => UnitConversion.IsKnown(cell.Trim('(', ')', '[', ']')))
        && row.Cells.All(cell => Dates.Parse(cell) is null)
        && row.Cells[0] is "" or ['(' or '[' or '#' or '-', ..] or "yr" or "year";

    private string? UnitUnder(Column column) =>
        units?[column].Trim('(', ')', '[', ']') is { } unit && UnitConversion.IsKnown(unit) ? unit : null;
}
