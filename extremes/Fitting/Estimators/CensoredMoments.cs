using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// The expected moments algorithm (Cohn, Lane and Baier 1997), for the default method. Each censored value is replaced by its
/// expected powers under the current Pearson III fit, and the fit is repeated until the moments converge.
/// </summary>
internal sealed class CensoredMoments
{
    /// <summary>
    /// The skew is kept within this. Beyond 2 the density is infinite at its bound, and a censoring limit outside the
    /// distribution's range carries no information.
    /// </summary>
    private const double MaxSkew = 1.9;
    private const int MaxIterations = 2000;

    // Extrapolation speeds up convergence. It is tried every few iterations, early on, and only while the steps clearly shrink.
    private const int IterationsPerExtrapolation = 3;
    private const int MaxExtrapolatedIterations = 30;
    private const double MaxShrinkage = 0.8;

    private readonly Moments start;
    private readonly List<(double Limit, Bound Bound, double Weight)> censored = [];
    private readonly double count;
    private readonly double exactCount;
    private readonly double sum;
    private readonly double squares;
    private readonly double cubes;

    /// <summary>The last solution, standardised. The next search starts from it.</summary>
    private Moments lastSolution = new(0, 1, 0);

    public CensoredMoments(FitSample sample, double[] values)
    {
        start = Moments.Of(values.AsSpan(0, sample.Gauged));
        for (var index = 0; index < values.Length; index++)
        {
            var (z, bound, weight) = ((values[index] - start.Mean) / start.Spread, sample.BoundOf(index), sample.WeightOf(index));
            count += weight;
            if (bound == Bound.Exact)
            {
                exactCount += 1;
                sum += z;
                squares += z * z;
                cubes += z * z * z;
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

    /// <summary>Iterates until the moments converge. Returns null if they do not.</summary>
    /// <param name="heldSkew">The skew to assume, in place of the sample's own.</param>
    public Moments? Solve(double? heldSkew)
    {
        if (censored.Count == 0)
        {
            return start with { Skewness = heldSkew ?? start.Skewness };
        }

        var current = lastSolution with { Skewness = heldSkew ?? 0 };
        var lastChange = 0.0;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var next = Iterate(current);
            next = next with { Skewness = heldSkew ?? Math.Clamp(next.Skewness, -MaxSkew, MaxSkew) };
            var change =
                Math.Abs(next.Mean - current.Mean)
                + Math.Abs(next.Spread - current.Spread)
                + Math.Abs(next.Skewness - current.Skewness);
            if (change < 1e-6)
            {
                lastSolution = next;
                return new Moments(start.Mean + (start.Spread * next.Mean), start.Spread * next.Spread, next.Skewness);
            }

            var extrapolates =
                iteration % IterationsPerExtrapolation == IterationsPerExtrapolation - 1
                && iteration < MaxExtrapolatedIterations
                && change < MaxShrinkage * lastChange;
            (current, lastChange) = (extrapolates ? Extrapolate(current, next, change / lastChange) : next, change);
        }

        return null;
    }

    /// <summary>
    /// Aitken's extrapolation. It jumps to where the iteration would end if each step shrank by the same factor.
    /// </summary>
    private static Moments Extrapolate(Moments current, Moments next, double factor)
    {
        var steps = 1 / (1 - factor);
        var spread = double.Lerp(current.Spread, next.Spread, steps);
        var skewness = Math.Clamp(double.Lerp(current.Skewness, next.Skewness, steps), -MaxSkew, MaxSkew);
        return spread > 0 ? new Moments(double.Lerp(current.Mean, next.Mean, steps), spread, skewness) : next;
    }

    private Moments Iterate(Moments current)
    {
        // Sums of powers of the deviations from the current mean.
        var (mean, spread) = (current.Mean, current.Spread);
        var first = sum - (exactCount * mean);
        var second = squares - (2 * mean * sum) + (exactCount * mean * mean);
        var third = cubes - (3 * mean * squares) + (3 * mean * mean * sum) - (exactCount * mean * mean * mean);
        second *= count / (count - 1);
        third *= count * count / ((count - 1) * (count - 2));
        foreach (var (limit, bound, weight) in censored)
        {
            var side = bound == Bound.Below ? 1 : -1;
            var expected = new PearsonIII(side * current.Skewness).MomentsBelow(side * (limit - mean) / spread);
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
