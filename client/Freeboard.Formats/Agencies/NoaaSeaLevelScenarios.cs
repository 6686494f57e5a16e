using System.Globalization;
using System.Text.RegularExpressions;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Units;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>NOAA's sea levels at tide gauges (Sweet and others, 2022): five scenarios, each at three percentiles.</summary>
internal sealed partial class NoaaSeaLevelScenarios : ITableFormat
{
    private const double DefaultWithinKm = 50;

    /// <summary>The ids of grid cells have ten digits, and those of gauges at most four.</summary>
    private const double FirstGridId = 1e9;

    /// <summary>The file calls each scenario by its global rise in metres by 2100.</summary>
    private static readonly Dictionary<double, string> Names = new()
    {
        [0.3] = "low",
        [0.5] = "intermediate-low",
        [1.0] = "intermediate",
        [1.5] = "intermediate-high",
        [2.0] = "high",
    };

    private static readonly Dictionary<string, int> Percentiles = new(StringComparer.OrdinalIgnoreCase)
    {
        ["LOW"] = 17,
        ["MED"] = SeaLevelScenario.Median,
        ["HIGH"] = 83,
    };

    public string Name => "NOAA 2022 sea-level scenarios";

    public bool Recognises(Table table) =>
        table["psmslid"] is not null && table["scenario"] is not null && table["rsl2005"] is not null;

    public void Read(Table table)
    {
        var reading = table.Reading;
        NumberColumn Needed(string key, string title) =>
            new(table[key] ?? throw table.Header.Place.Error($"NOAA's file needs its column '{title}'."), reading);

        var (to2000, to2005) = (
            Needed("offset1992to2000", "Offset 1992 to 2000"),
            Needed("offset2000to2005", "Offset 2000 to 2005")
        );
        var levels = table
            .Columns.Where(column => LevelKey().IsMatch(column.Key))
            .OrderBy(column => column.Key, StringComparer.Ordinal)
            .Select(column => new NumberColumn(column, reading))
            .ToList();
        List<NumberColumn> numbers = [to2000, to2005, .. levels];
        table.DetectFormats(numbers);
        if (numbers.Find(each => UnitConversion.Canonical(each.Column.Unit ?? "cm") != "cm") is { } other)
        {
            throw table.Header.Place.Error($"Column {Quote.Text(other.Column.Title)} must be in cm, as NOAA published it.");
        }

        var gauges = new OrderedDictionary<(double Rise, int Percentile), List<GaugePath>>();
        var seen = new Dictionary<string, Row>();
        foreach (var row in table.Rows())
        {
            if (ReasonToSkip(row, table) is { } reason)
            {
                reading.Skip(row.Place.Line, reason);
                continue;
            }

            var scenario = ScenarioIn(row, table);
            if (RecordCells.IsFirst($"{row[table["psmslid"]]} {row[table["scenario"]]}", row, seen, reading))
            {
                double Number(NumberColumn column) =>
                    column.Read(row)
                    ?? throw row.Place.Error($"The row has no value in column {Quote.Text(column.Column.Title)}.");

                // NOAA's levels are relative to 2005. Its two offsets extend the path back to 2000 and 1992, for records that
                // end earlier.
                double[] values = [0 - Number(to2005) - Number(to2000), 0 - Number(to2005), .. levels.Select(Number)];
                gauges.TryAdd(scenario, []);
                gauges[scenario].Add(GaugeIn(row, table, values));
            }
        }

        int[] years = [1992, 2000, .. levels.Select(level => int.Parse(level.Column.Key[3..], CultureInfo.InvariantCulture))];
        foreach (var ((rise, percentile), paths) in gauges)
        {
            var local = new LocalPaths
            {
                WithinKm = DefaultWithinKm,
                Years = years,
                Gauges = paths,
            };
            reading.SeaLevelScenarios.Add(Describe(rise, percentile, local));
        }
    }

    private static string? ReasonToSkip(Row row, Table table) =>
        Numbers.Parse(row[table["psmslid"]]) switch
        {
            0 => "the global mean, which is no gauge",
            >= FirstGridId => "a grid cell, which is no gauge",
            _ => null,
        };

    private static (double Rise, int Percentile) ScenarioIn(Row row, Table table)
    {
        var text = row[table["scenario"]];
        return
            text.Split(['-', '–'], StringSplitOptions.TrimEntries) is [var first, var second]
            && Numbers.ParseUngrouped(first) is { } rise
            && Names.ContainsKey(rise)
            && Percentiles.TryGetValue(second, out var percentile)
            ? (rise, percentile)
            : throw row.Place.Error($"{Quote.Text(text)} is not one of NOAA's 2022 scenarios, such as '1.0 - MED'.");
    }

    private static GaugePath GaugeIn(Row row, Table table, double[] values)
    {
        if (Coordinates.In(row, table[ColumnRole.Latitude], table[ColumnRole.Longitude]) is not ({ } latitude, { } longitude))
        {
            throw row.Place.Error("The gauge has no coordinates.");
        }

        string? Text(string key) => row.TextUnlessMissing(table[key]);

        // A program that takes the ids for numbers writes them as 8518750.0.
        var id = Text("noaaid")?.Split('.')[0];
        return new GaugePath(Text("noaaname") ?? Text("psmslsite") ?? row[table["psmslid"]], latitude, longitude, values)
        {
            Id = id,
        };
    }

    private static SeaLevelScenario Describe(double rise, int percentile, LocalPaths local)
    {
        var isMedian = percentile == SeaLevelScenario.Median;
        var which = percentile switch
        {
            SeaLevelScenario.Median => "median",
            17 => "17th percentile",
            _ => "83rd percentile",
        };
        return new SeaLevelScenario(
            $"noaa-2022-{Names[rise]}{(isMedian ? "" : $"-p{percentile}")}",
            string.Create(
                CultureInfo.InvariantCulture,
                $"NOAA 2022: {rise:0.0} m of global rise by 2100. The {which} at each tide gauge."
            ),
            percentile,
            "cm",
            local
        );
    }

    [GeneratedRegex("^rsl[0-9]{4}$")]
    private static partial Regex LevelKey();
}
