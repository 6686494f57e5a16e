using Freeboard.Testing;
using MathNet.Numerics.Distributions;
using static Freeboard.Benchmarks.Service.ServiceBenchmarks;

namespace Freeboard.Benchmarks.Service;

/// <summary>Imports one site with 5 million five-minute readings and an asset, while another site is written to.</summary>
internal static class LongImportBenchmark
{
    private const int Rows = 5_000_000;
    private const double AllowedGigabytes = 2;
    private const double AllowedWaitSeconds = 2;

    /// <summary>
    /// The ratio is the smaller of what is allowed over what was measured, for memory and for the longest write.
    /// </summary>
    public static async Task<object> RunAsync()
    {
        await using var service = await RunningService.StartOnDemoAsync(sites: 100);
        var readings = service.Scratch.PathOf("readings.csv");
        await File.WriteAllLinesAsync(readings, Readings().Prepend("site,date,value"));
        var assets = service.Scratch.Write("assets.csv", "id,site,design_return_period\nweir,long,100\n");
        var import = SecondsAsync(async () =>
            (await service.RunAsync("import", readings, assets, "--portfolio", "long")).Succeeded()
        );

        var waits = new List<double>();
        while (await Task.WhenAny(import, Task.Delay(100)) != import)
        {
            var observation = new[] { new { Year = 1944 - (waits.Count / 100), Value = 200 } };
            waits.Add(
                await SecondsAsync(() => service.Api.PostAsync($"sites/{SiteId(waits.Count % 100)}/observations", observation))
            );
        }

        var (seconds, gigabytes) = (await import, PeakGigabytes(service.Process));
        var report = await service.Api.GetAsync("portfolios/long/report");
        return new
        {
            Seconds = seconds,
            AssessedAssets = report["assets"]!.AsArray().Count,
            PeakGigabytes = gigabytes,
            OtherWrites = waits.Count,
            LongestWriteSeconds = waits.Max(),
            Ratio = Math.Min(AllowedGigabytes / gigabytes, AllowedWaitSeconds / waits.Max()),
        };
    }

    private static IEnumerable<string> Readings()
    {
        var (random, logFlow) = (new Random(1), 0.0);
        for (var row = 0; row < Rows; row++)
        {
            logFlow = (0.999 * logFlow) + Normal.Sample(random, 0, 0.03);
            yield return $"long,{new DateTime(1975, 1, 1).AddMinutes(5 * row):yyyy-MM-ddTHH:mm},{100 * Math.Exp(logFlow):0.00}";
        }
    }
}
