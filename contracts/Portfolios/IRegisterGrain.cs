using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;

namespace Freeboard.Contracts.Portfolios;

/// <summary>
/// Answers for many sites together, from one consistent point of the log that includes every acknowledged command.
/// It stores nothing, and merges the answers of the shards that hold the sites. Its key is 0.
/// </summary>
[Alias("register")]
public interface IRegisterGrain : IGrainWithIntegerKey
{
    /// <summary>The position of the newest event. It grows whenever anything is stored.</summary>
    [Alias("position")]
    Task<long> Position();

    [Alias("portfolios")]
    Task<PortfolioView[]> Portfolios(DateTimeOffset? asOf);

    /// <summary>In order of id; all sites if no portfolio is named.</summary>
    [Alias("sites")]
    Task<Page<SiteSummary>> Sites(string? portfolio, PageRequest page, DateTimeOffset? asOf);

    [Alias("assets")]
    Task<Page<AssetView>> Assets(string? portfolio, PageRequest page, DateTimeOffset? asOf);

    [Alias("asset")]
    Task<AssetView> Asset(string id, DateTimeOffset? asOf);

    /// <param name="capacity">A level to try in place of the asset's own.</param>
    [Alias("asset-risk")]
    Task<AssetRiskView> AssetRisk(string id, ReportQuery query, double? capacity);

    [Alias("report")]
    [ResponseTimeout("00:05:00")]
    Task<Report> Report(string portfolio, ReportQuery query, bool summary);

    [Alias("compare")]
    [ResponseTimeout("00:05:00")]
    Task<Comparison> Compare(string portfolio, ReportQuery query, string[] scenarios);

    [Alias("changes")]
    [ResponseTimeout("00:05:00")]
    Task<ChangeReport> Changes(string portfolio, ReportQuery query, DateTimeOffset since);

    [Alias("crossings")]
    Task<CrossingPage> Crossings(string portfolio, string? after);

    [Alias("plan")]
    [ResponseTimeout("00:05:00")]
    Task<UpgradePlan> Plan(string portfolio, ReportQuery query, UpgradeRequest request);

    /// <summary>The regional estimates that differ from those which the portfolio's own sites hold.</summary>
    [Alias("pool")]
    [ResponseTimeout("00:05:00")]
    Task<PoolUpdate[]> Pool(string portfolio);

    /// <summary>The regional estimates that some sites will have once they are stored as given, in their order.</summary>
    [Alias("pool-ahead")]
    [ResponseTimeout("00:05:00")]
    Task<RegionalEstimate?[]> PoolAhead(string portfolio, PoolMember[] pending);

    [Alias("sites-using")]
    Task<string[]> SitesUsing(string covariate);
}

/// <param name="IsFirst">Whether the site has no regional estimate yet.</param>
public sealed record PoolUpdate(string Site, RegionalEstimate? Estimate, bool IsFirst);
