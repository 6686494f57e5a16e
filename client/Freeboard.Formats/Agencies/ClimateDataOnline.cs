using Freeboard.Extremes;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>NOAA Climate Data Online. The unit was chosen when the file was ordered, and is not in it.</summary>
internal sealed class ClimateDataOnline : ITableFormat
{
    private static readonly Element[] Known =
    [
        new("PRCP", null, Hazard.Rain),
        new("WSF2", null, Hazard.Wind),
        new("WSF5", null, Hazard.Wind),
        new("AWND", null, Hazard.Wind),
    ];

    public string Name => "NOAA Climate Data Online";

    public bool Recognises(Table table) =>
        table["station"] is not null
        && table["date"] is not null
        && table.Columns.Any(column =>
            column.Key.EndsWith("attributes", StringComparison.Ordinal) || Known.Any(element => column.IsCalled(element.Title))
        );

    public void Read(Table table)
    {
        var value = Elements.Choose(table, new SeriesTraits(), null, Known);
        var attributes = table[value.Column.Key + "attributes"];
        new SeriesLayout(new TimeColumns { Date = table["date"] }, value)
        {
            Site = table["station"],
            Name = table[Role.Name],
            Latitude = table[Role.Latitude],
            Longitude = table[Role.Longitude],
            Flags = attributes,
            Rejection = row => row[attributes].Split(',') is [_, [not ' '], _, ..] ? GhcnDaily.FailedCheck : null,
        }.Read(table);
    }
}
