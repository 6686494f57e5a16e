using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Distributions;

/// <summary>
/// What fitting and forecasting need to know of a distribution. Each is location + scale·Z, for the value or its logarithm.
/// </summary>
internal sealed record Family(Distribution Name, Func<ParameterVector, StandardDistribution> Create)
{
    public static readonly Family[] All =
    [
        new(Distribution.Gev, Gev) { Shapes = new(-5, 0.999, 0.333), IsLimitOfMaxima = true },
        new(Distribution.Gumbel, Gev) { IsLimitOfMaxima = true },
        new(Distribution.LogGumbel, Gev) { IsLimitOfMaxima = true, IsLogarithmic = true },
        new(Distribution.Normal, Normal),
        new(Distribution.Lognormal, Normal) { IsLogarithmic = true },
        new(Distribution.Lognormal3, Normal) { Shapes = new(-4, 4, 4) },
        new(Distribution.Gamma, p => new Gamma(p.Shape)) { Shapes = new(0.01, 1e8, 1e8), HasLocation = false },
        new(Distribution.Pearson3, Pearson) { Shapes = new(-20, 20, 20) },
        new(Distribution.LogPearson3, Pearson) { Shapes = new(-20, 20, 20), IsLogarithmic = true },
        new(Distribution.Weibull, p => new Weibull(p.Shape)) { Shapes = new(0.1, 1000, 1000) },
        new(Distribution.Logistic3, p => new GeneralizedLogistic(p.Shape)) { Shapes = new(-0.999, 0.999, 0.333, -0.333) },
        new(Distribution.Wakeby, p => new Wakeby(p.Shape, p[Slot.BodyShape], p[Slot.TailWeight])) { Shapes = new(-1e3, 1, 1) },
        new(Distribution.GeneralizedPareto, Pareto) { Shapes = new(-20, 0.999, 0.499), HasLocation = false },
        new(Distribution.Exponential, Pareto) { HasLocation = false },
    ];

    /// <summary>Null when the distribution has no shape parameter.</summary>
    public ShapeRange? Shapes { get; init; }

    public bool IsLogarithmic { get; init; }

    public bool HasLocation { get; init; } = true;

    /// <summary>Such a distribution is mirrored to describe minima.</summary>
    public bool IsLimitOfMaxima { get; init; }

    public bool IsMirrored { get; init; }

    public bool HasShape => Shapes is not null;

    public bool HasPositiveShape => Shapes?.Lowest > 0;

    public bool IsPearson => Name is Distribution.Pearson3 or Distribution.LogPearson3;

    public bool IsForExcesses => Name is Distribution.GeneralizedPareto or Distribution.Exponential;

    /// <summary>Such a distribution describes only the years that are above zero.</summary>
    public bool IsPositive => IsLogarithmic || Name == Distribution.Gamma;

    public static Family Of(Distribution name, bool minima = false)
    {
        var family =
            name != Distribution.Average
                ? All[(int)name]
                : throw new InvalidInputException(
                    "distribution",
                    "average is a way to fit a record. A model needs one distribution."
                );
        return minima && family.IsLimitOfMaxima ? family with { IsMirrored = true } : family;
    }

    public StandardDistribution Standard(ParameterVector parameters) =>
        IsMirrored ? new Mirrored(Create(parameters)) : Create(parameters);

    public StandardDistribution Standard(double shape) => Standard(new ParameterVector { Shape = shape });

    /// <summary>
    /// Beyond these shapes the density is infinite at a bound that the parameters move, and so is the likelihood.
    /// </summary>
    public bool IsRegular(double shape) =>
        Name switch
        {
            Distribution.Gev or Distribution.GeneralizedPareto => shape > -1,
            Distribution.Pearson3 or Distribution.LogPearson3 => Math.Abs(shape) < 2,
            Distribution.Logistic3 => Math.Abs(shape) < 1,
            Distribution.Weibull => shape > 1,
            Distribution.Gamma => shape > 0,
            _ => true,
        };

    public double Transform(double value) =>
        !IsLogarithmic ? value
        : value > 0 ? Math.Log(value)
        : double.NegativeInfinity;

    public double Restore(double transformed) => IsLogarithmic ? Math.Exp(transformed) : transformed;

    private static GeneralizedExtremeValue Gev(ParameterVector parameters) => new(parameters.Shape);

    private static GeneralizedNormal Normal(ParameterVector parameters) => new(parameters.Shape);

    private static PearsonIII Pearson(ParameterVector parameters) => new(parameters.Shape);

    private static GeneralizedPareto Pareto(ParameterVector parameters) => new(parameters.Shape);
}

/// <summary>The shapes among which L-moments, and within narrower limits ordinary moments, can choose.</summary>
internal sealed record ShapeRange(double Lowest, double Highest, double HighestWithMoments, double? LowestWithMoments = null);
