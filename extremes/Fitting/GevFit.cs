using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting;

/// <summary>A GEV by maximum likelihood, straight from numbers: the fit of <see cref="SiteFitter"/> without a record.</summary>
/// <param name="Covariance">Of location, log-scale, shape and, with a predictor, slope; row by row.</param>
public sealed record GevFit(double Location, double Scale, double Shape, double Slope, double LogLikelihood, double[] Covariance)
{
    private static readonly LikelihoodEstimator Estimator = new(null);

    /// <param name="predictor">One for each value, such as its year. The location is linear in it.</param>
    /// <returns>Null if the likelihood has no regular maximum.</returns>
    public static GevFit? Of(double[] values, double[]? predictor = null)
    {
        Require.Within(values.Length, AnnualSamples.FewestValues, int.MaxValue, "the number of values");
        Require.That((predictor ?? values).Length == values.Length, "predictor", "predictor needs one number for each value.");
        Require.That(TensorPrimitives.IsFiniteAll<double>(values), "values", "values must all be finite.");
        var sample = new Sample(Family.Of(Distribution.Gev), values)
        {
            Terms = predictor is null ? [] : [new Term(Slot.LocationSlope, predictor)],
        };
        return Estimator.Fit(sample) is { Parameters: var found, Objective: { } height, Covariance: { } covariance }
            ? new GevFit(found.Location, found.Scale, found.Shape, found[Slot.LocationSlope], height, covariance)
            : null;
    }
}
