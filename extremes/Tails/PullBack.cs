using Freeboard.Extremes.Risk;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tails;

/// <summary>
/// De Haan's estimator for a failure set beyond the data: shrink the set by a factor c until it holds observations, count
/// them, and divide by c. Shrinking the set is the same as inflating the points, which is linear in each load.
/// </summary>
internal sealed class PullBack(double[] firsts, double[] seconds, TailEstimate first, TailEstimate second, int k, int events)
{
    public const int Resamples = 200;
    private const double LargestLogFactor = 60;

    public static PullBack Of(JointTail tail) =>
        new(
            [.. tail.Points.Select(point => point[0])],
            [.. tail.Points.Select(point => point[1])],
            tail.First,
            tail.Second,
            tail.K,
            tail.Events
        );

    /// <summary>Bootstrap copies, with both margins estimated afresh. Those whose margins are undefined are left out.</summary>
    public static List<PullBack> Resample(JointTail tail)
    {
        var random = new Random(1);
        var copies = new List<PullBack>();
        for (var copy = 0; copy < Resamples; copy++)
        {
            // Of a resample of all events, only the draws that land on a stored point matter.
            var count = Binomial.Sample(random, (double)tail.Points.Count / tail.Events, tail.Events);
            var points = Enumerable.Range(0, count).Select(_ => tail.Points[random.Next(tail.Points.Count)]).ToList();
            double[] firsts = [.. points.Select(point => point[0])],
                seconds = [.. points.Select(point => point[1])];
            if (
                TailEstimate.ByMoments([.. firsts.OrderDescending()], tail.K) is { } first
                && TailEstimate.ByMoments([.. seconds.OrderDescending()], tail.K) is { } second
            )
            {
                copies.Add(new PullBack(firsts, seconds, first, second, tail.K, tail.Events));
            }
        }

        return copies;
    }

    /// <summary>
    /// The chance that one event fails, when its loads are multiplied by a gain and the second is then shifted.
    /// </summary>
    public double PerEvent(FailureSet set, double gain = 1, double shift = 0)
    {
        // Half of k keeps the shrunken set inside the region where both margins were estimated.
        var wanted = Math.Max(1, k / 2);
        var (low, high) = (Math.Log((double)wanted / events), LargestLogFactor);
        if (Count(set, high, gain, shift) < wanted)
        {
            return 0;
        }

        while (high - low > 1e-5)
        {
            var middle = (low + high) / 2;
            (low, high) = Count(set, middle, gain, shift) < wanted ? (middle, high) : (low, middle);
        }

        return Math.Min(1, wanted / (events * Math.Exp(high)));
    }

    private int Count(FailureSet set, double logFactor, double gain, double shift)
    {
        var (x, y) = (first.Inflation(logFactor), second.Inflation(logFactor));
        var count = 0;
        for (var index = 0; index < firsts.Length; index++)
        {
            var (one, other) = (Inflate(firsts[index], x, first.Shape), Inflate(seconds[index], y, second.Shape));
            count += set.Contains(gain * one, (gain * other) + shift) ? 1 : 0;
        }

        return count;
    }

    /// <summary>A load outside its margin's estimated range has no return period to inflate, and stays.</summary>
    private static double Inflate(double load, (double Offset, double Slope, double Bound) by, double shape) =>
        shape != 0 && shape * (load - by.Bound) <= 0 ? load : by.Offset + (by.Slope * load);
}
