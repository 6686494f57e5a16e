using System.Text.Json;
using Freeboard.Benchmarks;
using Freeboard.Benchmarks.Browser;
using Freeboard.Benchmarks.Files;
using Freeboard.Benchmarks.Mathematics;
using Freeboard.Benchmarks.Service;

Benchmark[] benchmarks =
[
    .. MathematicsBenchmarks.All,
    .. ServiceBenchmarks.All,
    .. BrowserBenchmarks.All,
    ReadBenchmark.Definition,
];
var chosen = benchmarks.FirstOrDefault(benchmark => args is [var name] && benchmark.Name == name);
if (chosen is null)
{
    Console.Error.WriteLine($"Name one benchmark: {string.Join(", ", benchmarks.Select(benchmark => benchmark.Name))}.");
    return 2;
}

Console.WriteLine(JsonSerializer.Serialize(await chosen.Run(), JsonSerializerOptions.Web));
return 0;
