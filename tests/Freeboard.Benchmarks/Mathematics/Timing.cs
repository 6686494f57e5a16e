using System.Diagnostics;

namespace Freeboard.Benchmarks.Mathematics;

internal static class Timing
{
    private const int Passes = 5;
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The quickest of several passes, once the compiler has settled. Baselines are timed by their quickest too.
    /// </summary>
    public static double Seconds(Action pass)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
        {
            pass();
        }

        return Enumerable.Range(0, Passes).Min(_ =>
        {
            var start = Stopwatch.GetTimestamp();
            pass();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
    }
}
