using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;
using MathNet.Numerics;

namespace Freeboard.Extremes.Distributions;

/// <summary>The generalized extreme value (GEV) distribution (Coles 2001). Shape 0 gives the Gumbel distribution.</summary>
internal sealed class GeneralizedExtremeValue(double shape) : StandardDistribution
{
    private const double GumbelSkewness = 1.1395470994046486;

    public override Moments Moments =>
        shape == 0
            ? new Moments(Constants.EulerMascheroni, Math.PI / Math.Sqrt(6), GumbelSkewness)
            : MomentsOfPower(shape, power => SpecialFunctions.Gamma(1 - power));

    public override Moments LMoments
    {
        get
        {
            var gamma = SpecialFunctions.Gamma(1 - shape);
            var two = Precise.ScaledExpM1(Constants.Ln2, shape);
            var mean = Math.Abs(shape) < 1e-7 ? Constants.EulerMascheroni : (gamma - 1) / shape;
            return new Moments(mean, gamma * two, (2 * Precise.ScaledExpM1(Math.Log(3), shape) / two) - 3);
        }
    }

    /// <summary>
    /// The shape that has a given L-skewness, by the approximation of Hosking, Wallis and Wood (1985). It is accurate to 0.001
    /// for shapes within ±0.5.
    /// </summary>
    public static double ApproximateShape(double lSkewness)
    {
        var c = (2 / (3 + lSkewness)) - (Constants.Ln2 / Math.Log(3));
        return -c * (7.859 + (2.9554 * c));
    }

    public override double Survival(double z) => Precise.Complement(-Math.Exp(-Precise.ScaledLog1P(z, shape)));

    public override double Cdf(double z) => Math.Exp(-Math.Exp(-Precise.ScaledLog1P(z, shape)));

    public override double UpperQuantile(double probability) =>
        Precise.ScaledExpM1(-Math.Log(MinusLogOfComplement(probability)), shape);

    public override double LowerQuantile(double probability) => Precise.ScaledExpM1(-Math.Log(-Math.Log(probability)), shape);

    public override double LogDensity(double z)
    {
        var y = Precise.ScaledLog1P(z, shape);
        return LogDensityFromReduced(-y - Math.Exp(-y), y, shape);
    }
}

internal sealed class GevFamily : IFamilyDefinition
{
    public Family Define() =>
        new(Distribution.Gev, parameters => new GeneralizedExtremeValue(parameters.Shape))
        {
            Shapes = new(Lowest: -5, Highest: 0.999, HighestWithMoments: 0.333),
            IsLimitOfMaxima = true,
            IsRegular = shape => shape > -1,
            MaxPlausibleShape = 0.5,
            Methods = [Method.Moments, Method.Lmoments, Method.Mle, Method.Gmle],
        };
}

internal sealed class GumbelFamily : IFamilyDefinition
{
    public Family Define() =>
        new(Distribution.Gumbel, parameters => new GeneralizedExtremeValue(parameters.Shape))
        {
            Kurtosis = 5.4,
            IsLimitOfMaxima = true,
        };
}

internal sealed class LogGumbelFamily : IFamilyDefinition
{
    public Family Define() =>
        new(Distribution.LogGumbel, parameters => new GeneralizedExtremeValue(parameters.Shape))
        {
            Kurtosis = 5.4,
            IsLimitOfMaxima = true,
            IsLogarithmic = true,
        };
}
