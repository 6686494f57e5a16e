using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// Finds and censors low outliers. A dry year's peak says little about floods, but its logarithm can dominate the standard
/// deviation and the skew.
/// </summary>
internal static class LowOutliers
{
    private const double MaxShare = 0.25;
    private const double SpreadsBelowMedian = 2;

    /// <summary>
    /// The smallest gauged value that is not a low outlier, or null if there are no outliers. The standard deviation is estimated
    /// from the upper half of the values, so that several outliers cannot mask one another.
    /// </summary>
    public static double? LowestKept(FitSample sample)
    {
        var sorted = Sorting.Ascending(sample.Values.AsSpan(0, sample.Gauged));
        var count = sorted.Length;
        var median = (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
        var squares = 0.0;
        foreach (var value in sorted.AsSpan(count / 2))
        {
            squares += (value - median) * (value - median);
        }

        var limit = median - (SpreadsBelowMedian * Math.Sqrt(2 * squares / count));
        var lowestKept = sorted[Math.Min(Array.FindIndex(sorted, value => value >= limit), (int)(MaxShare * count))];
        return lowestKept == sorted[0] || lowestKept == median ? null : lowestKept;
    }

    /// <summary>The sample with its low outliers censored at the smallest value that is kept.</summary>
    public static FitSample Censor(FitSample sample)
    {
        if (LowestKept(sample) is not { } lowestKept)
        {
            return sample;
        }

        double[] values = [.. sample.Values];
        Bound[] bounds = sample.Bounds is null ? new Bound[values.Length] : [.. sample.Bounds];
        for (var index = 0; index < sample.Gauged; index++)
        {
            if (values[index] < lowestKept && bounds[index] != Bound.Above)
            {
                (values[index], bounds[index]) = (lowestKept, Bound.Below);
            }
        }

        return sample with
        {
            Values = values,
            Bounds = bounds,
        };
    }
}
