namespace Freeboard.Benchmarks.Mathematics;

/// <summary>Processor time, because on a busy machine the clock flatters whichever side has the shorter pass.</summary>
internal static class Timing
{
    private const int Batches = 5;
    private const double BatchSeconds = 0.3;
    private const double WarmUpSeconds = 2;

    /// <summary>Of one pass, in the quickest of several batches, once the compiler has settled.</summary>
    public static double Seconds(Action pass)
    {
        Repeat(pass, WarmUpSeconds);
        return Enumerable.Range(0, Batches).Min(_ => Repeat(pass, BatchSeconds));
    }

    private static double Repeat(Action pass, double seconds)
    {
        var start = Environment.CpuUsage.TotalTime;
        for (var passes = 1; ; passes++)
        {
            pass();
            var used = (Environment.CpuUsage.TotalTime - start).TotalSeconds;
            if (used >= seconds)
            {
                return used / passes;
            }
        }
    }
}
