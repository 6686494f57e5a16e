using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Cells;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>Daily rain or temperature from the Australian Bureau of Meteorology, downloaded or ordered.</summary>
internal sealed class BureauOfMeteorology : ITableFormat
{
    private const int DigitsOfStation = 6;

    private static readonly Element[] Known =
    [
        new("Rainfall amount", "mm", Hazard.Rain),
        new("Rainfall amount millimetres", "mm", Hazard.Rain),
        new("Precipitation in the 24 hours before 9am (local time) in mm", "mm", Hazard.Rain),
        new("Maximum temperature", "°C", Hazard.Other),
        new("Minimum temperature", "°C", Hazard.Other),
    ];

    private static readonly string[] StartsOfPeriods = ["periodoverwhich", "daysofaccumulation", "accumulatednumberofdays"];

    private static readonly FlagList Quality = new("the Bureau of Meteorology")
    {
        // Checked, not checked yet (as all recent values are), and of unknown quality.
        Accepted = ["Y", "N", "X"],
        Suspect = { ["S"] = "are suspect", ["I"] = "do not agree with what else is known" },
        Excluded = { ["W"] = "failed the agency's quality check" },
    };

    public string Name => "Australian Bureau of Meteorology daily data";

    public bool Recognises(Table table) =>
        table.Has(ColumnRole.Day, ColumnRole.Date)
        && (
            table["bureauofmeteorologystationnumber"] is not null
            || (table["stationnumber"] is not null && table.Columns.Any(IsPeriod))
        );

    public void Read(Table table)
    {
        var reading = table.Reading;
        var value = Elements.Choose(table, new SeriesTraits { Kind = SeriesKind.Daily }, null, Known);

        // An ordered file has several quantities, each followed by its quality and its period.
        var following = table.Columns.Skip(value.Column.Index + 1).ToList();
        var days = following.Find(IsPeriod) ?? table.Columns.FirstOrDefault(IsPeriod);
        var quality = table["quality"] ?? following.Find(column => column.Key.StartsWith("qualityof", StringComparison.Ordinal));
        string? ReasonToExclude(Row row)
        {
            if (Numbers.ParseWhole(row[days]) > 1)
            {
                FlagList.WarnOfSeveralDays(reading);
                return FlagList.SeveralDays;
            }

            return Quality.ReasonToExclude(reading, row[quality]);
        }

        new SeriesLayout(TimeColumns.Of(table), value)
        {
            Site = table.FirstOf("bureauofmeteorologystationnumber", "stationnumber"),
            DigitsOfId = DigitsOfStation,
            Flags = quality,
            ReasonToExclude = ReasonToExclude,
        }.Read(table);
    }

    private static bool IsPeriod(Column column) =>
        StartsOfPeriods.Any(start => column.Key.StartsWith(start, StringComparison.Ordinal));
}
