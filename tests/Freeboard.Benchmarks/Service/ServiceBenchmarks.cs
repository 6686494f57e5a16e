using System.Diagnostics;
using System.Globalization;
using Freeboard.Testing;

namespace Freeboard.Benchmarks.Service;

/// <summary>Each drives a real <c>freeboard serve</c> from outside, with fsync on.</summary>
internal static class ServiceBenchmarks
{
    public const int Sites = 10_000;

    public static IReadOnlyList<Benchmark> All { get; } =
    [
        WithNativeTool("import", PortfolioBenchmarks.ImportAsync),
        WithNativeTool("update", PortfolioBenchmarks.UpdateAsync),
        WithNativeTool("restart", PortfolioBenchmarks.RestartAsync),
        WithNativeTool("simulate", SimulationBenchmarks.AgainstNumPyAsync),
        new("scale", SimulationBenchmarks.ScaleAsync),
        WithNativeTool("writes", WriteBenchmark.RunAsync),
        WithNativeTool("silos", SilosBenchmark.RunAsync),
        WithNativeTool("shards", ShardBenchmarks.MemoryAsync),
        WithNativeTool("million", ShardBenchmarks.MillionAsync),
        WithNativeTool("long-import", LongImportBenchmark.RunAsync),
        new("log", LogBenchmark.RunAsync),
    ];

    public static string SiteId(int index) => $"demo-{index + 1:D4}";

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The most memory that a process has held.</summary>
    public static double PeakGigabytes(ToolProcess process)
    {
        var line = File.ReadLines($"/proc/{process.Id}/status")
            .First(line => line.StartsWith("VmHWM:", StringComparison.Ordinal));
        var kibibytes = double.Parse(line["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture);
        return kibibytes * 1_024 / 1e9;
    }

    /// <summary>First compiles the tool with ReadyToRun, as <c>dotnet pack</c> does.</summary>
    private static Benchmark WithNativeTool(string name, Func<Task<object>> run) =>
        new(name, async () =>
        {
            Tool.Folder = Repository.PathOf("artifacts/benchmark-tool");
            string[] native = ["-c", "Release", "--use-current-runtime", "-p:PublishReadyToRun=true"];
            string[] publish = ["publish", Repository.PathOf("client/Freeboard.Cli"), .. native, "-o", Tool.Folder];
            (await Tool.RunAsync(new ProcessStartInfo("dotnet", publish))).Succeeded();
            return await run();
        });
}
