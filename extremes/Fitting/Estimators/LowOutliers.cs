using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>A dry year's peak says little about floods, yet its logarithm can rule the spread and the skew.</summary>
internal static class LowOutliers
{
    private const double LargestShare = 0.25;
    private const double SpreadsBelowMedian = 2;

    /// <summary>
    /// The smallest gauged value that is no low outlier, or null if there are no outliers. The spread that judges them is
    /// taken from the upper half, so that several outliers cannot hide one another.
    /// </summary>
    public static double? LowestKept(Sample sample)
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
        var lowestKept = sorted[Math.Min(Array.FindIndex(sorted, value => value >= limit), (int)(LargestShare * count))];
        return lowestKept == sorted[0] || lowestKept == median ? null : lowestKept;
    }

    /// <summary>The sample with its low outliers known only to lie below the smallest value that is kept.</summary>
    public static Sample Censor(Sample sample)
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
