using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

/// <summary>Comparisons and plans at a site with a declared Gumbel law, whose answers follow from its formula.</summary>
[Collection(SharingFilesService.Name)]
public sealed class PlanningTests(FilesService files) : IAsyncLifetime
{
    private const string Window = "from=2030&years=10&discountRate=0";

    private static readonly string[] WindowFlags = ["--from", "2030", "--years", "10", "--discount-rate", "0"];

    private readonly ScratchFolder folder = new();

    private Api Api => files.Service.Api;

    public async ValueTask InitializeAsync()
    {
        await Api.PutAsync(
            "sites/planned?portfolio=planned",
            new { Unit = "m", Datum = new { Name = "NAVD88", Elevation = 100 } }
        );
        await Api.PutAsync(
            "sites/planned/model",
            new
            {
                Kind = "annual-maxima",
                Distribution = "gumbel",
                ReferenceYear = 2020,
                Parameters = new { Location = 10, Scale = 1 },
            }
        );
        var dam = new { Site = "planned", Name = "Mill Dam", Capacity = 12, Value = 1_000, Tags = new { Type = "Dam" } };
        await Api.PutAsync("assets/planned-dam", dam);
        var bridge = new { Site = "planned", Name = "Mill Bridge", Elevation = 113, Datum = "NAVD88", Value = 2_000 };
        await Api.PutAsync("assets/planned-bridge", bridge);
        await Api.PutAsync("assets/planned-ford", new { Site = "planned", Name = "Mill Ford", Capacity = 11 });
    }

    public ValueTask DisposeAsync()
    {
        folder.Dispose();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_comparison_gives_each_scenarios_totals_and_losses()
    {
        var larger = new { From = 2020, ReachedBy = 2021, IntensityFactor = 1.2 };
        await Api.PutAsync("scenarios/planned-larger", new { Adjustments = new[] { larger } });

        var paths = (await Api.GetAsync($"portfolios/planned/comparison?{Window}&scenarios=current,planned-larger"))["scenarios"]!;

        foreach (var (index, factor) in new[] { 1, 1.2 }.Index())
        {
            var failures = new[] { 11, 12, 13 }.Sum(capacity => 1 - Math.Pow(1 - Chance(capacity / factor), 10));
            var loss = 10 * ((1_000 * Chance(12 / factor)) + (2_000 * Chance(13 / factor)));
            Assert.Equal(failures, (double)paths[index]!["expectedFailures"]!, 1e-6);
            Assert.Equal(loss, (double)paths[index]!["losses"]![0]!["discountedLoss"]!, 1e-3);
        }
    }

    [Fact]
    public async Task Cost_rules_raise_assets_to_the_target_and_the_exported_plan_can_be_read_again()
    {
        var exported = folder.PathOf("plan.xlsx");
        string[] rules = ["--cost-rule", "type=dam:50+10%", "--cost-rule", "20%"];

        var plan = await PlanAsync([.. rules, "--target-annual-risk", "0.01", "--budget", "500", "--output", exported]);

        var (dam, bridge) = (OptionOf(plan, "planned-dam"), OptionOf(plan, "planned-bridge"));
        var level100 = 10 - Math.Log(-Math.Log(0.99));
        Assert.Equal((150, 400), ((double)dam["option"]!["cost"]!, (double)bridge["option"]!["cost"]!));
        Assert.Equal(level100, (double)dam["option"]!["capacity"]!, 1e-5);
        Assert.Equal(100 + level100, (double)bridge["crest"]!, 1e-5);
        Assert.Equal(10 * 1_000 * (Chance(12) - 0.01), (double)dam["avoidedLoss"]!, 1e-2);

        // Both pay, but the budget buys only one, and the dam gains 1,016 against the bridge's 371.
        Assert.Equal((true, false), ((bool)dam["chosen"]!, (bool)bridge["chosen"]!));
        var warnings = plan["warnings"]!.ToJsonString();
        Assert.Contains("1 of the assets that miss the target, because they have no value.", warnings, StringComparison.Ordinal);

        var again = await PlanAsync("--options", exported);
        Assert.Equal(550, (double)again["cost"]!);
    }

    [Fact]
    public async Task A_table_of_upgrades_may_give_names_crests_and_other_units()
    {
        var table = folder.Write(
            "upgrades.csv",
            "Asset,Capacity (cm),Crest (ft),Cost\nmill dam,1400,,10\nMill Bridge,,375,\"1,200\""
        );

        var plan = await PlanAsync("--options", table);

        var bridge = OptionOf(plan, "planned-bridge")["option"]!;
        Assert.Equal(14, (double)OptionOf(plan, "planned-dam")["option"]!["capacity"]!, 1e-9);
        Assert.Equal((375 * 0.3048) - 100, (double)bridge["capacity"]!, 1e-9);
        Assert.Equal(1_200, (double)bridge["cost"]!);
    }

    [Theory]
    [InlineData("asset,capacity,cost\nMill Weir,14,10", "line 2: No asset of this portfolio")]
    [InlineData("asset,capacity\nMill Dam,14", "holds no upgrades")]
    public async Task A_bad_table_of_upgrades_is_refused(string table, string complaint)
    {
        using var body = new StringContent(table, null, "application/octet-stream");
        using var reply = await Api.Http.PostAsync("portfolios/planned/plan/options", body);

        Assert.Equal(400, (int)reply.StatusCode);
        Assert.Contains(complaint, await reply.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("costRules[0].shareOfValue", """{"targetRisk": 0.1, "costRules": [{"shareOfValue": 15}]}""")]
    [InlineData("targetRisk", """{"costRules": [{"shareOfValue": 0.15}]}""")]
    [InlineData("options[0].unit", """{"options": [{"asset": "planned-dam", "capacity": 14, "unit": "cfs", "cost": 1}]}""")]
    [InlineData("options[0]", """{"options": [{"asset": "planned-dam", "capacity": 114, "isCrest": true, "cost": 1}]}""")]
    public async Task A_request_that_would_mislead_is_refused_by_field(string field, string json)
    {
        var (status, problem) = await Api.TryAsync(HttpMethod.Post, "portfolios/planned/plan", JsonNode.Parse(json));

        Assert.Equal((400, field), (status, (string?)problem!["field"]));
    }

    private static double Chance(double level) => 1 - Math.Exp(-Math.Exp(10 - level));

    private static JsonNode OptionOf(JsonNode plan, string asset) =>
        plan["options"]!.AsArray().Single(value => (string?)value!["option"]!["asset"] == asset)!;

    private Task<JsonNode> PlanAsync(params string[] flags) =>
        files.Service.JsonAsync(["plan", "planned", .. WindowFlags, .. flags]);
}
