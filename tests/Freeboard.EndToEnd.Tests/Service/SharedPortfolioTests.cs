using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Service;

public class SharedPortfolioTests
{
    private const string Gauge = "06879900";

    private static readonly string[] Report = ["report", "usgs", "--from", "2030", "--years", "50"];

    [Fact]
    public async Task A_real_portfolio_is_imported_updated_remembered_and_survives_a_kill()
    {
        var files = new[] { "sites", "peaks", "assets" }
            .Select(name => SharedData.PathOf($"usgs-portfolio/{name}.csv"))
            .ToArray();
        await using var service = await EmptyStore.ServeAsync();

        (await service.RunAsync(["import", .. files, "--portfolio", "usgs"])).Succeeded();
        var first = await service.JsonAsync(Report);

        Assert.Equal(IdsIn(files[0]), Ids(first["sites"]).Order());
        Assert.Equal(IdsIn(files[2]), Ids(first["assets"]).Concat(Ids(first["unassessed"])).Order());
        Assert.Equal((1_677, 3_007), ((int)first["siteCount"]!, (int)first["assetCount"]!));

        AssertBelievable(await service.JsonAsync("report", "usgs", "--from", "2026", "--years", "1"), files[1]);

        Assert.Equal(0, (int)(await service.JsonAsync("pool", "usgs"))["sites"]!);
        var events = (await service.Api.LogAsync()).Count;
        (await service.RunAsync(["import", .. files, "--portfolio", "usgs"])).Succeeded();
        Assert.Equal(events, (await service.Api.LogAsync()).Count);

        var momentEarlier = DateTime.UtcNow.ToString("O");
        var record = (await service.JsonAsync("observations", Gauge)).AsArray().Max(peak => (double?)peak!["value"]);
        (await service.RunAsync("observe", Gauge, "2025", $"{2 * record}")).Succeeded();
        var second = await service.JsonAsync(Report);

        Assert.All(first["assets"]!.AsArray().Zip(second["assets"]!.AsArray()), pair =>
            Assert.True(
                (string?)pair.First!["site"] == Gauge
                    ? (double)pair.Second!["annualProbability"]! > (double)pair.First["annualProbability"]!
                    : JsonNode.DeepEquals(pair.First, pair.Second)
            )
        );
        Assert.Contains(second["assets"]!.AsArray(), asset => (string?)asset!["site"] == Gauge);
        Assert.Equal(first.ToJsonString(), (await service.JsonAsync([.. Report, "--as-of", momentEarlier])).ToJsonString());

        var others = IdsIn(files[0]).Where(site => site != Gauge).Take(50).ToList();
        var acknowledged = await Task.WhenAll(others.Select(site => service.Api.ObserveAsync(site, 2025, 1_234)));
        var third = await service.JsonAsync(Report);
        await service.Process.KillAsync();
        await service.RestartAsync();

        Assert.All(acknowledged, answer => Assert.Equal(200, answer.Status));
        foreach (var site in others)
        {
            Assert.Equal(1_234, (double)(await service.Api.GetAsync($"sites/{site}"))["lastObservation"]!["value"]!);
        }

        // A few sites without assets are ungauged, and may have followed their donors since. So the past is compared whole.
        Assert.Equal(third["assets"]!.ToJsonString(), (await service.JsonAsync(Report))["assets"]!.ToJsonString());
        var thirdAgain = await service.JsonAsync([.. Report, "--as-of", (string)third["asOf"]!]);
        Assert.Equal(third.ToJsonString(), thirdAgain.ToJsonString());
        Assert.Equal(first.ToJsonString(), (await service.JsonAsync([.. Report, "--as-of", momentEarlier])).ToJsonString());
        (await service.RunAsync("verify")).Succeeded();
    }

    /// <summary>
    /// The dams were designed for floods of 100 to 10,000 years, so neither end of the ranking may be far from that.
    /// </summary>
    private static void AssertBelievable(JsonNode report, string peaks)
    {
        var recent = File.ReadLines(peaks)
            .Select(line => line.Split(','))
            .Where(row => row[1].StartsWith('2') && row[3].Length > 0)
            .Select(row => row[0])
            .ToHashSet();
        var dams = report["assets"]!.AsArray().Select(dam => dam!).ToList();
        var onOldRecords = dams.FindAll(dam => !recent.Contains((string)dam["site"]!));

        Assert.InRange(dams.Max(dam => (double)dam["annualProbability"]!), 0.01, 0.15);
        Assert.InRange(dams.Count(dam => (double)dam["annualProbability"]! < 1e-4), 0, 10);
        Assert.InRange(onOldRecords.Count, 1_400, 1_500);
        Assert.All(onOldRecords, dam =>
            Assert.Contains(dam["cautions"]!.AsArray(), each => (string?)each!["code"] == "stale-record")
        );
    }

    private static List<string> IdsIn(string file) =>
        [.. File.ReadLines(file).Skip(1).Select(line => line.Split(',')[0]).Order()];

    private static IEnumerable<string> Ids(JsonNode? list) => list!.AsArray().Select(item => (string)item!["id"]!);
}
