using Freeboard.Extremes.Numerics;
using MathNet.Numerics;

namespace Freeboard.Extremes.Distributions;

/// <summary>Gumbel's distribution when the shape is 0.</summary>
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
            var two = Precise.Stretch(Constants.Ln2, shape);
            var mean = Math.Abs(shape) < 1e-7 ? Constants.EulerMascheroni : (gamma - 1) / shape;
            return new Moments(mean, gamma * two, (2 * Precise.Stretch(Math.Log(3), shape) / two) - 3);
        }
    }

    /// <summary>Hosking's approximation, good to 0.001 for shapes within ±0.5.</summary>
    public static double RoughShape(double lSkewness)
    {
        var c = (2 / (3 + lSkewness)) - (Constants.Ln2 / Math.Log(3));
        return -c * (7.859 + (2.9554 * c));
    }

    public override double Survival(double z) => Precise.Complement(-Math.Exp(-Precise.Unstretch(z, shape)));

    public override double Cdf(double z) => Math.Exp(-Math.Exp(-Precise.Unstretch(z, shape)));

    public override double UpperQuantile(double probability) =>
        Precise.Stretch(-Math.Log(MinusLogOfComplement(probability)), shape);

    public override double LowerQuantile(double probability) => Precise.Stretch(-Math.Log(-Math.Log(probability)), shape);

    public override double LogDensity(double z)
    {
        var y = Precise.Unstretch(z, shape);
        return Stretched(-y - Math.Exp(-y), y, shape);
    }
}
