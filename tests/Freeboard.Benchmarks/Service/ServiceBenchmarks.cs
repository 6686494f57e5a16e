namespace Freeboard.Benchmarks.Service;

internal static class ServiceBenchmarks
{
    public static IReadOnlyList<Benchmark> All { get; } = [];
}
