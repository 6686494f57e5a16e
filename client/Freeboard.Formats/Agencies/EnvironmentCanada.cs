using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>
/// Daily climate data of Environment and Climate Change Canada, from its API or its bulk download, in English or French.
/// </summary>
internal sealed class EnvironmentCanada : ITableFormat
{
    private static readonly Element[] Known =
    [
        new("TOTAL_PRECIPITATION", "mm", Hazard.Rain),
        new("Total Precip", "mm", Hazard.Rain),
        new("Précip. tot.", "mm", Hazard.Rain),
        new("TOTAL_RAIN", "mm", Hazard.Rain),
        new("TOTAL_SNOW", "cm", Hazard.Other),
        new("SNOW_ON_GROUND", "cm", Hazard.Other),
        new("SPEED_MAX_GUST", "km/h", Hazard.Wind),
        new("Spd of Max Gust", "km/h", Hazard.Wind),
    ];

    private static readonly FlagList Meanings = new("Environment Canada")
    {
        // Estimated, more than one occurrence, a trace, and not yet reviewed.
        Accepted = ["B", "D", "E", "S", "T", "†", "‡"],
        Suspect = { ["^"] = "rest on incomplete data" },
        Excluded =
        {
            ["A"] = FlagList.SeveralDays,
            ["F"] = FlagList.SeveralDays,
            ["C"] = FlagList.AmountUnknown,
            ["L"] = FlagList.AmountUnknown,
            ["M"] = "no value",
            ["N"] = "no value",
            ["Y"] = "no value",
        },
    };

    public string Name => "Environment Canada daily climate";

    public bool Recognises(Table table) =>
        table.Has(ColumnRole.Date)
        && table.FirstOf("totalprecipitation", "totalprecip", "préciptot", "totalrain") is { } rain
        && ((SitesIn(table) ?? FlagsOf(rain, table)) is not null || IdAbove(table) is not null);

    public void Read(Table table)
    {
        var (reading, sites) = (table.Reading, SitesIn(table));
        var site = sites is null ? IdAbove(table) ?? reading.SiteByName() : null;
        var value = Elements.Choose(table, new SeriesTraits { Kind = SeriesKind.Daily }, site, Known);
        var flag = FlagsOf(value.Column, table);
        new SeriesLayout(new TimeColumns { Date = table[ColumnRole.Date] }, value)
        {
            Site = sites,
            Name = table[ColumnRole.Name] ?? table["nomdelastation"],
            Latitude = table["y"] ?? table[ColumnRole.Latitude],
            Longitude = table["x"] ?? table[ColumnRole.Longitude],
            Flags = flag,
            ReasonToExclude = row =>
                row[value.Column].StartsWith('<')
                    ? "below the speed that is reported"
                    : Meanings.ReasonToExclude(reading, row[flag]),
        }.Read(table);

        if (site is not null && IdAbove(table) is not null)
        {
            DescribeFromPreamble(table, reading.SeriesOf(site, value.Traits));
        }
    }

    private static Column? SitesIn(Table table) => table.FirstOf("climateidentifier", "climateid", "idclimatologique");

    private static Column? FlagsOf(Column value, Table table) => table.FirstOf(value.Key + "flag", value.Key + "indicateur");

    /// <summary>Older downloads describe their station above the header.</summary>
    private static string? IdAbove(Table table) =>
        table.Metadata.GetValueOrDefault("climateidentifier") ?? table.Metadata.GetValueOrDefault("climateid");

    private static void DescribeFromPreamble(Table table, SeriesBuilder series)
    {
        string Fact(string key) => table.Metadata.GetValueOrDefault(key, "");

        var (latitude, longitude) = Coordinates.Parse(Fact("latitude"), Fact("longitude"), table.Reading.Start);
        series.Details = series.Details with
        {
            Name = table.Metadata.GetValueOrDefault("stationname"),
            Latitude = latitude,
            Longitude = longitude,
        };
    }
}
