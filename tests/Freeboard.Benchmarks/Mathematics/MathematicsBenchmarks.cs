namespace Freeboard.Benchmarks.Mathematics;

internal static class MathematicsBenchmarks
{
    public static IReadOnlyList<Benchmark> All { get; } =
    [
        new("fit", () => FitBenchmark.RunAsync(trend: false)),
        new("fit-trend", () => FitBenchmark.RunAsync(trend: true)),
        new("fit-default", FitBenchmark.RunDefaultAsync),
        new("bulletin17c", FitBenchmark.RunBulletin17cAsync),
        new("leyp", () => Task.FromResult(LeypBenchmark.Run())),
    ];
}
