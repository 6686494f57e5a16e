namespace Freeboard.Extremes.Simulation;

/// <summary>A part of an asset's value that is lost when the load passes some level.</summary>
/// <param name="Annual">The chance of that in each year of the window.</param>
public sealed record LossStep(double Amount, IReadOnlyList<double> Annual);

/// <summary>An asset as the simulation sees it. It is repaired after each failure.</summary>
/// <remarks>
/// Uncertain parameters, an uncertain capacity and clustered events all make a second failure likelier than a first. The
/// asset therefore has one yearly chance before it first fails and another after, chosen so that both its annual and its
/// lifetime probabilities are exactly those of the report.
/// </remarks>
public sealed class SimulatedAsset
{
    private readonly float[] beforeFailure;
    private readonly float[] afterFailure;
    private readonly double[] amounts;

    /// <summary>For each step and year, its chance given a failure.</summary>
    private readonly float[][] severities;

    /// <param name="annual">The chance of failure in each year of the window; 0 out of service.</param>
    /// <param name="cumulative">The chance of having failed by the end of each year.</param>
    /// <param name="currency">An index: amounts in different currencies are never added.</param>
    public SimulatedAsset(
        IReadOnlyList<double> annual,
        IReadOnlyList<double> cumulative,
        IReadOnlyList<LossStep> losses,
        int currency
    )
    {
        (beforeFailure, afterFailure) = (new float[annual.Count], new float[annual.Count]);
        var failed = 0.0;
        for (var year = 0; year < annual.Count; year++)
        {
            var first = Math.Max(0, cumulative[year] - failed);
            beforeFailure[year] = failed < 1 ? (float)(first / (1 - failed)) : 1;
            afterFailure[year] = failed > 1e-9 ? (float)Math.Clamp((annual[year] - first) / failed, 0, 1) : beforeFailure[year];
            failed += first;
        }

        Currency = currency;
        amounts = [.. losses.Select(step => step.Amount)];
        severities =
        [
            .. losses.Select(step => Shorten([.. step.Annual.Zip(annual, (part, all) => all > 0 ? (float)(part / all) : 0)])),
        ];
    }

    internal int Currency { get; }

    internal bool HasValue => amounts.Length > 0;

    internal float Chance(int year, bool hasFailed) => hasFailed ? afterFailure[year] : beforeFailure[year];

    /// <param name="rarity">From 0 to 1: the share of this year's failures that would have been worse.</param>
    internal double Loss(int year, double rarity)
    {
        var loss = 0.0;
        for (var step = 0; step < amounts.Length; step++)
        {
            loss += rarity < severities[step][Math.Min(year, severities[step].Length - 1)] ? amounts[step] : 0;
        }

        return loss;
    }

    /// <summary>Most models do not change from year to year, so a constant end is kept once.</summary>
    private static float[] Shorten(float[] years) => years[..(Array.FindLastIndex(years, value => value != years[^1]) + 2)];
}
