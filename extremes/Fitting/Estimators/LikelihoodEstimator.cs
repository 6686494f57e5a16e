using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Likelihood;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>Maximum likelihood, with or without a prior on the shape.</summary>
internal sealed class LikelihoodEstimator(ShapePrior? prior) : Estimator
{
    private const int MaxWidenings = 40;

    public override Method Method => prior is null ? Method.Mle : Method.Gmle;

    public override bool UsesCensoring => true;

    public override string Failure =>
        prior is null
            ? "The likelihood has no regular maximum, as happens in short records or with many ties. Try gmle or lmoments."
            : "The likelihood has no regular maximum, even with a prior on the shape. Try lmoments.";

    public IObjective ObjectiveOf(FitSample sample)
    {
        IObjective likelihood = GevLikelihood.Suits(sample) ? new GevLikelihood(sample) : new GeneralLikelihood(sample);
        return prior is null || !sample.Family.HasShape
            ? likelihood
            : new Posterior(likelihood, prior, sample.Family.HasLocation ? 2 : 1);
    }

    public override Estimate? Fit(FitSample sample)
    {
        if (Regression.Of(sample) is not { } regression)
        {
            return null;
        }

        var objective = ObjectiveOf(sample);
        var sorted = regression.SortedResiduals();
        if (StartingPoints.First(regression, sorted, prior) is { } first && Maximise(sample, objective, first) is { } found)
        {
            return found;
        }

        return StartingPoints
            .Others(regression, sorted)
            .Select(start => Maximise(sample, objective, start))
            .MaxBy(estimate => estimate?.Objective);
    }

    /// <summary>Uses the likelihood-ratio test.</summary>
    public override double TrendPValue(FitSample trending, Estimate stationary) =>
        Fit(trending)?.Objective - stationary.Objective is { } gain ? Gaussian.TwoSidedP(Math.Sqrt(2 * Math.Max(0, gain))) : 1;

    private static Estimate? Maximise(FitSample sample, IObjective objective, ParameterVector parameters)
    {
        var ids = sample.ParameterIds;
        Span<double> point = stackalloc double[ids.Length];
        Span<double> information = stackalloc double[ids.Length * ids.Length];
        for (var widening = 0; widening < MaxWidenings; widening++)
        {
            parameters.CopyTo(ids, point);
            var maximum = Newton.Maximise(objective, point, information);
            if (double.IsFinite(maximum) && Cholesky.Invert(information, ids.Length) is { } covariance)
            {
                parameters.CopyFrom(ids, point);

                // Maximum likelihood underestimates the log-scale, and more so with each location parameter. The bias is taken to
                // be that of a normal sample.
                var locations = ids.Count(ParameterVector.MovesLocation);
                var bias = locations == 0 ? 0 : (locations + 1) / (2.0 * sample.Gauged);
                return new Estimate(parameters, covariance, bias) { Objective = maximum };
            }

            if (!double.IsNegativeInfinity(maximum))
            {
                break;
            }

            Widen(sample.Family, parameters);
        }

        return null;
    }

    /// <summary>
    /// Increases the scale of a starting point, keeping its median. This is needed when some value lies outside the starting
    /// distribution's range.
    /// </summary>
    private static void Widen(Family family, ParameterVector parameters)
    {
        const double Growth = 0.3;
        if (family.HasLocation)
        {
            parameters.Location -= Growth * parameters.Scale * family.Standard(parameters).UpperQuantile(0.5);
        }

        parameters.Scale *= 1 + Growth;
    }
}
