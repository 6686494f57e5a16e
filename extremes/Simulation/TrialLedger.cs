using System.Runtime.CompilerServices;

namespace Freeboard.Extremes.Simulation;

/// <summary>Records the failures and losses of 64 trials, under one assumption about dependence.</summary>
internal sealed class TrialLedger(SimulatedPortfolio portfolio, TailAttribution? attribution = null)
{
    private readonly SimulatedAsset[] assets = [.. portfolio.Assets];

    // For each asset, a bit for each trial.
    private readonly ulong[] everFailed = new ulong[portfolio.Assets.Count];
    private readonly ulong[] failedThisYear = new ulong[portfolio.Assets.Count];

    private readonly int[] failuresEver = new int[Lanes.Count];
    private readonly int[] failuresThisYear = new int[Lanes.Count];
    private readonly double[,] lossThisYear = new double[portfolio.Currencies, Lanes.Count];
    private readonly double[,] discountedLoss = new double[portfolio.Currencies, Lanes.Count];

    public Tally Tally { get; } = Tally.Empty(portfolio.Currencies, portfolio.Groups.Count);

    /// <param name="load">The year's own load at the site.</param>
    /// <param name="error">The lasting error that this trial adds to its normal score.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flood(int[] exposed, int year, int lane, float load, float error, MarginalDistribution marginal)
    {
        var exceedance = marginal.Table.Exceedance(load);
        var trial = 1UL << lane;
        foreach (var index in exposed)
        {
            var asset = assets[index];
            var hasFailed = (everFailed[index] & trial) != 0;
            var chance = marginal.Thresholds[index] is { } thresholds
                ? TailTable.Gaussian.Exceedance(thresholds.At(year, hasFailed) - error)
                : asset.Chance(year, hasFailed);
            if (exceedance >= chance)
            {
                continue;
            }

            everFailed[index] |= trial;
            failedThisYear[index] |= trial;
            failuresEver[lane] += hasFailed ? 0 : 1;
            failuresThisYear[lane]++;
            if (asset.HasValue)
            {
                var loss = asset.Loss(year, exceedance / chance);
                lossThisYear[asset.Currency, lane] += loss;
                attribution?.Note(index, lane, loss);
            }
        }
    }

    public void EndYear(int year)
    {
        attribution?.EndYear(lossThisYear);
        var discount = Math.Pow(1 + portfolio.DiscountRate, -(year + 1));
        for (var currency = 0; currency < portfolio.Currencies; currency++)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                discountedLoss[currency, lane] += discount * lossThisYear[currency, lane];
            }
        }

        Close(Tally.Year, failedThisYear, failuresThisYear, lossThisYear);
    }

    public void EndTrials() => Close(Tally.Window, everFailed, failuresEver, discountedLoss);

    private void Close(PeriodTally period, ulong[] failed, int[] failures, double[,] losses)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            period.Failures.AddCount(failures[lane]);
            for (var currency = 0; currency < portfolio.Currencies; currency++)
            {
                period.Losses[currency].AddAmount(losses[currency, lane]);
            }

            foreach (var (index, group) in portfolio.Groups.Index())
            {
                var down = group.Assets.Count(asset => (failed[asset] & (1UL << lane)) != 0);
                period.GroupFailures[index] += down >= group.FailsAt ? 1 : 0;
            }
        }

        Array.Clear(failed);
        Array.Clear(failures);
        Array.Clear(losses);
    }
}
