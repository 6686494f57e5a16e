using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Ungauged;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Inventories;

/// <summary>
/// The US National Inventory of Dams. Unless a title says otherwise, it is in square miles and cfs.
/// </summary>
internal sealed class NationalDams : ITableFormat
{
    /// <summary>Each title as the agency writes it, and as a Shapefile cuts it to ten characters.</summary>
    private static readonly string[] AreaTitles = ["drainagearea", "drainageareasqmiles", "drainagea", "drainagear"];
    private static readonly string[] DischargeTitles = ["maxdischarge", "maxdischa", "maxdischar"];
    private static readonly string[] YearTitles = ["yearcompleted", "yearcompl", "yearcomple"];

    public string Name => "National Inventory of Dams";

    /// <summary>
    /// An owner's own table may have the national id too. So the table must also have another of the inventory's titles, and
    /// none of Freeboard's.
    /// </summary>
    public bool Recognises(Table table) =>
        table.FirstOf("nidid", "federalid") is not null
        && table.Has(ColumnRole.Latitude)
        && table.Columns.Any(column => DischargeTitles.Contains(column.Key) || column.Key is "damname" or "nidheight")
        && !table.Has(
            ColumnRole.Capacity,
            ColumnRole.Crest,
            ColumnRole.Elevation,
            ColumnRole.Fragility,
            ColumnRole.DesignReturnPeriod
        )
        && !table.Has(ColumnRole.Site, ColumnRole.Unit, ColumnRole.Year, ColumnRole.Date);

    public void Read(Table table)
    {
        var dams = new Inventory(table);
        var (federalId, nationalId, structureId) = (table["federalid"], table["nidid"], table["otherstructureid"]);
        var (name, built, state) = (table.FirstOf("damname", "name"), table.FirstOf(YearTitles), table["state"]);
        var (latitude, longitude) = (table[ColumnRole.Latitude], table[ColumnRole.Longitude]);
        var area = table.FirstOf(AreaTitles) ?? table.Columns.FirstOrDefault(each => CatchmentColumns.Km2PerUnitOf(each) > 0);
        var outflow = table.FirstOf(DischargeTitles);
        var km2PerUnit = (area is null ? null : CatchmentColumns.Km2PerUnitOf(area))
            ?? UnlessStated(table, area, "mi", Catchment.Km2PerSquareMile);
        var flowUnit = outflow?.Unit ?? UnlessStated(table, outflow, "ft", "cfs");
        if (area is null || outflow is null)
        {
            table.Reading.Warn("The file lacks the column Drainage Area or Max Discharge, which a dam's risk needs.");
        }

        var numbers = dams.Numbers(area, outflow);
        var structures = new Dictionary<string, int>();
        (string Tag, Column? Column)[] tags =
        [
            ("hazard", table.FirstOf("hazardpotentialclassification", "hazardpotential", "hazard")),
            ("condition", table["conditionassessment"]),
            ("purpose", table["primarypurpose"]),
            ("owner type", table.FirstOf("primaryownertype", "ownertype")),
            ("associated structure", table["isassociatedstructure"]),
            ("state", state),
            ("county", table["county"]),
        ];
        foreach (var row in table.Rows())
        {
            // A dam's dikes share its national id. Their federal id adds the number of the structure.
            var discharge = Inventory.Positive(numbers[1], row);
            var id = row.TextUnlessMissing(federalId) ?? row.TextUnlessMissing(nationalId) + row.TextUnlessMissing(structureId);

            // The oldest layout has no id for such structures, so they are numbered in the order of their rows.
            var number = structures[id] = structures.GetValueOrDefault(id) + 1;
            var asset = new Asset
            {
                Id = number > 1 && (federalId ?? structureId) is null ? $"{id}-{number}" : id,
                Name = row.TextUnlessMissing(name),
                Latitude = Inventory.Degrees(row, latitude),
                Longitude = Inventory.Degrees(row, longitude),
                Built = Inventory.Year(row, built),
                Capacity = discharge,
                CapacityIsSpillway = discharge is not null,
                Tags = Inventory.Tags([("type", "dam"), .. tags.Select(tag => (tag.Tag, row.TextUnlessMissing(tag.Column)))]),
            };
            var catchment = Inventory.Positive(numbers[0], row) * km2PerUnit is { } km2 ? new Catchment(km2) : null;
            dams.Add(row, asset, row.TextUnlessMissing(state), flowUnit, catchment);
        }

        dams.Finish();
    }

    /// <summary>Returns the inventory's usual unit. If the title states another that is not known, the file is refused.</summary>
    private static T UnlessStated<T>(Table table, Column? column, string word, T usual) =>
        column is null || column.Name == column.Title || column.Title.Contains(word, StringComparison.OrdinalIgnoreCase)
            ? usual
            : throw table.Header.Place.Error($"The unit of {Quote.Text(column.Title)} is not known. Write km2 or m3/s.");
}
