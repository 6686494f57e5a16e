using Freeboard.Contracts;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Shards;

namespace Freeboard.Gateway;

/// <summary>Changes that reach many sites. Each can be run again, and then does only what is left.</summary>
public static class Orchestration
{
    /// <summary>Hands each site of a portfolio the regional estimate of its shape and trend.</summary>
    /// <param name="onlyFirst">Leaves alone the sites that have an estimate already.</param>
    public static async Task<SitesChanged> PoolAsync(
        this IGrainFactory grains,
        string portfolio,
        Origin origin,
        bool onlyFirst = false
    ) => new(await new ShardedPortfolioQueries(grains).AdoptEstimatesAsync(portfolio, origin, onlyFirst));

    /// <summary>Stores a covariate, and refits the sites whose models use it.</summary>
    public static async Task<CovariateChange> DefineCovariateAsync(this IGrainFactory grains, Covariate covariate, Origin origin)
    {
        var stored = await grains.Catalog().DefineCovariate(covariate, origin);
        var receipts = await FanOut.RunAsync(await grains.PortfolioIndex().SitesUsing(stored.Name), site =>
            grains.Site(site).FollowCovariates(origin)
        );
        return new CovariateChange(stored, receipts.Count(receipt => receipt.Events > 0));
    }
}

public sealed record SitesChanged(int Sites);

public sealed record CovariateChange(Covariate Covariate, int RefittedSites);
