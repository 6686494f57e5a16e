namespace Freeboard.Extremes.Simulation;

/// <summary>
/// The distribution of a year's simulated load at any one site, and the loads at which the assets fail under it.
/// </summary>
/// <remarks>
/// Lasting errors are in normal scores, whatever the distribution of the loads. Added to a Student-t load itself, an error
/// would make the site's floods cluster in time. That distribution must only change how sites flood together.
/// </remarks>
internal sealed class MarginalDistribution
{
    private readonly SimulatedPortfolio portfolio;
    private readonly List<SimulatedSite> sites;

    private MarginalDistribution(
        SimulatedPortfolio portfolio,
        List<SimulatedSite> sites,
        TailTable table,
        float[] errors,
        FailureThresholds?[] thresholds
    )
    {
        (this.portfolio, this.sites) = (portfolio, sites);
        (Table, Errors, Thresholds) = (table, errors, thresholds);
        ScreeningLevels = [.. Enumerable.Range(0, portfolio.Years).Select(_ => new float[sites.Count])];
        Parallel.For(0, sites.Count, site =>
        {
            for (var year = 0; year < portfolio.Years; year++)
            {
                ScreeningLevels[year][site] = ScreeningLevelOf(sites[site], year);
            }
        });
    }

    public TailTable Table { get; }

    /// <summary>By site, the standard deviation of its lasting error, in normal scores.</summary>
    public float[] Errors { get; }

    /// <summary>By asset. An asset whose site has no lasting error has none, and fails by its own yearly chances.</summary>
    public FailureThresholds?[] Thresholds { get; }

    /// <summary>
    /// By year and site, the load below which no asset there can fail. At a site with a lasting error it is a normal score, and
    /// applies to the load's score plus the error.
    /// </summary>
    public float[][] ScreeningLevels { get; }

    /// <param name="sites">In the order in which they are drawn.</param>
    /// <param name="sharesErrors">Whether the trials add each site's lasting error to its loads.</param>
    public static MarginalDistribution Gaussian(SimulatedPortfolio portfolio, List<SimulatedSite> sites, bool sharesErrors)
    {
        float[] errors = [.. sites.Select(site => sharesErrors ? (float)site.LastingError : 0)];
        var thresholds = new FailureThresholds?[portfolio.Assets.Count];
        Parallel.For(0, sites.Count, site =>
        {
            foreach (var asset in errors[site] > 0 ? sites[site].Assets : [])
            {
                thresholds[asset] = new FailureThresholds(portfolio.Assets[asset], portfolio.Years, errors[site]);
            }
        });
        return new MarginalDistribution(portfolio, sites, TailTable.Gaussian, errors, thresholds);
    }

    /// <summary>The same errors and thresholds, with loads that follow Student's t.</summary>
    public MarginalDistribution WithStudentLoads(TailTable table) => new(portfolio, sites, table, Errors, Thresholds);

    private float ScreeningLevelOf(SimulatedSite site, int year)
    {
        var (lowest, likeliest) = (float.PositiveInfinity, 0f);
        foreach (var index in site.Assets)
        {
            foreach (var hasFailed in (ReadOnlySpan<bool>)[false, true])
            {
                if (Thresholds[index] is { } thresholds)
                {
                    lowest = Math.Min(lowest, thresholds.At(year, hasFailed));
                }
                else
                {
                    likeliest = Math.Max(likeliest, portfolio.Assets[index].Chance(year, hasFailed));
                }
            }
        }

        return likeliest > 0 ? Table.ScreeningLevel(likeliest) : lowest;
    }
}
