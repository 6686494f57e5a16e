using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <param name="Covariance">Of the sample's slots; null where only resampling can tell.</param>
internal sealed record Estimate(ParameterVector Parameters, double[]? Covariance = null, double ScaleBias = 0)
{
    /// <summary>The log-likelihood with the prior's log-density, if that was maximised.</summary>
    public double? Objective { get; init; }

    /// <summary>The skew of the record alone and its sampling variance, if they were weighed against a prior.</summary>
    public (double Shape, double Variance)? Station { get; init; }
}

internal abstract class Estimator
{
    public abstract Method Method { get; }

    /// <summary>Why <see cref="Fit"/> may find nothing, and what to try then.</summary>
    public virtual string Failure => "No member of the distribution has the moments of these values; try another one.";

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

    public abstract Estimate? Fit(Sample sample);

    /// <summary>The p-value of the one term by which a sample differs from the stationary one.</summary>
    public virtual double TrendPValue(Sample trending, Estimate stationary) => Regression.Of(trending)?.PValueOfFirstTerm ?? 1;
}
