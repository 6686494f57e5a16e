using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Distributions;

internal sealed class GeneralizedLogistic(double shape) : StandardDistribution
{
    public override Moments Moments => MomentsOfPower(shape, MeanOfPower);

    public override Moments LMoments => new(shape == 0 ? 0 : (MeanOfPower(shape) - 1) / shape, MeanOfPower(shape), shape);

    public override double Survival(double z) => 1 / (1 + Math.Exp(Precise.Unstretch(z, shape)));

    public override double Cdf(double z) => 1 / (1 + Math.Exp(-Precise.Unstretch(z, shape)));

    public override double UpperQuantile(double probability) => Precise.Stretch(-LogOdds(probability), shape);

    public override double LowerQuantile(double probability) => Precise.Stretch(LogOdds(probability), shape);

    public override double LogDensity(double z)
    {
        var y = Precise.Unstretch(z, shape);
        return Stretched(-Math.Abs(y) - (2 * Precise.Log1P(Math.Exp(-Math.Abs(y)))), y, shape);
    }

    private static double LogOdds(double probability) => Math.Log(probability / (1 - probability));

    private static double MeanOfPower(double power) => power == 0 ? 1 : power * Math.PI / Math.Sin(power * Math.PI);
}
