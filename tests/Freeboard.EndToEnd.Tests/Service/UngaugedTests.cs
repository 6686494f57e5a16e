using System.Globalization;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using MathNet.Numerics.Statistics;
using Microsoft.VisualBasic.FileIO;

namespace Freeboard.EndToEnd.Tests.Service;

public class UngaugedTests
{
    /// <summary>Invented dams in the national layout, among the gauges of Nebraska.</summary>
    private const string Dams = """
        Data Last Updated:,2024-9-21
        "Dam Name","NID ID","Federal ID","Latitude","Longitude","State","Year Completed","Drainage Area (Sq Miles)","Max Discharge (Cubic Ft/Second)","Hazard Potential Classification"
        "Narrow","XX1","XX1","40.9","-97.0","Nebraska","1960","50","1500","High"
        "Wide","XX2","XX2","40.9","-97.0","Nebraska","1960","50","60000","High"
        "By rule","XX3","XX3","40.5","-96.5","Nebraska","1975","20","","High"
        "No discharge","XX4","XX4","40.5","-96.6","Nebraska","1975","20","0","Low"
        "No area","XX5","XX5","40.8832","-97.6504","Nebraska","","","9000","Low"
        "Far away","XX6","XX6","37.0","-120.0","California","1990","50","1500","Low"
        """;

    private static string Sites => SharedData.PathOf("usgs-portfolio/sites.csv");

    private static string Peaks => SharedData.PathOf("usgs-portfolio/peaks.csv");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task The_levels_are_calibrated_whichever_fifth_of_the_gauges_is_hidden(int fifth)
    {
        SlowTest.SkipUnlessAskedFor();
        using var folder = new ScratchFolder();
        var hidden = HiddenRecords(fifth);

        AssertCalibrated(await PredictAsync(hidden, WritePeaksWithout(hidden, folder)), hidden);
    }

    [Fact]
    public async Task Hidden_gauges_are_predicted_alike_by_fit_and_by_one_import_that_also_ranks_dams()
    {
        using var folder = new ScratchFolder();
        var hidden = HiddenRecords(fifth: 0);
        var shown = WritePeaksWithout(hidden, folder);

        var levels = await PredictAsync(hidden, shown);

        Assert.InRange(levels.Count, hidden.Count - 2, hidden.Count);
        Assert.InRange(ErrorOf(levels, hidden), 0, 0.70);
        AssertCalibrated(levels, hidden);

        await using var service = await EmptyStore.ServeAsync();
        var dams = folder.Write("dams.csv", Dams);
        var import = await service.JsonAsync("import", Sites, shown, dams, "--design-return-period", "hazard=High:1000");

        Assert.DoesNotContain(import["unfitted"]!.AsArray(), site => levels.ContainsKey((string)site!["site"]!));
        foreach (var (site, byFit) in levels.Take(20))
        {
            var stored = (await service.Api.GetAsync($"sites/{site}"))["returnLevels"]!;
            Assert.Equal(1, (double)stored[3]!["level"]! / (double)byFit[2]!["level"]!, 1e-6);
        }

        AssertRanked(await service.JsonAsync("report", "default", "--from", "2030", "--years", "1"));

        (
            await service.RunAsync(
                "import",
                dams,
                "--design-return-period",
                "hazard=High:1000",
                "--link-within",
                "100",
                "--revise"
            )
        ).Succeeded();
        var linked = (await service.JsonAsync("report", "default"))["assets"]!.AsArray().ToDictionary(dam => (string)dam!["id"]!);
        Assert.Equal("at-XX1", (string?)linked["XX1"]!["site"]);
        Assert.StartsWith("06", (string?)linked["XX5"]!["site"]);

        // The gauges are in cfs, and a site without a unit must not take theirs for a capacity in m3/s.
        var reach = folder.Write("reach.csv", "id,lat,lon,drainage_km2\nreach,40.9,-97.0,130\n");
        var weir = folder.Write("weir.csv", "id,site,capacity (m3/s)\nweir,reach,42.475\n");
        (await service.RunAsync("import", reach, weir)).Succeeded();
        var risks = (await service.JsonAsync("report", "default", "--years", "1"))["assets"]!
            .AsArray()
            .ToDictionary(asset => (string)asset!["id"]!, asset => (double)asset!["failureProbability"]!);
        Assert.Equal(risks["XX1"], risks["weir"], 0.005);
        (await service.RunAsync("verify")).Succeeded();
    }

    /// <summary>Every fifth gauge that has 20 years, a positive median and a drainage area.</summary>
    private static Dictionary<string, double[]> HiddenRecords(int fifth)
    {
        var withArea = Rows(Sites).Where(site => site[^1].Length > 0 && Number(site[^1]) > 0).Select(site => site[0]).ToHashSet();
        return Rows(Peaks)
            .Where(peak => peak[3].Length > 0 && withArea.Contains(peak[0]))
            .GroupBy(peak => peak[0], (site, rows) => (Site: site, Rows: rows.ToList()))
            .Where(gauge => gauge.Rows.DistinctBy(peak => peak[1]).Count() >= 20)
            .Select(gauge => (gauge.Site, Floods: gauge.Rows.Select(peak => Number(peak[3])).ToArray()))
            .Where(gauge => gauge.Floods.Median() > 0)
            .OrderBy(gauge => gauge.Site, StringComparer.Ordinal)
            .Where((_, index) => index % 5 == fifth)
            .ToDictionary();
    }

    private static string WritePeaksWithout(Dictionary<string, double[]> hidden, ScratchFolder folder)
    {
        var shown = File.ReadLines(Peaks).Where(line => !hidden.ContainsKey(line.Split(',')[0]));
        return folder.Write("peaks.csv", string.Join('\n', shown));
    }

    /// <returns>By hidden gauge, its 2-, 10- and 100-year levels.</returns>
    private static async Task<Dictionary<string, JsonNode>> PredictAsync(Dictionary<string, double[]> hidden, string shown)
    {
        var fits = await Tool.JsonAsync("fit", shown, "--sites", Sites, "--ungauged", "--return-periods", "2,10,100");
        return fits.AsArray()
            .Where(fit => hidden.ContainsKey((string)fit!["site"]!) && fit["returnLevels"] is not null)
            .ToDictionary(fit => (string)fit!["site"]!, fit => fit!["returnLevels"]!);
    }

    /// <summary>The root mean square of ln(2-year flood ÷ the record's median).</summary>
    private static double ErrorOf(Dictionary<string, JsonNode> levels, Dictionary<string, double[]> hidden) =>
        levels.Select(site => Math.Log((double)site.Value[0]!["level"]! / hidden[site.Key].Median())).RootMeanSquare();

    private static void AssertCalibrated(Dictionary<string, JsonNode> levels, Dictionary<string, double[]> hidden)
    {
        double Level(string site, int index, string kind) => (double)levels[site][index]![kind]!;
        double PassedOverPromised(int index, double period) =>
            levels.Keys.Sum(site => hidden[site].Count(flood => flood > Level(site, index, "predictive")))
            / levels.Keys.Sum(site => hidden[site].Length / period);

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{levels.Count} of {hidden.Count} gauges, error {ErrorOf(levels, hidden):F2}, "
                + $"ratios {PassedOverPromised(1, 10):F2} and {PassedOverPromised(2, 100):F2}"
        );
        Assert.InRange(PassedOverPromised(1, 10), 0.7, 1.3);
        Assert.InRange(PassedOverPromised(2, 100), 0.6, 1.6);
    }

    private static void AssertRanked(JsonNode report)
    {
        var dams = report["assets"]!.AsArray().ToDictionary(dam => (string)dam!["id"]!, dam => dam!);
        var reasons = report["unassessed"]!.AsArray().ToDictionary(dam => (string)dam!["id"]!, dam => (string)dam!["reason"]!);
        IEnumerable<string?> Codes(string dam) => dams[dam]["cautions"]!.AsArray().Select(caution => (string?)caution!["code"]);

        Assert.Equal(["XX1", "XX3", "XX2"], dams.Keys.OrderByDescending(dam => (double)dams[dam]["failureProbability"]!));
        Assert.Equal(2, Codes("XX1").Intersect(["ungauged", "storage-ignored"]).Count());
        Assert.Equal(2, Codes("XX3").Intersect(["ungauged", "assumed-capacity"]).Count());
        Assert.Contains("no capacity", reasons["XX4"]);
        Assert.Contains("drainage area", reasons["XX5"]);
        Assert.Contains("km away", reasons["XX6"]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Rows(string file)
    {
        using var parser = new TextFieldParser(file) { Delimiters = [","] };
        parser.ReadFields();
        while (parser.ReadFields() is { } row)
        {
            yield return row;
        }
    }
}
