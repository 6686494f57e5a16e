using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting;

/// <summary>The parametric bootstrap, and the uncertainty of estimators that have no formula for it.</summary>
internal static class Resampling
{
    private const int ForCovariance = 200;
    private const int FewestUsable = 20;

    /// <summary>Fits to records drawn from the estimate. Those that fail are left out.</summary>
    public static List<ParameterVector> Refit(Sample sample, Estimator estimator, Estimate estimate, int count, Random random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => estimator.Fit(sample.Redraw(estimate.Parameters, random))?.Parameters)
                .OfType<ParameterVector>(),
        ];

    public static Uncertainty UncertaintyOf(Sample sample, Estimator estimator, Estimate estimate, List<Finding> findings)
    {
        if (estimate.Covariance is { } known)
        {
            return Uncertainty.Of(sample.Slots, known, estimate.ScaleBias);
        }

        var refits = Refit(sample, estimator, estimate, ForCovariance, new Random(1));
        Require.That(
            refits.Count >= FewestUsable,
            "method",
            "The fit's uncertainty cannot be found: nearly every resample failed."
        );
        if (refits.Count < ForCovariance)
        {
            findings.Add(
                new Finding(
                    CautionCodes.IncompleteAnalysis,
                    $"{ForCovariance - refits.Count} of the {ForCovariance} resamples behind the uncertainty "
                        + "could not be fitted.",
                    "The intervals may be too narrow. Compare with another distribution."
                )
            );
        }

        // Wakeby's five parameters stand in for one another, and their errors are nothing like normal.
        var isWakeby = sample.Family.Name == Distributions.Distribution.Wakeby;
        Slot[] slots = isWakeby ? [.. sample.Slots, Slot.BodyShape, Slot.TailWeight] : sample.Slots;
        double[][] offsets =
        [
            .. refits.Select(refit => Array.ConvertAll(slots, slot => Offset(sample, estimate.Parameters, refit, slot))),
        ];
        var means = slots.Select((_, axis) => offsets.Average(offset => offset[axis])).ToArray();
        var covariance = new double[slots.Length * slots.Length];
        for (var cell = 0; cell < covariance.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, slots.Length);
            covariance[cell] =
                offsets.Sum(offset => (offset[row] - means[row]) * (offset[column] - means[column])) / (offsets.Length - 1);
        }

        var uncertainty = Uncertainty.Of(slots, covariance, sample.Family.HasLocation && !isWakeby ? 0.5 / sample.Gauged : 0);
        return isWakeby
            ? uncertainty with
            {
                Resamples = [.. offsets.Select(offset => Array.ConvertAll(offset, each => Precise.Significant(each, 7)))],
            }
            : uncertainty;
    }

    /// <summary>A shape that must be positive errs by a factor.</summary>
    private static double Offset(Sample sample, ParameterVector best, ParameterVector refit, Slot slot) =>
        slot == Slot.Shape && sample.Family.HasPositiveShape
            ? best.Shape * Math.Log(refit.Shape / best.Shape)
            : refit[slot] - best[slot];
}
