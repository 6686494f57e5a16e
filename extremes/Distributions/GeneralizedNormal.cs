using Freeboard.Extremes.Numerics;
using MathNet.Numerics;

namespace Freeboard.Extremes.Distributions;

/// <summary>The three-parameter log-normal in a form that passes through the normal, at shape 0.</summary>
internal sealed class GeneralizedNormal(double shape) : StandardDistribution
{
    public override Moments Moments => shape == 0 ? new Moments(0, 1, 0) : MomentsOfPower(shape, MeanOfPower);

    public override Moments LMoments
    {
        get
        {
            if (shape == 0)
            {
                return new Moments(0, Constants.InvSqrtPi, 0);
            }

            var erf = SpecialFunctions.Erf(shape / 2);
            var integral = Integrate.GaussLegendre(
                x => SpecialFunctions.Erf(x / Constants.Sqrt3) * Math.Exp(-x * x),
                0,
                shape / 2,
                16
            );
            return new Moments(
                Precise.ExpM1(shape * shape / 2) / shape,
                MeanOfPower(shape) * erf / shape,
                6 * Constants.InvSqrtPi * integral / erf
            );
        }
    }

    public override double Survival(double z) => Gaussian.Cdf(-Precise.Unstretch(z, shape));

    public override double Cdf(double z) => Gaussian.Cdf(Precise.Unstretch(z, shape));

    public override double UpperQuantile(double probability) => Precise.Stretch(-Gaussian.Quantile(probability), shape);

    public override double LowerQuantile(double probability) => Precise.Stretch(Gaussian.Quantile(probability), shape);

    public override double LogDensity(double z)
    {
        var y = Precise.Unstretch(z, shape);
        return Stretched(Gaussian.LogDensity(y), y, shape);
    }

    private static double MeanOfPower(double power) => Math.Exp(power * power / 2);
}
