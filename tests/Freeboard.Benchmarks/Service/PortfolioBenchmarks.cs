using Freeboard.Testing;
using MathNet.Numerics.Statistics;
using static Freeboard.Benchmarks.Service.ServiceBenchmarks;

namespace Freeboard.Benchmarks.Service;

/// <summary>Against the time that R's <c>evd::fgev</c> needs merely to fit as many gauges.</summary>
internal static class PortfolioBenchmarks
{
    private const string Report = "portfolios/demo/report?from=2030&years=50";
    private const int SharedGauges = 1_677;

    /// <summary>From launching the tool to its exit, into a service that has just been started on an empty store.</summary>
    public static async Task<object> ImportAsync()
    {
        string[] names = ["sites", "peaks", "assets"];
        var files = names.Select(name => SharedData.PathOf($"usgs-portfolio/{name}.csv")).ToList();
        var runs = new List<double>();
        for (var run = 0; run < 3; run++)
        {
            await using var service = await RunningService.StartAsync();
            await ReadyAsync(service);
            runs.Add(await SecondsAsync(async () => (await service.RunAsync(["import", .. files])).Succeeded()));
        }

        return (await EvdOnPortfolio.MeasureAsync(SharedGauges)).Against(runs.Median(), new { Runs = runs });
    }

    public static async Task<object> UpdateAsync()
    {
        await using var service = await RunningService.StartOnDemoAsync(Sites);
        var runs = await UpdatesAsync(service.Api, $"{Report}&summary=true", year: 2025);
        return (await EvdOnPortfolio.MeasureAsync(Sites)).Against(runs.Median(), new { SlowestSeconds = runs.Max() });
    }

    /// <summary>The seconds that one observation and a fresh summary take, at each of 21 sites.</summary>
    public static async Task<List<double>> UpdatesAsync(Api api, string summary, int year)
    {
        var expected = (double)(await api.GetAsync(summary))["expectedFailures"]!;
        var runs = new List<double>();
        for (var site = 0; site < 21; site++)
        {
            runs.Add(
                await SecondsAsync(async () =>
                {
                    await api.PostAsync($"sites/{SiteId(site)}/observations", new[] { new { Year = year, Value = 1_000 } });
                    var fresh = (double)(await api.GetAsync(summary))["expectedFailures"]!;
                    expected = fresh != expected ? fresh : throw new InvalidOperationException("The summary did not move.");
                })
            );
        }

        return runs;
    }

    /// <summary>The whole report, with every asset, counted from the launch of the service and its database.</summary>
    public static async Task<object> RestartAsync()
    {
        await using var service = await RunningService.StartOnDemoAsync(Sites);
        var (starts, reports) = (new List<double>(), new List<double>());
        for (var run = 0; run < 3; run++)
        {
            await service.StopAsync();
            starts.Add(
                await SecondsAsync(async () =>
                {
                    await service.RestartAsync();
                    await ReadyAsync(service);
                })
            );
            reports.Add(await SecondsAsync(() => service.Api.Http.GetByteArrayAsync(Report)));
        }

        var totals = starts.Zip(reports, (start, report) => start + report);
        return (await EvdOnPortfolio.MeasureAsync(Sites)).Against(totals.Median(), new { StartSeconds = starts.Median() });
    }

    private static async Task ReadyAsync(RunningService service)
    {
        while (!(await service.Api.Http.GetAsync("/health/ready")).IsSuccessStatusCode)
        {
            await Task.Delay(20);
        }
    }
}
