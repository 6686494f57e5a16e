using System.Numerics.Tensors;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// Distributions of the number of exceedances. Each method fills a span with the probabilities of 0, 1, 2, … exceedances.
/// </summary>
internal static class Counts
{
    public static double Sum(ReadOnlySpan<double> values) => TensorPrimitives.Sum(values);

    public static void FillPoissonBinomial(ReadOnlySpan<double> hazards, Span<double> probabilities)
    {
        probabilities.Clear();
        probabilities[0] = 1;
        foreach (var cumulativeHazard in hazards)
        {
            var (hit, miss) = (Precise.Complement(-cumulativeHazard), Math.Exp(-cumulativeHazard));
            for (var count = probabilities.Length - 1; count > 0; count--)
            {
                probabilities[count] = (probabilities[count] * miss) + (probabilities[count - 1] * hit);
            }

            probabilities[0] *= miss;
        }
    }

    /// <summary>
    /// The counts of an event process that has had <paramref name="seen"/> events (Pandey and Mercier 2025, equation 12). They
    /// are Poisson if the dependence is 0.
    /// </summary>
    public static void FillNegativeBinomial(double cumulativeHazard, double dependence, int seen, Span<double> probabilities)
    {
        var logProbability = -(1 + (dependence * seen)) * Precise.ScaledLog1P(cumulativeHazard, dependence);
        var odds = 1 / (dependence + (1 / cumulativeHazard));
        for (var count = 0; count < probabilities.Length; count++)
        {
            probabilities[count] = double.IsFinite(cumulativeHazard) ? Math.Exp(logProbability) : 0;
            logProbability += Math.Log(odds * (1 + (dependence * (seen + count))) / (count + 1));
        }
    }
}
