using Freeboard.Contracts.Assets;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Inventories;

/// <summary>A location file of the insurers' standard Open Exposure Data.</summary>
internal sealed class OpenExposureData : ITableFormat
{
    public string Name => "Open Exposure Data locations";

    public bool Recognises(Table table) =>
        table["locnumber"] is not null && table.FirstOf("accnumber", "buildingtiv") is not null;

    public void Read(Table table)
    {
        var locations = new Inventory(table);
        Column?[] key = [table["portnumber"], table["accnumber"], table["locnumber"]];
        var (name, built, currency) = (table.FirstOf("locname", "streetaddress"), table["yearbuilt"], table["loccurrency"]);
        var (latitude, longitude) = (table[ColumnRole.Latitude], table[ColumnRole.Longitude]);
        var (country, perils, occupancy) = (table["countrycode"], table["locperilscovered"], table["occupancycode"]);
        var insured = locations.Numbers(table["buildingtiv"], table["othertiv"], table["contentstiv"], table["bitiv"]);
        foreach (var row in table.Rows())
        {
            var values = insured.Select(column => column?.Read(row)).OfType<double>().ToList();
            var asset = new Asset
            {
                Id = row.TextOf(key[^1]) is null ? "" : string.Join('-', key.Select(row.AgencyIdOf).OfType<string>()),
                Name = row.TextUnlessMissing(name),
                Latitude = Inventory.Degrees(row, latitude),
                Longitude = Inventory.Degrees(row, longitude),
                Built = Inventory.Year(row, built),
                Value = values.Count == 0 ? null : values.Sum(),
                Currency = row.TextUnlessMissing(currency),
                Tags = Inventory.Tags(
                    ("country", row.TextOf(country)),
                    ("perils", row.TextUnlessMissing(perils)),
                    ("occupancy", row.TextUnlessMissing(occupancy))
                ),
            };

            // Locations are not checked for outliers. An insurer may well have most of them in one town and a few across the
            // country.
            locations.Add(row, asset, region: null);
        }

        locations.Finish();
    }
}
