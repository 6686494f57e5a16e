using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats.PeakFq;

namespace Freeboard.Formats.Tables;

/// <summary>Reads the user's own table of sites.</summary>
internal sealed class SiteTable : ITableFormat
{
    public string Name => "table of sites";

    public TableKind? Kind => TableKind.Sites;

    public bool Recognises(Table table)
    {
        var hasArea = CatchmentColumns.AreIn(table);
        var describesSites =
            hasArea
            || table.Has(ColumnRole.Name, ColumnRole.Latitude, ColumnRole.Unit, ColumnRole.Hazard)
            || table.FirstOf("regionalskew", "gaugezero") is not null;

        // A column such as "rainfall" suggests observations, unless there is a drainage area. Then it describes the catchment.
        var hasObservations =
            table.Has(ColumnRole.Year, ColumnRole.WaterYear, ColumnRole.Date, ColumnRole.Time, ColumnRole.Value)
            || (table.Has(ColumnRole.Measure) && !hasArea);
        return table.Has(ColumnRole.Id, ColumnRole.Site)
            && describesSites
            && !hasObservations
            && table.Reading.Options.Column is null;
    }

    public void Read(Table table)
    {
        var id = table[ColumnRole.Site]
            ?? table[ColumnRole.Id]
            ?? throw table.Header.Place.Error("A table of sites needs a column 'id'.");
        var (name, unit, hazard, agency) = (
            table[ColumnRole.Name],
            table[ColumnRole.Unit],
            table[ColumnRole.Hazard],
            table[ColumnRole.Agency]
        );
        var (latitude, longitude) = (table[ColumnRole.Latitude], table[ColumnRole.Longitude]);
        var (series, basis) = (table[ColumnRole.Series], table[ColumnRole.YearBasis]);
        var tags = RecordCells.TagColumns(table, id, name, unit, hazard, agency, latitude, longitude, series, basis);
        table.RecordMeaning(ColumnMeaning.Tag, tags);
        table.RecordMeaning("id", id);
        table.RecordMeaning(null, name, unit, hazard, agency, latitude, longitude, series, basis);
        var skewColumns = new RegionalSkewColumns(table);
        table.RecordMeaning("regional_skew", skewColumns.Skew);
        var datumColumns = new DatumColumns(table);
        var catchments = new CatchmentColumns(table);
        var seen = new Dictionary<string, Row>();
        foreach (var row in table.Rows())
        {
            var site = row.IdOf(id) ?? throw row.Place.Error("The site has no id. Give it one, or remove the row.");
            if (!RecordCells.IsFirst(site, row, seen, table.Reading))
            {
                continue;
            }

            var position = Coordinates.In(row, latitude, longitude);
            var statedUnit = row.TextUnlessMissing(unit) ?? table.Reading.Options.Unit;
            var details = new SiteDetails
            {
                Id = site,
                Name = row.TextOf(name),
                Unit = statedUnit is null ? null : UnitConversion.Canonical(statedUnit),
                Hazard = RecordCells.Choice<Hazard>(row, hazard) ?? table.Reading.Options.Hazard,
                Latitude = position.Latitude,
                Longitude = position.Longitude,
                Series = RecordCells.Choice<SeriesKind>(row, series),
                YearBasis = RecordCells.Choice<YearBasis>(row, basis),
                Agency = row.TextOf(agency)?.ToLowerInvariant(),
                Datum = datumColumns.In(row),
                Catchment = catchments.In(row),
                Tags = RecordCells.Tags(row, tags),
            };
            table.Reading.Sites.Add(new Located<SiteDetails>(details, row.Place));
            if (skewColumns.In(row) is { } skew)
            {
                table.Reading.RegionalSkews.Add(new Located<SiteRegionalSkew>(new SiteRegionalSkew(site, skew), row.Place));
            }
        }
    }
}
