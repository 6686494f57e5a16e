using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>The result of an estimator.</summary>
/// <param name="Covariance">The covariance of the sample's parameters. Null if it has to be found by the bootstrap.</param>
internal sealed record Estimate(ParameterVector Parameters, double[]? Covariance = null, double ScaleBias = 0)
{
    /// <summary>
    /// The maximised log-likelihood, including any prior's log-density. Null for an estimator that maximises nothing.
    /// </summary>
    public double? Objective { get; init; }

    /// <summary>The skew of the record alone and its sampling variance, before they were combined with a prior.</summary>
    public (double Shape, double Variance)? Station { get; init; }
}

/// <summary>A way to estimate a family's parameters from a sample.</summary>
internal abstract class Estimator
{
    public abstract Method Method { get; }

    /// <summary>The message for when <see cref="Fit"/> returns null. It says what to try instead.</summary>
    public virtual string Failure => "This distribution cannot match the moments of these values. Try another distribution.";

    public virtual bool UsesCensoring => false;

    public static Estimator For(Method method, ShapePrior prior, ModelSpecification specification) =>
        method switch
        {
            Method.Moments => new MomentEstimator(specification.SmallSample),
            Method.Lmoments => new LMomentEstimator(),
            Method.Mle => new LikelihoodEstimator(null),
            Method.Gmle => new LikelihoodEstimator(prior),
            _ => new ExpectedMomentEstimator(prior, isForFloods: !specification.Minima && specification.Method is null),
        };

    public abstract Estimate? Fit(FitSample sample);

    /// <summary>The p-value of the single trend term in <paramref name="trending"/>.</summary>
    public virtual double TrendPValue(FitSample trending, Estimate stationary) => Regression.Of(trending)?.PValueOfFirstTerm ?? 1;
}
