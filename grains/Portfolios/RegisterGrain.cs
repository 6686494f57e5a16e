using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;
using Orleans.Concurrency;

namespace Freeboard.Grains.Portfolios;

/// <summary>Merges the shards' answers for Orleans clients. The gateway merges them itself, with the same code.</summary>
[GrainType("register")]
[Reentrant]
public sealed class RegisterGrain : Grain, IRegisterGrain
{
    private ShardedPortfolioQueries Shards => new(GrainFactory);

    public Task<long> Position() => Shards.Position();

    public Task<PortfolioView[]> Portfolios(DateTimeOffset? asOf) => Shards.Portfolios(asOf);

    public Task<Page<SiteSummary>> Sites(string? portfolio, PageRequest page, DateTimeOffset? asOf) =>
        Shards.Sites(portfolio, page, asOf);

    public Task<Page<AssetView>> Assets(string? portfolio, PageRequest page, DateTimeOffset? asOf) =>
        Shards.Assets(portfolio, page, asOf);

    public Task<AssetView> Asset(string id, DateTimeOffset? asOf) => Shards.Asset(id, asOf);

    public Task<AssetRiskView> AssetRisk(string id, ReportQuery query, double? capacity) => Shards.AssetRisk(id, query, capacity);

    public Task<Report> Report(string portfolio, ReportQuery query, bool summary) => Shards.Report(portfolio, query, summary);

    public Task<Comparison> Compare(string portfolio, ReportQuery query, string[] scenarios) =>
        Shards.Compare(portfolio, query, scenarios);

    public Task<ChangeReport> Changes(string portfolio, ReportQuery query, DateTimeOffset since) =>
        Shards.Changes(portfolio, query, since);

    public Task<CrossingPage> Crossings(string portfolio, string? after) => Shards.Crossings(portfolio, after);

    public Task<UpgradePlan> Plan(string portfolio, ReportQuery query, UpgradeRequest request) =>
        Shards.Plan(portfolio, query, request);

    public Task<PoolUpdate[]> Pool(string portfolio) => Shards.Pool(portfolio);

    public Task<RegionalEstimate?[]> PoolAhead(string portfolio, PoolMember[] pending) => Shards.PoolAhead(portfolio, pending);

    public Task<string[]> SitesUsing(string covariate) => Shards.SitesUsing(covariate);
}
