using System.Text;
using Freeboard.Extremes;
using Freeboard.Testing;

namespace Freeboard.Formats.Tests.Inventories;

public class InventoryTests
{
    private const string Dams = "dams/nid_southern_california.csv";
    private const string Bridges = "bridges/DC19.txt";
    private const string Levees = "levees/nld_mississippi_leveed_areas.geojson";
    private const string Locations = "oed/SourceLocOEDPiWind.csv";

    /// <summary>The check rows are those of the data's READMEs.</summary>
    [Theory]
    [InlineData(Dams, 319, "CA01594", 34.772796, -118.761555, 1981)]
    [InlineData(Dams, 319, "CA10139S001", 34.4057, -119.3176, 1959)]
    [InlineData("dams/nid_title_line_added.csv", 25, "CA01594", 34.772796, -118.761555, 1981)]
    [InlineData(Bridges, 244, "11-0001", 38.929544, -77.117300, 1937)]
    [InlineData(Bridges, 244, "11-0002", 38.904311, -77.062756, 1831)]
    [InlineData(Locations, 300, "1-A11111-100030534294", 52.7774602, -0.9000228, null)]
    [InlineData(Locations, 300, "1-A11111-100030534295", 52.7780023, -0.9003204, null)]
    public void An_inventory_gives_its_check_rows(
        string file,
        int count,
        string id,
        double latitude,
        double longitude,
        int? built
    )
    {
        var assets = Read(file).Assets.ToDictionary(row => row.Item.Asset.Id, row => row.Item.Asset);

        Assert.Equal((count, built), (assets.Count, assets[id].Built));
        Assert.Equal(latitude, assets[id].Latitude!.Value, 1e-6);
        Assert.Equal(longitude, assets[id].Longitude!.Value, 1e-6);
    }

    [Fact]
    public void Miscoded_bridges_lose_their_place_and_no_bridge_gets_a_capacity()
    {
        var file = Read(Bridges);
        var bridges = file.Assets.Select(row => row.Item.Asset).ToList();

        Assert.Equal(
            ["11-0027", "11-0132", "11-1205"],
            bridges.Where(each => each.Latitude is null).Select(each => each.Id).Order()
        );
        Assert.Contains(file.Warnings, warning => warning.Contains("11-0132", StringComparison.Ordinal));
        Assert.All(bridges, bridge => Assert.True(bridge.LacksCapacity));
        Assert.Equal(4, bridges.Count(bridge => bridge.Tags!.GetValueOrDefault("scour") == "critical"));
        Assert.Equal(146, bridges.Count(bridge => bridge.Tags!.GetValueOrDefault("scour") == "not over water"));
    }

    [Fact]
    public void A_levee_lies_near_its_outline_and_a_chance_of_0_is_no_capacity()
    {
        var levees = Read(Levees).Assets.ToDictionary(row => row.Item.Asset.Id, row => row.Item.Asset);

        Assert.Equal((98, 77), (levees.Count, levees.Values.Count(levee => levee.LacksCapacity)));
        Assert.Equal((100, null), (levees["5905000045"].DesignReturnPeriod, levees["5905000045"].Built));
        Assert.Equal(33.920225, levees["5905000045"].Latitude!.Value, 0.15);
        Assert.Equal(-90.408460, levees["1405000058"].Longitude!.Value, 0.15);
    }

    [Fact]
    public void A_location_is_worth_all_its_insured_values()
    {
        var location = Read(Locations).Assets[0].Item.Asset;

        Assert.Equal((202_500, "GBP"), (location.Value, location.Currency));
    }

    [Fact]
    public void A_USGS_site_file_lists_its_gauges()
    {
        var sites = Read("usgs/sites.rdb").Sites.ToDictionary(row => row.Item.Id, row => row.Item);

        Assert.Equal(206, sites.Count);
        Assert.Equal((36.53484707, -81.3428766), (sites["03161500"].Latitude, sites["03161500"].Longitude));
        Assert.Equal((36.608461, -81.0442497), (sites["03163000"].Latitude, sites["03163000"].Longitude));
    }

    [Theory]
    [InlineData("DAM_NAME,NIDID,OTHERSTRUCTUREID,LONGITUDE,LATITUDE,YEAR_COMPLETED,DRAINAGE_AREA,MAX_DISCHARGE,HAZARD")]
    [InlineData(
        "Dam Name,NID ID,Other Structure ID,Longitude,Latitude,Year Completed,Drainage Area (Sq Miles),"
            + "Max Discharge (Cubic Ft/Second),Hazard Potential Classification"
    )]
    public void Dams_have_their_area_and_discharge_and_only_a_rule_gives_the_others_a_capacity(string header)
    {
        var text = $"{header}\nMill,XX1,,-97,41,1960,10,2500,High\nDike,XX1,S001,-97,41,0,0,0,High\nPond,XX2,,0,0,,,,Low\n";
        var options = ReadOptionNames.Parse(name => name == "design-return-period" ? "hazard=high:10000" : null);

        var dams = ReadText(text, options).Assets.Select(row => row.Item).ToList();

        Assert.Equal((2500, "cfs", true), (dams[0].Asset.Capacity, dams[0].CapacityUnit, dams[0].Asset.CapacityIsSpillway));
        Assert.Equal(25.89988, dams[0].Catchment!.AreaKm2, 1e-5);
        Assert.Equal(("XX1S001", null, null), (dams[1].Asset.Id, dams[1].Catchment, dams[1].Asset.Built));
        Assert.Equal([null, 10_000, null], dams.Select(dam => dam.Asset.DesignReturnPeriod));
        Assert.Null(dams[2].Asset.Latitude);
    }

    [Fact]
    public void A_bridge_keeps_the_commas_and_quotes_in_its_name_and_Guam_lies_east()
    {
        const string Text = """
            STATE_CODE_001,STRUCTURE_NUMBER_008,FEATURES_DESC_006A,FACILITY_CARRIED_007,LAT_016,LONG_017
            66,A/1   ,'O'NEIL CR, 12" PIPE','ROUTE 4 &amp; 5',13300000,144450000
            """;

        var bridge = Assert.Single(ReadText(Text).Assets).Item.Asset;

        Assert.Equal(("66-A_1", "ROUTE 4 & 5 over O'NEIL CR, 12\" PIPE"), (bridge.Id, bridge.Name));
        Assert.Equal((13.5, 144.75), (bridge.Latitude, bridge.Longitude));
    }

    [Theory]
    [InlineData("drainage_km2", "12.5", 12.5)]
    [InlineData("Catchment area (km²)", "12.5", 12.5)]
    [InlineData("drainage_sqmi", "100", 258.9988)]
    [InlineData("drain_area_va", "100", 258.9988)]
    [InlineData("drainage_km2", "-999", null)]
    [InlineData("drainage area", "100", null)]
    public void A_drainage_area_needs_its_unit(string title, string cell, double? km2)
    {
        var site = Assert.Single(ReadText($"id,lat,lon,{title}\na,41,-97,{cell}\n").Sites).Item;

        Assert.Equal(km2, site.Catchment is null ? null : Math.Round(site.Catchment.AreaKm2, 4));
    }

    [Fact]
    public void Rainfall_beside_a_drainage_area_describes_a_site_and_its_mark_for_a_gap_is_no_value()
    {
        const string Text = "id,lat,lon,drainage_km2,rainfall,nid_id\na,41,-97,10,800,XX1\nb,41,-98,20,-999,XX2\n";

        var sites = ReadText(Text, new ReadOptions { Descriptors = ["rainfall"] }).Sites;

        Assert.Equal(800, sites[0].Item.Catchment!.Descriptors!["rainfall"]);
        Assert.Empty(sites[1].Item.Catchment!.Descriptors!);
    }

    [Theory]
    [InlineData("Drainage Area (km2),Max Discharge (m3/s),Year Completed", 200, "m3/s")]
    [InlineData("DRAINAGE_A,MAX_DISCHA,YEAR_COMPL", 517.9976, "cfs")]
    public void A_dam_file_that_was_edited_keeps_its_meaning(string titles, double km2, string unit)
    {
        var dam = Assert.Single(ReadText($"NIDID,Latitude,Longitude,{titles}\nXX1,41,-97,200,85,1939.0\n").Assets).Item;

        Assert.Equal(km2, dam.Catchment!.AreaKm2, 1e-4);
        Assert.Equal((85, unit, 1939), (dam.Asset.Capacity, dam.CapacityUnit, dam.Asset.Built));
    }

    [Theory]
    [InlineData("38.9,-77.1", 38.9)]
    [InlineData("38994636,077070228", null)]
    [InlineData("north,west", null)]
    public void A_bridge_in_plain_degrees_is_placed_and_one_with_99_minutes_is_flagged(string cells, double? latitude)
    {
        var bridge = Assert.Single(ReadText($"STRUCTURE_NUMBER_008,LAT_016,LONG_017\nA1,{cells}\n").Assets).Item.Asset;

        Assert.Equal((latitude, latitude is null), (bridge.Latitude, bridge.Tags!.ContainsKey("coordinates")));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("High:100")]
    [InlineData("hazard=High")]
    public void A_malformed_rule_is_refused(string rule) =>
        Assert.Throws<InvalidInputException>(() => ReadOptionNames.Parse(name => name == "design-return-period" ? rule : null));

    private static FileContents Read(string file) => DataFile.Read(SharedData.PathOf($"inventories/{file}"));

    private static FileContents ReadText(string text, ReadOptions? options = null) =>
        DataFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "list.csv", options);
}
