using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Distributions;

/// <summary>The exponential distribution when the shape is 0.</summary>
internal sealed class GeneralizedPareto(double shape) : StandardDistribution
{
    public override Moments Moments =>
        new(
            1 / (1 - shape),
            1 / ((1 - shape) * Math.Sqrt(1 - (2 * shape))),
            2 * (1 + shape) * Math.Sqrt(1 - (2 * shape)) / (1 - (3 * shape))
        );

    public override Moments LMoments => new(1 / (1 - shape), 1 / ((1 - shape) * (2 - shape)), (1 + shape) / (3 - shape));

    public override double Survival(double z) => z <= 0 ? 1 : Math.Exp(-Precise.Unstretch(z, shape));

    public override double Cdf(double z) => z <= 0 ? 0 : Precise.Complement(-Precise.Unstretch(z, shape));

    public override double UpperQuantile(double probability) => Precise.Stretch(-Math.Log(probability), shape);

    public override double LowerQuantile(double probability) => Precise.Stretch(MinusLogOfComplement(probability), shape);

    public override double LogDensity(double z)
    {
        var y = z < 0 ? double.NegativeInfinity : Precise.Unstretch(z, shape);
        return Stretched(-y, y, shape);
    }
}
