using Freeboard.Contracts.Reports;

namespace Freeboard.Contracts.Shards;

/// <summary>A report whose totals are known, and whose long lists are read from the shards as they are needed.</summary>
internal sealed class ShardedReport(ShardSet shards, ReportQuery query, Report summary)
{
    private static readonly PageRequest FirstPage = new(Limit: 2_000);

    public Report Summary => summary;

    /// <exception cref="RefusedException">The query is invalid, or there is no such portfolio.</exception>
    public static async Task<ShardedReport> StartAsync(ShardSet shards, string portfolio, ReportQuery query, bool withSystems)
    {
        var heading = shards.Any.Heading(shards.Point, portfolio, query, withSystems);
        var parts = shards.AskAsync(shard => shard.Totals(shards.Point, portfolio, query));
        await Task.WhenAll(heading, parts);
        var totals = ReportPart.Sum(await parts);
        if (totals.Sites == 0)
        {
            await shards.RequireAsync(portfolio);
        }

        var sharedIds = await SharedAssetIds.CountAsync(shards, portfolio, totals.SumOfIdHashes);
        return new ShardedReport(shards, query, ReportSummary.Of(portfolio, query, await heading, totals, sharedIds));
    }

    /// <summary>In order of id.</summary>
    public IAsyncEnumerable<AssetRisk> AssetsAsync() =>
        shards.MergeAsync(FirstPage, (shard, page) => shard.Lines(shards.Point, summary.Portfolio, query, page), line => line.Id);

    /// <summary>In order of id.</summary>
    public IAsyncEnumerable<SiteUsed> SitesAsync() =>
        shards.MergeAsync(FirstPage, (shard, page) => shard.SitesUsed(shards.Point, summary.Portfolio, page), site => site.Id);

    public async Task<Report> WholeAsync() =>
        summary with
        {
            Assets = await AssetsAsync().ToListAsync(),
            Sites = await SitesAsync().ToListAsync(),
        };
}
