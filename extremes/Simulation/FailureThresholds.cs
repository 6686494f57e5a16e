using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Simulation;

/// <summary>
/// The scores at which an asset fails, in trials that add a lasting error to every year's load. They are chosen so that, over
/// all values of the error, the asset keeps the annual and lifetime probabilities of the report.
/// </summary>
internal sealed class FailureThresholds
{
    /// <summary>A threshold that no load reaches. Its negative is one that every load passes.</summary>
    private const float Unreachable = 1e6f;

    private const int MaxSteps = 40;

    /// <summary>The accepted error in the logarithm of a probability.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Gauss and Hermite's rule for the mean over a standard normal variable.</summary>
    private static readonly QuadratureNode[] ErrorNodes = GaussRule.Of(order: 13, coupling: Math.Sqrt);

    private readonly float[] beforeFailure;
    private readonly float[] afterFailure;

    /// <param name="error">The standard deviation of the lasting error, in normal scores.</param>
    public FailureThresholds(SimulatedAsset asset, int years, double error)
    {
        (beforeFailure, afterFailure) = (new float[years], new float[years]);

        // For each value of the error, the weight of the trials in which the asset is still standing, and has failed.
        var (standing, failed) = (Array.ConvertAll(ErrorNodes, node => node.Weight), new double[ErrorNodes.Length]);
        for (var year = 0; year < years; year++)
        {
            var previous = Math.Max(0, year - 1);
            beforeFailure[year] = Solve(asset.Chance(year, hasFailed: false), standing, beforeFailure[previous], error);
            afterFailure[year] = Solve(asset.Chance(year, hasFailed: true), failed, afterFailure[previous], error);
            for (var index = 0; index < ErrorNodes.Length; index++)
            {
                var newlyFailed =
                    standing[index] * TailTable.Gaussian.Exceedance(beforeFailure[year] - (error * ErrorNodes[index].At));
                (standing[index], failed[index]) = (standing[index] - newlyFailed, failed[index] + newlyFailed);
            }
        }
    }

    public float At(int year, bool hasFailed) => hasFailed ? afterFailure[year] : beforeFailure[year];

    /// <summary>The threshold that is passed with a given chance, by the secant method inside a bracket.</summary>
    private static float Solve(double chance, double[] weights, double guess, double error)
    {
        var total = weights.Sum();
        if (chance <= 0 || total <= 0 || chance >= 1)
        {
            return chance >= 1 ? -Unreachable : Unreachable;
        }

        double Miss(double threshold)
        {
            var sum = 0.0;
            for (var index = 0; index < ErrorNodes.Length; index++)
            {
                sum += weights[index] * TailTable.Gaussian.Exceedance(threshold - (error * ErrorNodes[index].At));
            }

            return Math.Log(sum / (total * chance));
        }

        var (low, high, slope) = ((double)-Unreachable, (double)Unreachable, -2.0);
        var now = guess != 0 && Math.Abs(guess) < Unreachable ? guess : Math.Max(-10, TailTable.Gaussian.ScreeningLevel(chance));
        var miss = Miss(now);
        for (var step = 0; step < MaxSteps && !(Math.Abs(miss) < Tolerance); step++)
        {
            (low, high) = miss > 0 ? (now, high) : (low, now);
            var reach = 1 + Math.Abs(now);
            var next = now - Math.Clamp(miss / slope, -reach, reach);
            next = next > low && next < high ? next : (Math.Max(low, now - reach) + Math.Min(high, now + reach)) / 2;
            var nextMiss = Miss(next);
            (slope, now, miss) = ((nextMiss - miss) / (next - now), next, nextMiss);
        }

        return (float)now;
    }
}
