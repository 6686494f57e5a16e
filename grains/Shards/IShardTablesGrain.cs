using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Alerts;
using Freeboard.Grains.Jobs;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Ungauged;

namespace Freeboard.Grains.Shards;

/// <summary>The queries that other grains send to a shard. The gateway does not use them.</summary>
[Alias("shard-tables")]
internal interface IShardTablesGrain : IGrainWithIntegerKey
{
    /// <summary>The states of the given sites. A site that has no events is left out.</summary>
    [Alias("standings")]
    [ResponseTimeout("00:05:00")]
    Task<SiteRiskState[]> RiskStates(LogPoint point, string[] sites);

    /// <summary>The sites that are in any of the given portfolios, or were in the past.</summary>
    [Alias("ever-in")]
    [ResponseTimeout("00:05:00")]
    Task<SiteMembership[]> EverIn(LogPoint point, string[] portfolios);

    /// <summary>What alerts should report between two points of the log.</summary>
    /// <param name="wereOver">The assets that were over the tolerable risk at the earlier point.</param>
    [Alias("findings")]
    [ResponseTimeout("00:05:00")]
    Task<PortfolioFindings> Findings(LogPoint before, LogPoint after, string portfolio, string[] wereOver);

    /// <summary>The sites whose records can be used to estimate how neighbours flood together.</summary>
    [Alias("located-sites")]
    [ResponseTimeout("00:05:00")]
    Task<LocatedSite[]> LocatedSites(LogPoint point, string portfolio);

    /// <summary>The gauges that can serve as donors for ungauged sites.</summary>
    [Alias("gauges")]
    [ResponseTimeout("00:05:00")]
    Task<Gauge[]> Gauges(LogPoint point, string portfolio);

    /// <summary>The ungauged sites that take their floods from this portfolio's gauges.</summary>
    [Alias("ungauged-sites")]
    [ResponseTimeout("00:05:00")]
    Task<UngaugedSite[]> UngaugedSites(LogPoint point, string portfolio);

    [Alias("activity")]
    [ResponseTimeout("00:05:00")]
    Task<PortfolioActivity[]> Activity(LogPoint point);

    /// <summary>All that a simulation needs of the sites that have assessed assets, in order of id.</summary>
    [Alias("site-tables")]
    [ResponseTimeout("00:05:00")]
    Task<Page<SiteInput>> SiteInputs(LogPoint point, string portfolio, ReportQuery query, PageRequest page);
}

internal static class ShardTables
{
    /// <summary>Asks every shard, and joins their answers.</summary>
    public static async Task<List<T>> GatherAsync<T>(this IGrainFactory grains, Func<IShardTablesGrain, Task<T[]>> ask)
    {
        var shards = Enumerable.Range(0, ShardMap.Count).Select(shard => grains.GetGrain<IShardTablesGrain>(shard));
        return [.. (await Task.WhenAll(shards.Select(ask))).SelectMany(items => items)];
    }
}
