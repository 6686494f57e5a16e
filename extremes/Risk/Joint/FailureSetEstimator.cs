using Freeboard.Extremes.Risk;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tails;

/// <summary>
/// Estimates the probability of a failure set that lies beyond the data (de Haan, undated, equation 2 and "The estimator"). It
/// shrinks the set by a factor c until it holds observations, counts them, and divides by c. The code inflates the points
/// instead, which is equivalent and linear in each load.
/// </summary>
internal sealed class FailureSetEstimator(
    double[] firsts,
    double[] seconds,
    TailEstimate first,
    TailEstimate second,
    int k,
    int events
)
{
    public const int Resamples = 200;
    private const double MaxLogFactor = 60;

    public static FailureSetEstimator Of(JointTail tail) =>
        new(
            [.. tail.Points.Select(point => point[0])],
            [.. tail.Points.Select(point => point[1])],
            tail.First,
            tail.Second,
            tail.K,
            tail.Events
        );

    /// <summary>Bootstrap copies, with both margins estimated afresh. Those whose margins are undefined are left out.</summary>
    public static List<FailureSetEstimator> Resample(JointTail tail)
    {
        var random = new Random(1);
        var copies = new List<FailureSetEstimator>();
        for (var copy = 0; copy < Resamples; copy++)
        {
            // Only the extreme points are stored. So first draw how many of a full resample would be among them.
            var count = Binomial.Sample(random, (double)tail.Points.Count / tail.Events, tail.Events);
            var points = Enumerable.Range(0, count).Select(_ => tail.Points[random.Next(tail.Points.Count)]).ToList();
            double[] firsts = [.. points.Select(point => point[0])],
                seconds = [.. points.Select(point => point[1])];
            if (
                TailEstimate.ByMoments([.. firsts.OrderDescending()], tail.K) is { } first
                && TailEstimate.ByMoments([.. seconds.OrderDescending()], tail.K) is { } second
            )
            {
                copies.Add(new FailureSetEstimator(firsts, seconds, first, second, tail.K, tail.Events));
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
        var (low, high) = (Math.Log((double)wanted / events), MaxLogFactor);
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

    /// <summary>
    /// Inflates one load. A load outside its margin's estimated range has no return period, so it is left unchanged.
    /// </summary>
    private static double Inflate(double load, (double Offset, double Slope, double Bound) by, double shape) =>
        shape != 0 && shape * (load - by.Bound) <= 0 ? load : by.Offset + (by.Slope * load);
}
