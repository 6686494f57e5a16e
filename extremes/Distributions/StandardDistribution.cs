using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Distributions;

/// <summary>A distribution of given shape, at location 0 and scale 1. Each tail is computed apart, to keep its digits.</summary>
internal abstract class StandardDistribution
{
    public abstract Moments Moments { get; }

    public abstract Moments LMoments { get; }

    public abstract double Survival(double z);

    public abstract double Cdf(double z);

    /// <summary>The value exceeded with this probability.</summary>
    public abstract double UpperQuantile(double probability);

    public virtual double LowerQuantile(double probability) => UpperQuantile(1 - probability);

    /// <summary>The value whose normal score is given, from about −2 to 2. It may be wrong by a few hundredths.</summary>
    public virtual double RoughLevelAt(double score) =>
        score < 0 ? LowerQuantile(Gaussian.Cdf(score)) : UpperQuantile(Gaussian.Cdf(-score));

    public abstract double LogDensity(double z);

    /// <summary>What a value adds to a log-likelihood: its log-density or, if censored, the log-chance of its side.</summary>
    public double LogChance(double z, Bound bound) =>
        bound switch
        {
            Bound.Exact => LogDensity(z),
            Bound.Below => Math.Log(Cdf(z)),
            _ => Math.Log(Survival(z)),
        };

    public virtual double Draw(Random random) => UpperQuantile(Math.Max(random.NextDouble(), 1e-16));

    /// <summary>The moments of (W − 1)/shape, from the means of W, W² and W³.</summary>
    protected static Moments MomentsOfPower(double shape, Func<double, double> meanOfPower)
    {
        // Closer to zero than this the third moment is lost to cancellation.
        shape = Math.CopySign(Math.Max(Math.Abs(shape), 1e-4), shape);
        var (first, second, third) = (meanOfPower(shape), meanOfPower(2 * shape), meanOfPower(3 * shape));
        var variance = second - (first * first);
        var skewness = (third - (3 * first * second) + (2 * first * first * first)) / Math.Pow(variance, 1.5);
        return new Moments((first - 1) / shape, Math.Sqrt(variance) / Math.Abs(shape), Math.Sign(shape) * skewness);
    }

    /// <summary>The log-density of a stretched variable, from that of the variable <paramref name="y"/> under it.</summary>
    protected static double Stretched(double logDensity, double y, double shape) =>
        double.IsFinite(y) ? logDensity - (shape * y) : double.NegativeInfinity;

    protected static double MinusLogOfComplement(double probability) => -Precise.Log1P(-probability);
}
