using Freeboard.Extremes.Ratings;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>A table of stages and flows, for one site or for several.</summary>
internal sealed class RatingTable : ITableFormat
{
    private static readonly string[] StageKeys =
    [
        "stage",
        "gageht",
        "gageheight",
        "gaugeheight",
        "waterlevel",
        "level",
        "height",
    ];
    private static readonly string[] FlowKeys = ["flow", "discharge", "q", "streamflow"];

    public string Name => "table of stages and flows";

    public TableKind? Kind => TableKind.Rating;

    public bool Recognises(Table table) =>
        table.FirstOf(StageKeys) is not null
        && table.FirstOf(FlowKeys) is not null
        && !table.Has(
            ColumnRole.Year,
            ColumnRole.WaterYear,
            ColumnRole.Date,
            ColumnRole.Time,
            ColumnRole.Asset,
            ColumnRole.Capacity
        )
        && table.Reading.Options is { Column: null, PairedColumn: null };

    public void Read(Table table)
    {
        var reading = table.Reading;
        NumberColumn Needed(string[] keys) =>
            new(table.FirstOf(keys) ?? throw table.Header.Place.Error($"A rating needs a column '{keys[0]}'."), reading);

        var (stages, flows) = (Needed(StageKeys), Needed(FlowKeys));
        var offsets = table["offset"] is { } column ? new NumberColumn(column, reading) : null;
        table.DetectFormats(offsets is null ? [stages, flows] : [stages, flows, offsets]);

        var sites = table[ColumnRole.Site];
        table.RecordMeaning("stage", stages.Column);
        table.RecordMeaning("flow", flows.Column);
        table.RecordMeaning("offset", offsets?.Column);
        table.RecordMeaning(null, sites);
        var points = new List<(string Site, RatingPoint Point, Place Place)>();
        var offsetsInForce = new Dictionary<string, double>();
        foreach (var row in table.Rows())
        {
            reading.CountRow(row.Place);
            var site = sites is null
                ? reading.Options.Site ?? table.Label ?? reading.Stem
                : row.TextOf(sites) ?? throw row.Place.Error("The row names no site.");
            if (stages.Read(row) is not { } stage || flows.Read(row) is not { } flow)
            {
                reading.Skip(row.Place.Line, "no stage or no flow");
                continue;
            }

            // People write an offset once, in the row from which it applies.
            var offset = offsetsInForce[site] = offsets?.Read(row) ?? offsetsInForce.GetValueOrDefault(site);
            points.Add((site, new RatingPoint(stage, flow) { Offset = offset }, row.Place));
        }

        foreach (var rows in points.GroupBy(row => row.Site))
        {
            var rating = new Rating
            {
                Points = [.. rows.Select(row => row.Point).Distinct().OrderBy(point => point.Stage)],
                StageUnit = stages.Column.Unit,
                FlowUnit = flows.Column.Unit ?? reading.Options.Unit,
            };
            reading.AddRating(new SiteRating(rows.Key, rating, Details: null), rows.First().Place);
        }
    }
}
