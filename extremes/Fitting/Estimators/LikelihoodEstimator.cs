using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Likelihood;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>Maximum likelihood, with or without a prior on the shape.</summary>
internal sealed class LikelihoodEstimator(ShapePrior? prior) : Estimator
{
    private const int MostWidenings = 40;

    public override Method Method => prior is null ? Method.Mle : Method.Gmle;

    public override bool UsesCensoring => true;

    public override string Failure =>
        prior is null
            ? "The likelihood has no regular maximum, as happens in short records or with many ties; try gmle or lmoments."
            : "The likelihood has no regular maximum, even with a prior on the shape; try lmoments.";

    public IObjective ObjectiveOf(Sample sample)
    {
        IObjective likelihood = GevLikelihood.Suits(sample) ? new GevLikelihood(sample) : new GeneralLikelihood(sample);
        return prior is null || !sample.Family.HasShape
            ? likelihood
            : new Posterior(likelihood, prior, sample.Family.HasLocation ? 2 : 1);
    }

    public override Estimate? Fit(Sample sample)
    {
        if (Regression.Of(sample) is not { } regression)
        {
            return null;
        }

        var objective = ObjectiveOf(sample);
        var sorted = regression.SortedResiduals();
        if (StartingPoints.First(regression, sorted, prior) is { } first && Climb(sample, objective, first) is { } found)
        {
            return found;
        }

        return StartingPoints
            .Others(regression, sorted)
            .Select(start => Climb(sample, objective, start))
            .MaxBy(estimate => estimate?.Objective);
    }

    /// <summary>By the likelihood ratio.</summary>
    public override double TrendPValue(Sample trending, Estimate stationary) =>
        Fit(trending)?.Objective - stationary.Objective is { } gain ? Gaussian.TwoSidedP(Math.Sqrt(2 * Math.Max(0, gain))) : 1;

    private static Estimate? Climb(Sample sample, IObjective objective, ParameterVector parameters)
    {
        var slots = sample.Slots;
        Span<double> point = stackalloc double[slots.Length];
        Span<double> information = stackalloc double[slots.Length * slots.Length];
        for (var widening = 0; widening < MostWidenings; widening++)
        {
            parameters.CopyTo(slots, point);
            var peak = Newton.Maximise(objective, point, information);
            if (double.IsFinite(peak) && Cholesky.Invert(information, slots.Length) is { } covariance)
            {
                parameters.CopyFrom(slots, point);

                // As for a normal sample, the mode falls short of the mean log-scale by more with each location parameter.
                var locations = slots.Count(ParameterVector.MovesLocation);
                var bias = locations == 0 ? 0 : (locations + 1) / (2.0 * sample.Gauged);
                return new Estimate(parameters, covariance, bias) { Objective = peak };
            }

            if (!double.IsNegativeInfinity(peak))
            {
                break;
            }

            Widen(sample.Family, parameters);
        }

        return null;
    }

    /// <summary>Spreads a start that leaves some value outside its range, keeping its median.</summary>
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
