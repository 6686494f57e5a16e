using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Distributions;

/// <summary>
/// The generalized Pareto distribution (Read and Vogel 2015, equations 4, 5 and 9, where κ is minus the shape). Shape 0 gives the
/// exponential distribution.
/// </summary>
internal sealed class GeneralizedPareto(double shape) : StandardDistribution
{
    public override Moments Moments =>
        new(
            1 / (1 - shape),
            1 / ((1 - shape) * Math.Sqrt(1 - (2 * shape))),
            2 * (1 + shape) * Math.Sqrt(1 - (2 * shape)) / (1 - (3 * shape))
        );

    public override Moments LMoments => new(1 / (1 - shape), 1 / ((1 - shape) * (2 - shape)), (1 + shape) / (3 - shape));

    public override double Survival(double z) => z <= 0 ? 1 : Math.Exp(-Precise.ScaledLog1P(z, shape));

    public override double Cdf(double z) => z <= 0 ? 0 : Precise.Complement(-Precise.ScaledLog1P(z, shape));

    public override double UpperQuantile(double probability) => Precise.ScaledExpM1(-Math.Log(probability), shape);

    public override double LowerQuantile(double probability) => Precise.ScaledExpM1(MinusLogOfComplement(probability), shape);

    public override double LogDensity(double z)
    {
        var y = z < 0 ? double.NegativeInfinity : Precise.ScaledLog1P(z, shape);
        return LogDensityFromReduced(-y, y, shape);
    }
}

internal sealed class GeneralizedParetoFamily : IFamilyDefinition
{
    public Family Define() =>
        new(Distribution.GeneralizedPareto, parameters => new GeneralizedPareto(parameters.Shape))
        {
            Shapes = new(Lowest: -20, Highest: 0.999, HighestWithMoments: 0.499),
            HasLocation = false,
            IsRegular = shape => shape > -1,
            MaxPlausibleShape = 0.5,
            Methods = [Method.Moments, Method.Lmoments, Method.Mle, Method.Gmle, Method.TailMoments],
        };
}

internal sealed class ExponentialFamily : IFamilyDefinition
{
    public Family Define() =>
        new(Distribution.Exponential, parameters => new GeneralizedPareto(parameters.Shape)) { HasLocation = false };
}
