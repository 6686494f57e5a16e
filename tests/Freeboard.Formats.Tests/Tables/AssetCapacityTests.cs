using Freeboard.Extremes.Risk;

namespace Freeboard.Formats.Tests.Tables;

public class AssetCapacityTests
{
    [Theory]
    [InlineData("150:0 180.5:0.2 200:1")]
    [InlineData("150:0, 180.5:0.2, 200:1")]
    [InlineData("150:0,180.5:0.2,200:1")]
    [InlineData("150:0|180,5:0,2|200:1")]
    public void A_fragility_curve_is_read_with_its_loss_and_upgrade(string curve)
    {
        var file = Reading.Of(
            "id;site;Fragility (m3/s);Capacity loss (m3/s per year);capacity_year;upgrade_year;upgrade_level\n"
                + $"levee;a;{curve};0,5;2020;2050;240\n"
        );

        var (asset, unit) = Assert.Single(file.Assets).Item;
        Assert.Equal([new(150, 0), new(180.5, 0.2), new(200, 1)], asset.Fragility!);
        Assert.Equal((new Deterioration(0.5, 2020), new PlannedUpgrade(2050, 240)), (asset.Deterioration, asset.Upgrade));
        Assert.Equal("m3/s", unit);
    }

    [Fact]
    public void Stages_and_elevations_keep_their_own_units_and_datums()
    {
        var assets = Reading
            .Of("id,site,capacity,unit,Stage (ft),Elevation (m NAVD88)\nflow,a,900,cfs,,31\nstage,a,,cfs,17,\nhigh,a,,,,12.5\n")
            .Assets.Select(row => row.Item.Asset)
            .ToList();

        Assert.Equal((900, null, "31"), (assets[0].Capacity, assets[0].Elevation, assets[0].Tags!["Elevation (m NAVD88)"]));
        Assert.Equal((17, "ft", null), (assets[1].Stage, assets[1].HeightUnit, assets[1].Datum));
        Assert.Equal((12.5, "m", "NAVD88"), (assets[2].Elevation, assets[2].HeightUnit, assets[2].Datum));
    }

    [Theory]
    [InlineData("Gauge zero (ft),datum", "13.1,NGVD29")]
    [InlineData("Datum (ft NGVD29)", "13.1")]
    public void A_table_of_sites_gives_the_gauge_datum_although_it_has_an_elevation(string titles, string cells)
    {
        var datum = Assert.Single(Reading.Of($"id,name,elevation,{titles}\na,Bowie,20,{cells}\n").Sites).Item.Datum!;

        Assert.Equal(("NGVD29", 13.1, "ft"), (datum.Name, datum.Elevation, datum.Unit));
    }

    [Theory]
    [InlineData("fragility", "\"1,500:0 2,000:1\"", "thousands")]
    [InlineData("fragility", "150-0 200-1", "not a point")]
    [InlineData("capacity,capacity_loss", "100,0.5", "capacity_year")]
    [InlineData("capacity,upgrade_year", "100,2050", "upgrade_level")]
    [InlineData("Capacity (m),Capacity loss (mm/yr),capacity_year", "4,5,2020", "unit of the asset's capacity")]
    public void A_capacity_that_would_be_a_guess_is_refused(string titles, string cells, string reason) =>
        Assert.Contains(reason, Reading.Refusal($"id,site,{titles}\nlevee,a,{cells}\n").Message);
}
