namespace Freeboard.Benchmarks.Service;

/// <summary>Each drives a real <c>freeboard serve</c> from outside, with fsync on.</summary>
internal static class ServiceBenchmarks
{
    public const int Sites = 10_000;

    public static IReadOnlyList<Benchmark> All { get; } =
    [
        new("import", PortfolioBenchmarks.ImportAsync),
        new("update", PortfolioBenchmarks.UpdateAsync),
        new("restart", PortfolioBenchmarks.RestartAsync),
        new("simulate", SimulationBenchmarks.AgainstNumPyAsync),
        new("scale", SimulationBenchmarks.ScaleAsync),
        new("writes", WriteBenchmark.RunAsync),
    ];

    public static string SiteId(int index) => $"demo-{index + 1:D4}";

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = System.Diagnostics.Stopwatch.GetTimestamp();
        await work();
        return System.Diagnostics.Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
