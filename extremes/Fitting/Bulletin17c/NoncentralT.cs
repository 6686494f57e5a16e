using Freeboard.Extremes.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>
/// The noncentral t distribution as PeakFQ evaluates it: exactly up to 20 degrees of freedom, and by a normal approximation above
/// that (Abramowitz and Stegun 1964, equation 26.7.10).
/// </summary>
internal static class NoncentralT
{
    private const double MaxExactFreedom = 20;

    /// <summary>Beyond this the first term of the series underflows.</summary>
    private const double MaxExactNoncentrality = 37;

    public static double Cdf(double t, double freedom, double noncentrality)
    {
        if (freedom > MaxExactFreedom || Math.Abs(noncentrality) > MaxExactNoncentrality)
        {
            return Gaussian.Cdf(((t * (1 - (1 / (4 * freedom)))) - noncentrality) / Math.Sqrt(1 + (t * t / (2 * freedom))));
        }

        return t < 0 ? 1 - Series(-t, freedom, -noncentrality) : Series(t, freedom, noncentrality);
    }

    /// <summary>The quantile of the central distribution, for a probability above a half.</summary>
    public static double CentralQuantile(double probability, double freedom)
    {
        if (freedom <= MaxExactFreedom)
        {
            return StudentT.InvCDF(0, 1, freedom, probability);
        }

        var (z, factor) = (Gaussian.Quantile(probability), 1 - (1 / (4 * freedom)));
        return z / Math.Sqrt((factor * factor) - (z * z / (2 * freedom)));
    }

    /// <summary>A Poisson mixture of incomplete beta functions, each found from the one before it (Lenth, 1989).</summary>
    private static double Series(double t, double freedom, double noncentrality)
    {
        var (x, half, rate) = (t * t / ((t * t) + freedom), freedom / 2, noncentrality * noncentrality / 2);
        var rest = Math.Pow(1 - x, half);
        var (odd, even) = (SpecialFunctions.BetaRegularized(0.5, half, x), 1 - rest);
        var (oddDrop, evenDrop) = (2 * Math.Sqrt(x) * rest / SpecialFunctions.Beta(0.5, half), half * x * rest);
        var oddWeight = Math.Exp(-rate) / 2;
        var evenWeight = oddWeight * noncentrality * Math.Sqrt(2 / Math.PI);
        var (sum, weightLeft) = (Gaussian.Cdf(-noncentrality), 0.5);
        for (var term = 1; weightLeft * odd > 1e-11; term++)
        {
            sum += (oddWeight * odd) + (evenWeight * even);
            weightLeft -= oddWeight;
            (odd, even) = (odd - oddDrop, even - evenDrop);
            oddDrop *= x * (term + half - 0.5) / (term + 0.5);
            evenDrop *= x * (term + half) / (term + 1);
            oddWeight *= rate / term;
            evenWeight *= rate / (term + 0.5);
        }

        return Math.Clamp(sum, 0, 1);
    }
}
