using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Ungauged;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Inventories;

/// <summary>
/// The US National Inventory of Dams. Its areas are in square miles and its discharges in cfs, in every layout.
/// </summary>
internal sealed class NationalDams : ITableFormat
{
    public string Name => "National Inventory of Dams";

    /// <summary>An owner's own table may quote the national id beside its sites and capacities.</summary>
    public bool Recognises(Table table) =>
        (table["nidid"] ?? table["federalid"]) is not null
        && table.Has(Role.Latitude)
        && !table.Has(Role.Site, Role.Capacity, Role.DesignReturnPeriod, Role.Year, Role.Date);

    public void Read(Table table)
    {
        var dams = new Inventory(table);
        var (federalId, nationalId, structureId) = (
            dams.Column("federalid"),
            dams.Column("nidid"),
            dams.Column("otherstructureid")
        );
        var (name, built, state) = (dams.Column("damname", "name"), dams.Column("yearcompleted"), dams.Column("state"));
        var (latitude, longitude) = (table[Role.Latitude], table[Role.Longitude]);
        var numbers = dams.Numbers(dams.Column("drainagearea", "drainageareasqmiles"), dams.Column("maxdischarge"));
        (string Tag, Column? Column)[] tags =
        [
            ("hazard", dams.Column("hazardpotentialclassification", "hazardpotential", "hazard")),
            ("condition", dams.Column("conditionassessment")),
            ("purpose", dams.Column("primarypurpose")),
            ("owner type", dams.Column("primaryownertype", "ownertype")),
            ("associated structure", dams.Column("isassociatedstructure")),
            ("state", state),
            ("county", dams.Column("county")),
        ];
        foreach (var row in table.Rows())
        {
            // A dam's dikes share its national id. Their federal id adds the number of the structure.
            var discharge = Inventory.Positive(numbers[1], row);
            var asset = new Asset
            {
                Id = Inventory.Text(row, federalId) ?? Inventory.Text(row, nationalId) + Inventory.Text(row, structureId),
                Name = Inventory.Text(row, name),
                Latitude = Inventory.Degrees(row, latitude),
                Longitude = Inventory.Degrees(row, longitude),
                Built = Inventory.Year(row, built),
                Capacity = discharge,
                CapacityIsSpillway = discharge is not null,
                Tags = Inventory.Tags([("type", "dam"), .. tags.Select(each => (each.Tag, Inventory.Text(row, each.Column)))]),
            };
            var catchment = Inventory.Positive(numbers[0], row) * Catchment.Km2PerSquareMile is { } km2
                ? new Catchment(km2)
                : null;
            dams.Add(row, asset, Inventory.Text(row, state), "cfs", catchment);
        }

        dams.Finish();
    }
}
