namespace Freeboard.Benchmarks.Browser;

internal static class BrowserBenchmarks
{
    public static IReadOnlyList<Benchmark> All { get; } = [new("dashboard", DashboardBenchmark.RunAsync)];
}
