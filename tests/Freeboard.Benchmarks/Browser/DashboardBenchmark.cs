using System.Text;
using Freeboard.Testing;
using Microsoft.Playwright;

namespace Freeboard.Benchmarks.Browser;

/// <summary>The portfolio page with 25,000 assets, against the same page with 2,500 as the baseline.</summary>
internal static class DashboardBenchmark
{
    private const int Rounds = 7;
    private const int AssetsPerSite = 5;

    public static async Task<object> RunAsync()
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Locate() });
        await using var small = await LoadedServiceAsync(2_500);
        await using var large = await LoadedServiceAsync(25_000);

        // The browser's own first page is slow, which must not count against whichever portfolio goes first.
        var warmUp = await browser.NewPageAsync();
        await warmUp.GotoAsync($"{small.Url}/#/import");
        await warmUp.Locator("h1").WaitForAsync();
        await warmUp.CloseAsync();

        var (smallVisits, largeVisits) = (new List<PageTimes>(), new List<PageTimes>());
        for (var round = 0; round <= Rounds; round++)
        {
            smallVisits.Add(await PageTimes.MeasureAsync(browser, small.Url));
            largeVisits.Add(await PageTimes.MeasureAsync(browser, large.Url));
        }

        // Only the first visit waits for every asset to be assessed; the service then remembers each site's answer.
        var (baseline, ours) = (PageTimes.Median(smallVisits[1..]), PageTimes.Median(largeVisits[1..]));
        return new
        {
            ratio = baseline.FirstViewMs / ours.FirstViewMs,
            coldRatio = smallVisits[0].FirstViewMs / largeVisits[0].FirstViewMs,
            with2500 = baseline,
            with25000 = ours,
            coldFirstViewMsWith2500 = Math.Round(smallVisits[0].FirstViewMs),
            coldFirstViewMsWith25000 = Math.Round(largeVisits[0].FirstViewMs),
        };
    }

    private static async Task<RunningService> LoadedServiceAsync(int assetCount)
    {
        var random = new Random(1);
        var sites = new StringBuilder("id,lat,lon,unit\n");
        var peaks = new StringBuilder("site,year,value\n");
        var assets = new StringBuilder("id,name,site,lat,lon,design_return_period,value\n");
        for (var site = 0; site < assetCount / AssetsPerSite; site++)
        {
            var (north, east) = (32 + (15 * random.NextDouble()), -115 + (35 * random.NextDouble()));
            sites.AppendLine(null, $"s{site},{north:F4},{east:F4},cfs");
            for (var year = 1985; year < 2025; year++)
            {
                var gumbel = -Math.Log(-Math.Log(random.NextDouble()));
                peaks.AppendLine(null, $"s{site},{year},{1000 + (300 * gumbel):F0}");
            }

            for (var asset = 1; asset <= AssetsPerSite; asset++)
            {
                var place = $"{north + (0.1 * asset):F4},{east:F4}";
                assets.AppendLine(null, $"a{site}-{asset},Dam {site}-{asset},s{site},{place},{random.Next(20, 500)},1000000");
            }
        }

        var service = await RunningService.StartAsync();
        var paths = new[] { sites, peaks, assets }.Select(
            (text, index) => service.Scratch.Write($"{index}.csv", text.ToString())
        );
        (await service.RunAsync(["import", .. paths])).Succeeded();
        return service;
    }
}
