using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.Testing;
using static Freeboard.Benchmarks.Service.ServiceBenchmarks;

namespace Freeboard.Benchmarks.Service;

internal static class SimulationBenchmarks
{
    private const int SimulatedYears = 10_000;
    private const string Window = "from=2030&years=1";

    /// <summary>Ours is a whole job: it also estimates the dependence, and simulates both bounding cases and the tail.</summary>
    public static async Task<object> AgainstNumPyAsync()
    {
        var interpreter = await PythonAsync();
        await using var service = await RunningService.StartOnDemoAsync(Sites);
        var report = await service.Api.GetAsync($"portfolios/demo/report?{Window}");
        var (seconds, result) = await SimulateAsync(service);
        await service.StopAsync();

        var input = new JsonObject
        {
            ["assets"] = report["assets"]!.DeepClone(),
            ["fit"] = result["dependenceFit"]!.DeepClone(),
            ["years"] = SimulatedYears,
        };
        var script = Repository.PathOf("tests/Freeboard.Benchmarks/Service/dense_copula.py");
        var python = new ProcessStartInfo(interpreter, [script, service.Scratch.Write("input.json", input.ToJsonString())]);

        // OpenBLAS must be free to choose its fastest kernels.
        python.Environment.Remove("OPENBLAS_CORETYPE");
        python.Environment.Remove("OPENBLAS_L2_SIZE");
        var baseline = JsonNode.Parse((await Tool.RunAsync(python)).Succeeded().Output)!;
        return new
        {
            Seconds = seconds,
            Mean = (double)result["failures"]!["mean"]!,
            Sd = (double)result["failures"]!["sd"]!,
            NumPy = baseline,
            Ratio = (double)baseline["seconds"]! / seconds,
        };
    }

    /// <summary>The ratio is the allowed growth, 12, over the worst growth of a time or of memory.</summary>
    public static async Task<object> ScaleAsync()
    {
        var (small, large) = (await MeasureAsync(Sites), await MeasureAsync(10 * Sites));
        double[] growth =
        [
            large.ReportSeconds / small.ReportSeconds,
            large.SimulationSeconds / small.SimulationSeconds,
            large.PeakGigabytes / small.PeakGigabytes,
        ];
        return new
        {
            Small = small,
            Large = large,
            Growth = growth,
            Ratio = 12 / growth.Max(),
        };
    }

    private static async Task<string> PythonAsync()
    {
        const string Find = "for p in python3 /usr/bin/python3; do $p -c 'import numpy, scipy' && exec echo $p; done";
        var found = (await Tool.RunAsync(new ProcessStartInfo("sh", ["-c", Find]))).Output.Trim();
        return found.Length > 0
            ? found
            : throw new InvalidOperationException("The baseline needs NumPy and SciPy: pip install numpy scipy.");
    }

    private static async Task<Measurement> MeasureAsync(int sites)
    {
        await using var service = await RunningService.StartOnDemoAsync(sites);
        var report = await SecondsAsync(() => service.Api.GetAsync($"portfolios/demo/report?{Window}&summary=true"));
        var (simulation, _) = await SimulateAsync(service);
        return new Measurement(sites, report, simulation, PeakGigabytes(service.Process));
    }

    private static async Task<(double Seconds, JsonNode Result)> SimulateAsync(RunningService service)
    {
        JsonNode? job = null;
        var request = new
        {
            From = 2030,
            Years = 1,
            Trials = SimulatedYears,
        };
        var seconds = await SecondsAsync(async () =>
            job = await service.Api.AwaitJobAsync(await service.Api.PostAsync("portfolios/demo/simulations", request))
        );
        return (seconds, job!["result"] ?? throw new InvalidOperationException($"The job failed: {job["failure"]}"));
    }

    private sealed record Measurement(int Sites, double ReportSeconds, double SimulationSeconds, double PeakGigabytes);
}
