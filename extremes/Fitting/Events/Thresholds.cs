using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tails;

namespace Freeboard.Extremes.Fitting.Events;

/// <summary>
/// The generalized Pareto fit over one threshold. Above a well-chosen threshold, the shape and the modified scale stay about
/// constant (Coles 2001).
/// </summary>
/// <param name="ModifiedScale">The scale less the shape times the threshold.</param>
/// <param name="Threshold">In the record's unit.</param>
/// <param name="Events">The number of independent peaks over it.</param>
/// <param name="MeanExcess">Their mean height above it, in the record's unit.</param>
/// <param name="Shape">The fitted shape. Positive means a heavy tail.</param>
/// <param name="ShapeError">The shape's standard error.</param>
public sealed record ThresholdPoint(
    double Threshold,
    int Events,
    double MeanExcess,
    double Shape,
    double ShapeError,
    double ModifiedScale
);

/// <summary>Chooses the threshold of an event process.</summary>
internal static class Thresholds
{
    private const int Candidates = 15;
    private const int MinEvents = 25;
    private const double MaxExceedancesPerYear = 8;

    public static double Choose(EventSeries series, ModelSpecification specification)
    {
        if (specification.Threshold is { } given)
        {
            return given;
        }

        if (specification.Method == Method.TailMoments)
        {
            var peaks = IndependentPeaks(series);
            var k = specification.TailSize ?? TailEstimate.DefaultSize(peaks.Length);
            Require.Check(k, k < peaks.Length, "tailSize", $"below the {peaks.Length} independent values");
            return peaks[k];
        }

        return Stable(Scan(series));
    }

    /// <summary>
    /// A threshold just below the smallest of a list of events, by the gap expected of exponential sizes. If the sea has risen or
    /// fallen, the list is complete only above a higher level. That level is used as long as enough events remain.
    /// </summary>
    public static double BelowAll(EventSeries series)
    {
        var values = series.Descending();
        var lowest = values[^1] - ((values.Average() - values[^1]) / values.Length);
        var change = Math.Abs(series.RiseSince(series.Start));
        return change > 0 && values.Length > MinEvents ? Math.Min(lowest + change, values[MinEvents]) : lowest;
    }

    /// <summary>The peaks among which the moment estimator picks its k, the largest first.</summary>
    public static double[] IndependentPeaks(EventSeries series)
    {
        // Monthly and annual extremes, and listed events, are peaks already. Denser readings are declustered.
        var values = series.Descending();
        var maxEvents = (int)(25 * series.Years);
        return values.Length <= maxEvents
            ? values
            : [.. series.Over(values[maxEvents]).Select(each => each.Size).OrderDescending()];
    }

    /// <summary>
    /// Fits the tail over a range of thresholds, from one with several exceedances a year to one with barely enough for a fit.
    /// </summary>
    public static List<ThresholdPoint> Scan(EventSeries series)
    {
        var values = series.Descending();
        var maxEvents = Math.Min(values.Length - 1, Math.Max(4 * MinEvents, MaxExceedancesPerYear * series.Years));
        return maxEvents < MinEvents
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Candidates)
                    .Select(step =>
                        values[(int)Math.Round(maxEvents * Math.Pow(MinEvents / maxEvents, step / (Candidates - 1.0)))]
                    )
                    .Distinct()
                    .Select(threshold => FitOver(series, threshold))
                    .OfType<ThresholdPoint>(),
            ];
    }

    /// <summary>The lowest threshold whose shape lies within the 95% interval of every higher one.</summary>
    private static double Stable(List<ThresholdPoint> points)
    {
        Require.That(points.Count > 0, "threshold", "Too few values to choose a threshold. Give one, or fit annual extremes.");
        return points
            .Where(
                (point, index) =>
                    points.Skip(index).All(higher => Math.Abs(higher.Shape - point.Shape) <= Gaussian.Z95 * higher.ShapeError)
            )
            .First()
            .Threshold;
    }

    private static ThresholdPoint? FitOver(EventSeries series, double threshold)
    {
        double[] excesses = [.. series.Over(threshold).Select(each => each.Size - threshold)];
        if (
            excesses.Length < AnnualSamples.MinValues
            || new LikelihoodEstimator(null).Fit(new FitSample(Family.Of(Distribution.GeneralizedPareto), excesses))
                is not { } fit
        )
        {
            return null;
        }

        var (scale, shape) = (fit.Parameters.Scale, fit.Parameters.Shape);
        return new ThresholdPoint(
            threshold,
            excesses.Length,
            excesses.Average(),
            shape,
            Math.Sqrt(fit.Covariance![3]),
            scale - (shape * threshold)
        );
    }
}
