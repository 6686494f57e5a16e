using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting;

/// <summary>
/// A maximum-likelihood GEV fit to an array of numbers. It is a faster way in than <see cref="SiteFitter"/>, without its checks
/// of the record.
/// </summary>
/// <param name="Covariance">
/// The covariance matrix of the location, log-scale, shape and, with a predictor, slope, stored row by row.
/// </param>
/// <param name="Location">In the unit of the values, where the predictor is 0.</param>
/// <param name="Scale">In the unit of the values, above 0.</param>
/// <param name="Shape">Positive for a heavy tail.</param>
/// <param name="Slope">The change in location per unit of the predictor. It is 0 without one.</param>
/// <param name="LogLikelihood">The log-likelihood at the maximum.</param>
public sealed record GevFit(double Location, double Scale, double Shape, double Slope, double LogLikelihood, double[] Covariance)
{
    private static readonly LikelihoodEstimator Estimator = new(null);

    /// <summary>Fits a GEV distribution by maximum likelihood.</summary>
    /// <param name="predictor">One for each value, such as its year. The location is linear in it.</param>
    /// <returns>Null if the likelihood has no regular maximum.</returns>
    /// <param name="values">At least 10 finite values.</param>
    public static GevFit? Of(double[] values, double[]? predictor = null)
    {
        Require.Within(values.Length, AnnualSamples.MinValues, int.MaxValue, "the number of values");
        Require.That((predictor ?? values).Length == values.Length, "predictor", "predictor needs one number for each value.");
        Require.That(TensorPrimitives.IsFiniteAll<double>(values), "values", "values must all be finite.");
        var sample = new FitSample(Family.Of(Distribution.Gev), values)
        {
            Terms = predictor is null ? [] : [new Term(ParameterId.LocationSlope, predictor)],
        };
        return Estimator.Fit(sample) is { Parameters: var found, Objective: { } logLikelihood, Covariance: { } covariance }
            ? new GevFit(found.Location, found.Scale, found.Shape, found[ParameterId.LocationSlope], logLikelihood, covariance)
            : null;
    }
}
