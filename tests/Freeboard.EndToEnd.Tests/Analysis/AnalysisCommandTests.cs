using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Analysis;

public sealed class AnalysisCommandTests : IDisposable
{
    private const string River = "examples/models/rising-river.json";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Risk_and_design_give_the_reference_answers()
    {
        var risk = await Tool.JsonAsync(
            "risk",
            River,
            "--capacity",
            "400",
            "--capacity-cv",
            "0.1",
            "--from",
            "2030",
            "--years",
            "50"
        );
        Assert.Equal(0.10973942661, (double)risk["failureProbability"]!, 1e-8);
        Assert.Equal(1.227915066, (double)risk["reliabilityIndex"]!, 1e-7);
        var design = await Tool.JsonAsync("design", River, "--waiting-time", "100", "--from", "2030");
        Assert.Equal(352.97603944, (double)design["level"]!, 1e-5);
    }

    [Fact]
    public async Task Risk_takes_a_fragility_curve_that_deteriorates_and_is_upgraded()
    {
        var changes = "--capacity-loss 1.5 --capacity-year 2024 --upgrade 2055:520 --from 2030 --years 50".Split(' ');

        var risk = await Tool.JsonAsync(["risk", River, "--fragility", "350:0 420:0.2 480:1", .. changes]);

        // From SciPy: the case "all three" of capacity-cases.json.
        Assert.Equal(0.0521066102, (double)risk["failureProbability"]!, 1e-8);
    }

    [Fact]
    public async Task A_table_of_ranked_candidates_says_how_many_there_are()
    {
        string[] fit = ["fit", "examples/peaks.csv", "--site", "alder-01", "--rank"];

        var candidates = Assert.Single((await Tool.JsonAsync(fit)).AsArray())!["candidates"]!.AsArray();
        var printed = (await Tool.RunAsync(fit)).Succeeded().Output;

        Assert.Contains($"These are the best 10 of {candidates.Count} candidates.", printed);
    }

    [Fact]
    public async Task An_infinite_wait_is_null_beside_the_chance_of_never_failing()
    {
        var model = folder.Write(
            "falling.json",
            File.ReadAllText(Repository.PathOf(River)).Replace("0.002", "-0.01").Replace("0.5", "-1")
        );
        var risk = (await Tool.JsonAsync("risk", model, "--capacity", "300", "--from", "2030", "--years", "50")).AsObject();
        Assert.True(risk.TryGetPropertyValue("expectedWaitingTime", out var wait) && wait is null);
        Assert.InRange((double)risk["chanceOfNeverFailing"]!, 0.9, 1 - (double)risk["failureProbability"]!);
    }

    [Fact]
    public async Task A_printed_fit_answers_with_its_interval_and_its_bare_model_without()
    {
        var fit = await Tool.JsonAsync("fit", Peaks(sites: 1), "--return-periods", "100", "--plot", folder.PathOf("fit.svg"));
        var level = fit[0]!["returnLevels"]![0]!;
        async Task<System.Text.Json.Nodes.JsonNode> DesignFrom(System.Text.Json.Nodes.JsonNode file) =>
            await Tool.JsonAsync(
                "design",
                folder.Write("model.json", file.ToJsonString()),
                "--annual-risk",
                "0.01",
                "--from",
                "2020",
                "--years",
                "1"
            );

        var (whole, bare) = (await DesignFrom(fit), await DesignFrom(fit[0]!["model"]!));
        Assert.All(["level", "lower", "upper", "predictive"], field =>
            Assert.Equal((double)level[field]!, (double)whole[field]!, 1e-3)
        );
        Assert.Equal((double)level["level"]!, (double)bare["level"]!, 1e-3);
        Assert.Null(bare["upper"]);
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("fit.svg")));
    }

    [Fact]
    public async Task A_site_that_cannot_be_fitted_says_why_and_the_others_are_pooled()
    {
        var file = Peaks(sites: 8, "short,2020,5");
        var entries = (await Tool.JsonAsync("fit", file)).AsArray();
        Assert.Contains("Too few values", (string)entries.Single(entry => (string)entry!["site"]! == "short")!["error"]!);
        Assert.Equal(8, entries.Count(entry => entry!["model"] is not null));
        var alone = await Tool.JsonAsync("fit", file, "--site", "s0");
        var pooled = entries.Single(entry => (string)entry!["site"]! == "s0")!;
        Assert.True((double)pooled["standardErrors"]!["shape"]! < (double)alone[0]!["standardErrors"]!["shape"]!);
    }

    [Theory]
    [InlineData("fit PEAKS --distribution wakeby --method mle", "Use lmoments")]
    [InlineData("fit PEAKS --distribution cauchy", "log-pearson3")]
    [InlineData("fit PEAKS --return-periods 1", "above 1")]
    [InlineData("fit PEAKS --threshold 100 --separation 3", "like 3d")]
    [InlineData("fit PEAKS --method lmoments --interval profile", "needs mle or gmle")]
    [InlineData("fit PEAKS --first-year 2018", "Too few values")]
    [InlineData("backtest PEAKS --split 2019", "No site has")]
    [InlineData($"risk {River} --capacity 300 --from 2030", "--years is required")]
    [InlineData($"risk {River} --from 2030 --years 5", "capacity")]
    [InlineData($"risk {River} --capacity NaN --from 2030 --years 5", "finite")]
    [InlineData($"risk {River} --weights 1,1 --limit 5", "compound site")]
    [InlineData($"design {River} --risk 0.1 --events 1 --from 2030 --years 5", "exactly one")]
    [InlineData("risk nowhere.json --capacity 1", "no such file")]
    public async Task Bad_input_is_named_and_exits_with_2(string command, string message)
    {
        var result = await Tool.RunAsync([.. command.Split(' ').Select(word => word == "PEAKS" ? Peaks(sites: 1) : word)]);
        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Theory]
    [InlineData(
        """{"distribution":"gumbel","referenceYear":2020,"parameters":{"location":0,"scale":1,"slope":1}}""",
        "parameters.slope"
    )]
    [InlineData(
        """{"distribution":"gumbel","referenceYear":2020,"parameters":{"location":0,"scale":0}}""",
        "scale must be above 0"
    )]
    [InlineData("""{"distribution":"gumbel","referenceYear":2020,"parameters":null}""", "parameters")]
    [InlineData("{\n\"kind\": ", "line 2")]
    [InlineData("[]", "one model")]
    public async Task A_bad_model_file_is_refused_with_the_place_at_fault(string text, string message)
    {
        var result = await Tool.RunAsync(
            "risk",
            folder.Write("model.json", text),
            "--capacity",
            "5",
            "--from",
            "2030",
            "--years",
            "5"
        );
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }

    private string Peaks(int sites, string extraRow = "")
    {
        var random = new Random(1);
        var rows =
            from site in Enumerable.Range(0, sites)
            from year in Enumerable.Range(1971, 50)
            select $"s{site},{year},{(int)(1000 - (400 * Math.Log(-Math.Log(random.NextDouble()))))}";
        return folder.Write("peaks.csv", string.Join('\n', ["site,year,flow", .. rows, extraRow]));
    }
}
