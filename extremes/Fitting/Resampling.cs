using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting;

/// <summary>The parametric bootstrap, and the uncertainty of estimators that have no formula for it.</summary>
internal static class Resampling
{
    private const int ResampleCount = 200;
    private const int MinUsableResamples = 20;

    /// <summary>Draws records from the estimate, and fits each. Fits that fail are left out.</summary>
    public static List<ParameterVector> Refit(
        FitSample sample,
        Estimator estimator,
        Estimate estimate,
        int count,
        Random random
    ) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => estimator.Fit(sample.Redraw(estimate.Parameters, random))?.Parameters)
                .OfType<ParameterVector>(),
        ];

    public static Uncertainty UncertaintyOf(FitSample sample, Estimator estimator, Estimate estimate, List<Finding> findings)
    {
        if (estimate.Covariance is { } known)
        {
            return Uncertainty.Of(sample.ParameterIds, known, estimate.ScaleBias);
        }

        var refits = Refit(sample, estimator, estimate, ResampleCount, new Random(1));
        Require.That(
            refits.Count >= MinUsableResamples,
            "method",
            "The fit's uncertainty cannot be found: nearly every resample failed. Try another distribution or method."
        );
        if (refits.Count < ResampleCount)
        {
            findings.Add(
                new Finding(
                    CautionCodes.IncompleteAnalysis,
                    $"{ResampleCount - refits.Count} of the {ResampleCount} resamples behind the uncertainty "
                        + "could not be fitted.",
                    "The intervals may be too narrow. Compare with another distribution."
                )
            );
        }

        // Wakeby's five parameters can compensate for one another, so their errors are far from normal. Keep the resamples
        // themselves.
        var isWakeby = sample.Family.Name == Distributions.Distribution.Wakeby;
        ParameterId[] ids = isWakeby
            ? [.. sample.ParameterIds, ParameterId.BodyShape, ParameterId.TailWeight]
            : sample.ParameterIds;
        double[][] offsets =
        [
            .. refits.Select(refit => Array.ConvertAll(ids, id => Offset(sample, estimate.Parameters, refit, id))),
        ];
        var means = ids.Select((_, axis) => offsets.Average(offset => offset[axis])).ToArray();
        var covariance = new double[ids.Length * ids.Length];
        for (var cell = 0; cell < covariance.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, ids.Length);
            covariance[cell] =
                offsets.Sum(offset => (offset[row] - means[row]) * (offset[column] - means[column])) / (offsets.Length - 1);
        }

        var uncertainty = Uncertainty.Of(ids, covariance, sample.Family.HasLocation && !isWakeby ? 0.5 / sample.Gauged : 0);
        return isWakeby
            ? uncertainty with
            {
                Resamples = [.. offsets.Select(offset => Array.ConvertAll(offset, each => Precise.Significant(each, 7)))],
            }
            : uncertainty;
    }

    /// <summary>
    /// How far a refitted parameter lies from the best fit. A shape that must be positive is compared on a log scale.
    /// </summary>
    private static double Offset(FitSample sample, ParameterVector best, ParameterVector refit, ParameterId id) =>
        id == ParameterId.Shape && sample.Family.HasPositiveShape
            ? best.Shape * Math.Log(refit.Shape / best.Shape)
            : refit[id] - best[id];
}
