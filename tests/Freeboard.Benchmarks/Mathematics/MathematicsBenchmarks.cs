namespace Freeboard.Benchmarks.Mathematics;

internal static class MathematicsBenchmarks
{
    public static IReadOnlyList<Benchmark> All { get; } = [];
}
