using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Grains.Tests.Support;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Sites;

public class AssetTests(Databases databases)
{
    private readonly Book book = new(databases.Shared);

    public static TheoryData<string, string> Invalid =>
        new()
        {
            { "designReturnPeriod", """{"designReturnPeriod": 1}""" },
            { "endOfLife", """{"capacity": 1, "built": 2000, "endOfLife": 1999}""" },
            { "value", """{"capacity": 1, "value": -1}""" },
            { "damage[0].fraction", """{"capacity": 1, "damage": [{"excess": 1, "fraction": 1.5}]}""" },
            {
                "damage[1].excess",
                """{"capacity": 1, "damage": [{"excess": 2, "fraction": 0.1}, {"excess": 1, "fraction": 1}]}"""
            },
        };

    [Fact]
    public async Task A_design_return_period_is_not_carried_back_along_a_trend_and_its_level_stays()
    {
        await book.DeclareAsync("a", Gumbel with { Parameters = Gumbel.Parameters with { LocationSlope = 0.1 } });
        await book.AssetAsync("a", "wall", new Asset { DesignReturnPeriod = 100, Built = From - 20 });

        await book.Site("a").Declare(Gumbel with { Parameters = Gumbel.Parameters with { Location = 12 } }, Tester);
        await book.AssetAsync(
            "a",
            "wall",
            new Asset
            {
                DesignReturnPeriod = 100,
                Built = From - 30,
                Name = "Renamed",
            }
        );

        await book.Site("a").RetireAsset(book.Id("wall"), Tester);
        await book.AssetAsync("a", "wall", new Asset { DesignReturnPeriod = 100, Built = From - 20 });

        var line = Assert.Single((await book.ReportAsync()).Assets);
        Assert.Equal(LevelOf(0.01), line.Capacity!.Value, 1e-9);
        Assert.Equal(1 / Exceedance(LevelOf(0.01) - 2), line.ReturnPeriod!.Value, 1e-6);
    }

    [Fact]
    public async Task A_capacity_waits_for_the_first_usable_fit()
    {
        await book.GaugeAsync("a", []);
        await book.Site("a")
            .Specify(new ModelSpecification { Distribution = Distribution.Lognormal, Method = Method.Mle }, Tester);
        await book.AssetAsync("a", "wall", new Asset { DesignReturnPeriod = 100 });
        Assert.Single((await book.ReportAsync()).Unassessed);

        await book.GaugeAsync("a", Peaks());
        await book.ObserveAsync("a", 2020, 900);

        var logs = Peaks().Select(peak => Math.Log(peak.Value!.Value)).ToList();
        var spread = Math.Sqrt(logs.Average(log => Math.Pow(log - logs.Average(), 2)));
        Assert.Equal(
            Math.Exp(logs.Average() + (2.326347874 * spread)),
            (await book.ReportAsync()).Assets[0].Capacity!.Value,
            0.01
        );
    }

    [Fact]
    public async Task A_retired_asset_leaves_the_report_but_not_the_past()
    {
        await book.DeclareAsync("a");
        await book.AssetAsync("a", "wall", new Asset { Capacity = 20 });
        var before = await book.ReportAsync();

        await book.Site("a").RetireAsset(book.Id("wall"), Tester);

        Assert.Empty((await book.ReportAsync()).Assets);
        Assert.Equivalent(before, await book.ReportAsync(asOf: before.AsOf), strict: true);
    }

    [Fact]
    public async Task An_id_stands_at_one_site()
    {
        await book.DeclareAsync("a");
        await book.DeclareAsync("b");
        await book.AssetAsync("a", "wall", new Asset { Capacity = 20 });

        Assert.Equal("site", Assert.Single((await book.TryAssetAsync("b", "wall", new Asset { Capacity = 20 })).Problems).Field);
    }

    [Theory]
    [MemberData(nameof(Invalid))]
    public async Task An_invalid_asset_is_refused_by_field(string field, string json)
    {
        await book.DeclareAsync("a");

        var outcome = await book.TryAssetAsync(
            "a",
            "wall",
            System.Text.Json.JsonSerializer.Deserialize<Asset>(json, Contracts.FreeboardJson.Options)!
        );

        Assert.Equal((field, 0), (Assert.Single(outcome.Problems).Field, outcome.Events));
    }
}
