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

    [Theory]
    [InlineData("fragility", "\"1,500:0 2,000:1\"", "thousands")]
    [InlineData("fragility", "150-0 200-1", "not a point")]
    [InlineData("capacity,capacity_loss", "100,0.5", "capacity_year")]
    [InlineData("capacity,upgrade_year", "100,2050", "upgrade_level")]
    [InlineData("Capacity (m),Capacity loss (mm/yr),capacity_year", "4,5,2020", "unit of the asset's capacity")]
    public void A_capacity_that_would_be_a_guess_is_refused(string titles, string cells, string reason) =>
        Assert.Contains(reason, Reading.Refusal($"id,site,{titles}\nlevee,a,{cells}\n").Message);
}
