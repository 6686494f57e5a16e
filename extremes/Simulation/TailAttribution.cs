namespace Freeboard.Extremes.Simulation;

/// <summary>Adds up each asset's losses in the years whose total lies in the tail.</summary>
internal sealed class TailAttribution(SimulatedPortfolio portfolio, IReadOnlyList<TailCut> cuts)
{
    private readonly List<(int Asset, int Lane, double Loss)> thisYear = [];

    public double[] Sums { get; } = new double[portfolio.Assets.Count];

    public void Note(int asset, int lane, double loss) => thisYear.Add((asset, lane, loss));

    public void EndYear(double[,] totals)
    {
        foreach (var (asset, lane, loss) in thisYear)
        {
            var currency = portfolio.Assets[asset].Currency;
            Sums[asset] += loss * cuts[currency].Weight(totals[currency, lane]);
        }

        thisYear.Clear();
    }
}
