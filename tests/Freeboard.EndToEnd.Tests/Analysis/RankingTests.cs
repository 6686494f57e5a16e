using System.Globalization;
using Freeboard.EndToEnd.Tests.Browser;
using Freeboard.EndToEnd.Tests.Service;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using MathNet.Numerics.Statistics;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Analysis;

public class RankingTests(SharedService shared)
{
    private const int Split = 1995;

    private static readonly string[] Figures = ["all", "riskiest", "safest", "logLoss"];

    private static string Data(string name) => SharedData.PathOf($"tide-portfolio/{name}.csv");

    /// <summary>The backtest is done here as a user could do it, with nothing but import and report.</summary>
    [Fact]
    public async Task The_backtest_gives_the_figures_that_import_and_report_give()
    {
        var peaks = Rows("series").ToLookup(row => row[0], row => (Year: (int)Number(row[1]), Value: Number(row[2])));
        List<double> Between(string site, int after, int last) =>
            [.. peaks[site].Where(peak => peak.Year > after && peak.Year <= last).Select(peak => peak.Value).OrderDescending()];

        var kept = peaks
            .Select(site => (Site: site.Key, Values: Between(site.Key, 0, Split)))
            .Where(site =>
                site.Values.Count >= 25
                && site.Values.Distinct().Count() > 10
                && Between(site.Site, Split, Split + 20).Count >= 10
            )
            .ToDictionary();
        var assets = kept.SelectMany(site =>
            new[] { site.Value[2], site.Value[0], site.Value[0] + ((site.Value[0] - site.Value.Median()) / 2) }.Select(
                (capacity, index) => FormattableString.Invariant($"{site.Key}-{index},{site.Key},{capacity}")
            )
        );
        await using var service = await EmptyStore.ServeAsync();
        string Write(string name, Func<string[], bool> keeps) =>
            service.Scratch.Write(
                $"{name}.csv",
                string.Join('\n', File.ReadLines(Data(name)).Where((line, index) => index == 0 || keeps(line.Split(','))))
            );
        (
            await service.RunAsync(
                "import",
                Write("sites", row => kept.ContainsKey(row[0])),
                Write("series", row => kept.ContainsKey(row[0]) && Number(row[1]) <= Split),
                service.Scratch.Write("assets.csv", string.Join('\n', ["id,site,capacity", .. assets]))
            )
        ).Succeeded();

        var rows = new List<Row>();
        foreach (var start in new[] { Split, Split + 10 })
        {
            var report = await service.JsonAsync("report", "--from", $"{start + 5}", "--years", "1");
            rows.AddRange(
                from asset in report["assets"]!.AsArray()
                let decade = Between((string)asset["site"]!, start, start + 10)
                where decade.Count > 0
                select new Row(
                    (double)asset["failureProbability"]!,
                    decade.Count,
                    decade.Count(value => value > (double)asset["capacity"]!)
                )
            );
        }

        var ranking = (
            await Tool.JsonAsync("backtest", Data("series"), "--sites", Data("sites"), "--split", $"{Split}", "--ranking")
        )["ranking"]!;

        rows.Sort((left, right) => left.Chance.CompareTo(right.Chance));
        Assert.Equal(Ratio(rows), (double)ranking["all"]!, 1e-9);
        Assert.Equal(Ratio(rows.TakeLast((int)Math.Ceiling(0.05 * rows.Count))), (double)ranking["riskiest"]!, 1e-9);
        Assert.Equal(Ratio(rows.Take((int)Math.Ceiling(0.2 * rows.Count))), (double)ranking["safest"]!, 1e-9);
        Assert.Equal(rows.Sum(row => row.Loss) / rows.Sum(row => row.Years), (double)ranking["logLoss"]!, 1e-9);
    }

    [Fact]
    public async Task A_stored_portfolio_is_backtested_like_its_files_in_the_tool_and_in_the_browser()
    {
        Chromium.Locate();
        var service = await shared.GetAsync();
        string[] means = ["--mean-sea-level", Data("mean-sea-level")];
        var plot = service.Scratch.PathOf("ranking.svg");
        (await service.RunAsync(["import", Data("sites"), Data("series"), .. means, "--portfolio", "tides"])).Succeeded();

        var ofFiles = await Tool.JsonAsync([
            "backtest",
            Data("series"),
            "--sites",
            Data("sites"),
            .. means,
            "--split",
            "1975,1995",
            "--ranking",
        ]);
        var stored = await service.JsonAsync("portfolio", "backtest", "tides", "--split", "1975,1995", "--plot", plot);

        Assert.All(Figures, name => Assert.Equal((double)ofFiles["ranking"]![name]!, (double)stored[name]!, 1e-9));
        Assert.Contains("Promised against observed", File.ReadAllText(plot));
        Assert.Equal(400, (await service.Api.TryAsync(HttpMethod.Get, "portfolios/tides/backtest?split=1700")).Status);
        Assert.Equal(400, (await service.Api.TryAsync(HttpMethod.Get, "portfolios/tides/backtest?split=soon")).Status);

        await using var visit = await Visit.StartAsync(service.Url, "backtest?portfolio=tides");
        await visit.Field("Last years seen").FillAsync("1975,1995");
        await visit.PressAsync("Run the backtest");
        await Expect(visit.Card("Result"))
            .ToContainTextAsync(FormattableString.Invariant($"The safest 20% flooded{(double)stored["safest"]!:0.00}"));
        await Expect(visit.Card("Promised against observed").Locator(".chart circle")).ToHaveCountAsync(10);
        Assert.Empty(visit.Faults);
    }

    private static IEnumerable<string[]> Rows(string name) => File.ReadLines(Data(name)).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Ratio(IEnumerable<Row> rows) => rows.Sum(row => row.Passed) / rows.Sum(row => row.Chance * row.Years);

    private sealed record Row(double Chance, int Years, int Passed)
    {
        public double Loss =>
            -(Passed * Math.Log(Math.Max(Chance, 1e-6))) - ((Years - Passed) * Math.Log(1 - Math.Max(Chance, 1e-6)));
    }
}
