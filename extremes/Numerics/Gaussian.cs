using MathNet.Numerics;

namespace Freeboard.Extremes.Numerics;

/// <summary>The standard normal distribution, accurate in both tails.</summary>
internal static class Gaussian
{
    /// <summary>The half-width of a 95% interval, in standard deviations.</summary>
    public const double Z95 = 1.959963984540054;

    public static double Cdf(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    public static double LogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    public static double Density(double z) => Math.Exp(LogDensity(z));

    public static double TwoSidedP(double z) => 2 * Cdf(-Math.Abs(z));
}
