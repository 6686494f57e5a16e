using System.Globalization;
using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Analysis;

/// <summary>PeakFQ's own input files, against the results that it printed for them.</summary>
public class PeakFqTests
{
    [Theory]
    [InlineData("HU02.psf", 1)]
    [InlineData("PK04031500.psf", 1)]
    [InlineData("wymt_ffa_2022A.psf", 2)]
    public async Task A_specification_gives_its_printed_results(string file, int stations)
    {
        var cases = JsonNode.Parse(File.ReadAllText(SharedData.PathOf("bulletin17c/cases.json")))!.AsArray();
        var fits = (await FitAsync(file, "--return-periods", "2,10,50,100,500")).AsArray();
        Assert.Equal(stations, fits.Count);
        foreach (var fit in fits)
        {
            var expected = cases.Single(each => $"{each!["name"]}".StartsWith($"{fit!["site"]} ", StringComparison.Ordinal))![
                "expected"
            ]!;
            Assert.Equal((int)expected["lowOutliers"]!, (int)fit!["bulletin17c"]!["lowOutliers"]!);
            Assert.All(["mean", "sd", "skew", "stationSkew"], name =>
                Assert.Equal((double)expected[name]!, (double)fit["bulletin17c"]![name]!, 0.001)
            );
            foreach (var level in fit["returnLevels"]!.AsArray())
            {
                var printed = expected["quantiles"]!
                    .AsArray()
                    .Single(each => (double)each!["aep"]! == 1 / (double)level!["period"]!)!;
                foreach (var (name, share) in new[] { ("level", 0.001), ("lower", 0.01), ("upper", 0.01) })
                {
                    Assert.Equal((double)printed[name]!, (double)level![name]!, 0.05 + (share * (double)printed[name]!));
                }
            }
        }
    }

    [Fact]
    public async Task The_plotting_positions_are_those_of_PeakFQ()
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

        var rows = File.ReadLines(SharedData.PathOf("bulletin17c/files/wymt_ffa_2022A_EMPdata_7_4.csv")).Skip(1);
        var printed = rows.Select(line => line.Split(','))
            .Select(cells => (Flow: Number(cells[3]), Chance: Number(cells[4])))
            .ToList();
        var points = (await FitAsync("wymt_ffa_2022A.psf", "--site", "06177720.00"))[0]!["diagnostics"]!["points"]!.AsArray();
        Assert.Equal(printed.Count, points.Count);
        foreach (var ((flow, chance), point) in printed.OrderBy(each => each.Chance).Zip(points))
        {
            Assert.Equal(flow, (double)point!["value"]!);
            Assert.Equal(chance, 1 / (double)point["returnPeriod"]!, 0.0003);
        }
    }

    [Fact]
    public async Task Flags_are_written_to_a_specification_that_gives_the_same_fit()
    {
        using var folder = new ScratchFolder();
        string[] peaks = ["fit", "examples/peaks.csv", "--site", "alder-01"];
        string[] flags = ["--perception-threshold", "1900-1950:50000", "--regional-skew", "-0.1", "--regional-skew-mse", "0.12"];
        var first = (await Tool.JsonAsync([.. peaks, .. flags, "--psf", folder.PathOf("study.psf")]))[0]!["bulletin17c"]!;
        var again = (await Tool.JsonAsync("fit", folder.PathOf("study.psf")))[0]!["bulletin17c"]!;
        Assert.Equal("weighted", (string)again["skewOption"]!);
        Assert.Equal((double)first["skew"]!, (double)again["skew"]!, 1e-6);

        var refused = await Tool.RunAsync([.. peaks, "--perception-threshold", "1900-2000:50000"]);
        Assert.Equal(2, refused.ExitCode);
        Assert.Matches("The peak of 19[0-9]{2} is .* no flow below 50,000", refused.Error);

        var twice = await Tool.RunAsync([.. peaks, .. flags, "--perception-threshold", "1900-1950:70000"]);
        Assert.Contains("1900 to 1950 has two perception thresholds", twice.Error);
    }

    [Theory]
    [InlineData("--method", "bulletin17c")]
    [InlineData("--distribution", "average")]
    public async Task A_saved_fit_gives_the_risk_of_its_own_levels(string flag, string choice)
    {
        using var folder = new ScratchFolder();
        var saved = folder.PathOf("fit.json");
        var fit = await Tool.JsonAsync(
            "fit",
            "examples/peaks.csv",
            "--site",
            "alder-01",
            flag,
            choice,
            "--return-periods",
            "100",
            "--save",
            saved
        );
        var (level, year) = (fit[0]!["returnLevels"]![0]!["predictive"], fit[0]!["model"]!["referenceYear"]);

        var risk = await Tool.JsonAsync("risk", saved, "--capacity", $"{level}", "--from", $"{year}", "--years", "1");

        Assert.Equal(0.01, (double)risk["failureProbability"]!, 2e-4);
    }

    private static Task<JsonNode> FitAsync(string file, params string[] flags) =>
        Tool.JsonAsync(["fit", SharedData.PathOf($"bulletin17c/files/{file}"), .. flags]);
}
