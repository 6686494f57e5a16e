using System.Diagnostics;
using Freeboard.Formats;
using Freeboard.Testing;

namespace Freeboard.Benchmarks.Files;

/// <summary>
/// Reads ten million hourly values, against one million as the baseline. A ratio of 1 is time in step with size.
/// </summary>
internal static class ReadBenchmark
{
    private const int RowsPerSite = 1_000_000;

    public static Benchmark Definition { get; } = new("read", () => Task.FromResult(Run()));

    private static object Run()
    {
        using var folder = new ScratchFolder();
        var (small, large) = (Write(folder.PathOf("small.csv"), sites: 1), Write(folder.PathOf("large.csv"), sites: 10));
        SecondsToRead(small);
        var (baseline, ours) = (SecondsToRead(small), SecondsToRead(large));
        return new
        {
            ratio = 10 * baseline / ours,
            secondsForOneMillion = baseline,
            secondsForTenMillion = ours,
            peakMegabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20,
        };
    }

    private static double SecondsToRead(string path)
    {
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        var series = DataFile.Read(path).Series;
        return series.All(each => each.Observations.Count == RowsPerSite)
            ? Stopwatch.GetElapsedTime(started).TotalSeconds
            : throw new InvalidOperationException("Rows were lost.");
    }

    private static string Write(string path, int sites)
    {
        var (random, start) = (new Random(1), new DateTime(1910, 1, 1));
        var rows =
            from site in Enumerable.Range(0, sites)
            from hour in Enumerable.Range(0, RowsPerSite)
            select $"s{site},{start.AddHours(hour):yyyy-MM-dd HH:mm},{3 * random.NextDouble():F3}";
        File.WriteAllLines(path, rows.Prepend("site,date,value"));
        return path;
    }
}
