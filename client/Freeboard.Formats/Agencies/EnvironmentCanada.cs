using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>Daily climate data of Environment and Climate Change Canada, from its API or its bulk download.</summary>
internal sealed class EnvironmentCanada : ITableFormat
{
    private static readonly Element[] Known =
    [
        new("TOTAL_PRECIPITATION", "mm", Hazard.Rain),
        new("Total Precip", "mm", Hazard.Rain),
        new("TOTAL_RAIN", "mm", Hazard.Rain),
        new("TOTAL_SNOW", "cm", Hazard.Other),
        new("SNOW_ON_GROUND", "cm", Hazard.Other),
        new("SPEED_MAX_GUST", "km/h", Hazard.Wind),
        new("Spd of Max Gust", "km/h", Hazard.Wind),
    ];

    public string Name => "Environment Canada daily climate";

    public bool Recognises(Table table) =>
        (table["climateidentifier"] ?? table["climateid"]) is not null
        && (table["totalprecipitation"] ?? table["totalprecip"]) is not null;

    public void Read(Table table)
    {
        var value = Elements.Choose(table, new SeriesTraits { Kind = SeriesKind.Daily }, null, Known);
        var flag = table[value.Column.Key + "flag"];
        new SeriesLayout(new TimeColumns { Date = table[Role.Date] }, value)
        {
            Site = table["climateidentifier"] ?? table["climateid"],
            Name = table[Role.Name],
            Latitude = table["y"] ?? table[Role.Latitude],
            Longitude = table["x"] ?? table[Role.Longitude],
            Flags = flag,
            Rejection = row => row[flag] == "M" ? "no value" : null,
        }.Read(table);
    }
}
