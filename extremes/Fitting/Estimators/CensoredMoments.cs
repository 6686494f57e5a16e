using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// The expected moments algorithm: each value known only to lie beyond a limit is replaced by what the current Pearson III
/// fit expects of it, until the moments settle.
/// </summary>
internal sealed class CensoredMoments
{
    /// <summary>Beyond this the density is infinite at its bound, and a limit outside the range says nothing.</summary>
    private const double LargestSkew = 1.9;
    private const int MostRounds = 2000;

    // A leap is tried every few rounds, early on, and only while the steps clearly shrink.
    private const int RoundsPerLeap = 3;
    private const int MaxLeapingRounds = 30;
    private const double MaxShrinkage = 0.8;

    private readonly Moments start;
    private readonly List<(double Limit, Bound Bound, double Weight)> censored = [];
    private readonly double count;
    private readonly double exactCount;
    private readonly double sum;
    private readonly double squares;
    private readonly double cubes;

    /// <summary>The last solution, standardised. It is a good start for the next.</summary>
    private Moments settled = new(0, 1, 0);

    public CensoredMoments(Sample sample, double[] values)
    {
        start = Moments.Of(values.AsSpan(0, sample.Gauged));
        for (var index = 0; index < values.Length; index++)
        {
            var (z, bound, weight) = ((values[index] - start.Mean) / start.Spread, sample.BoundOf(index), sample.WeightOf(index));
            count += weight;
            if (bound == Bound.Exact)
            {
                (exactCount, sum, squares, cubes) = (exactCount + 1, sum + z, squares + (z * z), cubes + (z * z * z));
            }
            else if (censored.FindIndex(other => other.Limit == z && other.Bound == bound) is >= 0 and var same)
            {
                censored[same] = (z, bound, censored[same].Weight + weight);
            }
            else
            {
                censored.Add((z, bound, weight));
            }
        }
    }

    /// <param name="heldSkew">The skew to assume, in place of the sample's own.</param>
    public Moments? Solve(double? heldSkew)
    {
        if (censored.Count == 0)
        {
            return start with { Skewness = heldSkew ?? start.Skewness };
        }

        var now = settled with { Skewness = heldSkew ?? 0 };
        var lastChange = 0.0;
        for (var round = 0; round < MostRounds; round++)
        {
            var next = Improve(now);
            next = next with { Skewness = heldSkew ?? Math.Clamp(next.Skewness, -LargestSkew, LargestSkew) };
            var change =
                Math.Abs(next.Mean - now.Mean) + Math.Abs(next.Spread - now.Spread) + Math.Abs(next.Skewness - now.Skewness);
            if (change < 1e-6)
            {
                settled = next;
                return new Moments(start.Mean + (start.Spread * next.Mean), start.Spread * next.Spread, next.Skewness);
            }

            var leaps =
                round % RoundsPerLeap == RoundsPerLeap - 1 && round < MaxLeapingRounds && change < MaxShrinkage * lastChange;
            (now, lastChange) = (leaps ? Leap(now, next, change / lastChange) : next, change);
        }

        return null;
    }

    /// <summary>
    /// Aitken's extrapolation: where the steps would end if each were smaller than the last by the same factor.
    /// </summary>
    private static Moments Leap(Moments now, Moments next, double factor)
    {
        var steps = 1 / (1 - factor);
        var spread = double.Lerp(now.Spread, next.Spread, steps);
        var skewness = Math.Clamp(double.Lerp(now.Skewness, next.Skewness, steps), -LargestSkew, LargestSkew);
        return spread > 0 ? new Moments(double.Lerp(now.Mean, next.Mean, steps), spread, skewness) : next;
    }

    private Moments Improve(Moments now)
    {
        // Sums of powers of the deviations from the current mean.
        var (mean, spread) = (now.Mean, now.Spread);
        var first = sum - (exactCount * mean);
        var second = squares - (2 * mean * sum) + (exactCount * mean * mean);
        var third = cubes - (3 * mean * squares) + (3 * mean * mean * sum) - (exactCount * mean * mean * mean);
        second *= count / (count - 1);
        third *= count * count / ((count - 1) * (count - 2));
        foreach (var (limit, bound, weight) in censored)
        {
            var side = bound == Bound.Below ? 1 : -1;
            var expected = new PearsonIII(side * now.Skewness).MomentsBelow(side * (limit - mean) / spread);
            first += weight * side * spread * expected.First;
            second += weight * spread * spread * expected.Second;
            third += weight * side * spread * spread * spread * expected.Third;
        }

        var shift = first / count;
        var variance = (second / count) - (shift * shift);
        var central = (third / count) - (3 * shift * second / count) + (2 * shift * shift * shift);
        return new Moments(mean + shift, Math.Sqrt(variance), central / (variance * Math.Sqrt(variance)));
    }
}
