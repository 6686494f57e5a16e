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

    /// <summary>A guess at the slope of that logarithm against the threshold, for the first step of a search.</summary>
    private const double FirstSlope = -2;

    /// <summary>A search with no earlier threshold to start from starts no lower than this normal score.</summary>
    private const float LowestStart = -10;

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
    /// <param name="weights">The weight of the trials at each of <see cref="ErrorNodes"/>.</param>
    /// <param name="previous">The threshold of the year before, or 0 in the first year.</param>
    private static float Solve(double chance, double[] weights, double previous, double error)
    {
        var total = weights.Sum();
        if (chance <= 0 || total <= 0 || chance >= 1)
        {
            return chance >= 1 ? -Unreachable : Unreachable;
        }

        // Positive if the threshold is passed too often, and so is too low.
        double LogRatioToTarget(double threshold)
        {
            var sum = 0.0;
            for (var index = 0; index < ErrorNodes.Length; index++)
            {
                sum += weights[index] * TailTable.Gaussian.Exceedance(threshold - (error * ErrorNodes[index].At));
            }

            return Math.Log(sum / (total * chance));
        }

        var canStartAtPrevious = previous != 0 && Math.Abs(previous) < Unreachable;
        var current = canStartAtPrevious ? previous : Math.Max(LowestStart, TailTable.Gaussian.ScreeningLevel(chance));
        var residual = LogRatioToTarget(current);
        var slope = FirstSlope;
        (double Low, double High) bracket = (-Unreachable, Unreachable);
        for (var step = 0; step < MaxSteps; step++)
        {
            if (Math.Abs(residual) < Tolerance)
            {
                break;
            }

            bracket = residual > 0 ? (current, bracket.High) : (bracket.Low, current);
            var next = NextThreshold(current, residual / slope, bracket);
            var nextResidual = LogRatioToTarget(next);
            slope = (nextResidual - residual) / (next - current);
            (current, residual) = (next, nextResidual);
        }

        return (float)current;
    }

    /// <summary>Takes a secant step of limited length. If that would leave the bracket, it bisects instead.</summary>
    /// <param name="overshoot">How far the secant says that the current threshold lies above the root.</param>
    private static double NextThreshold(double current, double overshoot, (double Low, double High) bracket)
    {
        var maxStep = 1 + Math.Abs(current);
        var bySecant = current - Math.Clamp(overshoot, -maxStep, maxStep);
        if (bySecant > bracket.Low && bySecant < bracket.High)
        {
            return bySecant;
        }

        var lowest = Math.Max(bracket.Low, current - maxStep);
        var highest = Math.Min(bracket.High, current + maxStep);
        return (lowest + highest) / 2;
    }
}
