using System.Text.RegularExpressions;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>
/// Yearly series that models and scenarios refer to: GISTEMP, ONI, IPCC AR6 paths, NOAA sea levels, or any table.
/// </summary>
internal sealed partial class CovariateTable : ITableFormat
{
    private const string Celsius = "°C";

    public string Name => "covariates";

    public bool Recognises(Table table) => table.Has(ColumnRole.Year) && Published(table) is not null;

    public void Read(Table table)
    {
        var reading = table.Reading;
        var year = table[ColumnRole.Year] ?? throw table.Header.Place.Error("A table of covariates needs a column 'year'.");
        var source = Published(table) ?? new Source([.. table.Columns.Where(column => column != year && column.Title != "")]);
        var columns = reading.Options.Column is { } chosen ? [table.Named(chosen, "column")] : source.Columns;
        var numbers = columns.Select(column => new NumberColumn(column, reading)).ToList();
        table.DetectFormats(numbers);

        var rows = new Dictionary<string, Row>();
        var years = new List<(int Year, Row Row)>();
        foreach (var row in table.Rows())
        {
            var stated = TimeColumns.YearIn(row, year) ?? throw row.Place.Error("The row has no year.");
            if (RecordCells.IsFirst($"{stated}", row, rows, reading))
            {
                years.Add((stated, row));
            }
        }

        foreach (var column in numbers)
        {
            var values = new SortedDictionary<int, double>();
            var stem = reading.Options.Site ?? source.Name ?? table.Label ?? reading.Stem;
            var name = Slug(source.Columns is [var only] && only == column.Column ? stem : $"{stem}-{column.Column.Name}");
            foreach (var (stated, row) in years)
            {
                if (column.Read(row) is { } value && !Numbers.IsMissingValueCode(value))
                {
                    values[stated] = value;
                }
                else
                {
                    reading.SkipEmpty(row.Place.Line, name);
                }
            }

            MissingValueCodes.Check(values.Values, $"Column {Quote.Text(column.Column.Heading)}", reading);
            var unit = column.Column.Unit ?? source.Unit ?? reading.Options.Unit;
            reading.Covariates.Add(new CovariateSeries(name, unit, source.Baseline, values));
            if (unit is null)
            {
                reading.Warn("The file states no unit. A path that is added to levels needs one: give --unit.");
            }
        }
    }

    private static Source? Published(Table table)
    {
        List<Column> Starting(string prefix) =>
            [.. table.Columns.Where(column => column.Key.StartsWith(prefix, StringComparison.Ordinal))];

        if (table["jd"] is { } annualMean && table["djf"] is not null)
        {
            return new Source([annualMean], "gistemp", Celsius, "1951-1980");
        }

        if (table["mean"] is { } mean && table.Columns.Any(column => column.Title == "5%") && table["95"] is not null)
        {
            // This header is too general to identify the file. So the unit and baseline are assumed only if the file has the
            // IPCC's own name.
            return table.Reading.Stem.StartsWith("tas", StringComparison.OrdinalIgnoreCase)
                ? new Source([mean], null, Celsius, "1850-1900")
                : new Source([mean]);
        }

        if (Starting("oni").FindAll(column => column.Key == "oni" || column.Title[3] is ' ' or '_') is [_, ..] indices)
        {
            return new Source(indices, null, Celsius);
        }

        return table.Columns.Any(column => ScenarioKey().IsMatch(column.Key))
            ? new Source([.. table.Columns.Where(column => column.Role != ColumnRole.Year && table.HoldsNumbers(column))])
            : null;
    }

    private static string Slug(string name) => NotInName().Replace(name.ToLowerInvariant(), "-").Trim('-');

    /// <summary>
    /// Matches the titles of NOAA's intermediate sea-level scenarios, but not a site such as Intermediate Creek.
    /// </summary>
    [GeneratedRegex("^intermediate(low|high)?([0-9]|low|med|high|$)")]
    private static partial Regex ScenarioKey();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInName();

    private sealed record Source(List<Column> Columns, string? Name = null, string? Unit = null, string? Baseline = null);
}
