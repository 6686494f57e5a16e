using Freeboard.Contracts.Assets;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Inventories;

/// <summary>The leveed areas of the US National Levee Database.</summary>
internal sealed class LeveedAreas : ITableFormat
{
    public string Name => "National Levee Database leveed areas";

    public bool Recognises(Table table) =>
        table["systemid"] is not null && table.FirstOf("leveedid", "overtoppingaep", "overtoppin") is not null;

    /// <remarks>A Shapefile cuts titles to ten characters, so those short forms are known too.</remarks>
    public void Read(Table table)
    {
        var levees = new Inventory(table);
        var (system, area) = (table["systemid"], table["leveedid"]);
        var name = table.FirstOf("systemname", "systemnam", "featurename", "featurena");
        var (latitude, longitude) = (table[ColumnRole.Latitude], table[ColumnRole.Longitude]);
        var accreditation = table.FirstOf("femaaccreditationrating", "femaaccre");
        var numbers = levees.Numbers(table.FirstOf("overtoppingaep", "overtoppin"), table.FirstOf("propertyvalue", "property"));
        var areasOfSystem = table
            .Rows(report: false)
            .DistinctBy(row => (row[system], row[area]))
            .CountBy(row => row[system])
            .ToDictionary();
        if (numbers[1] is not null)
        {
            table.Reading.Warn("The property values state no currency, and were taken to be in US dollars.");
        }

        foreach (var row in table.Rows())
        {
            // The database writes 0 for an unknown chance of overtopping. Read as it stands, that would make the levee perfectly
            // safe.
            var (chance, value) = (Inventory.Positive(numbers[0], row), Inventory.Positive(numbers[1], row));
            var systemId = row.AgencyIdOf(system) ?? "";
            var asset = new Asset
            {
                Id = areasOfSystem[row[system]] > 1 ? $"{systemId}-{row.AgencyIdOf(area)}" : systemId,
                Name = row.TextUnlessMissing(name),
                Latitude = Inventory.Degrees(row, latitude),
                Longitude = Inventory.Degrees(row, longitude),
                DesignReturnPeriod = chance < 1 ? Math.Round(1 / chance.Value, 6) : null,
                Value = value,
                Currency = value is null ? null : "USD",
                Tags = Inventory.Tags(("type", "levee"), ("accreditation", row.TextUnlessMissing(accreditation))),
            };
            levees.Add(row, asset, region: null);
        }

        levees.Finish();
    }
}
