namespace Freeboard.Benchmarks;

/// <param name="Run">
/// Runs ours and the baseline. Returns figures that include <c>ratio</c>, where larger is better for us.
/// </param>
internal sealed record Benchmark(string Name, Func<Task<object>> Run);
