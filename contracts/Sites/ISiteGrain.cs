using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Orleans.Concurrency;

namespace Freeboard.Contracts.Sites;

/// <summary>
/// One site, keyed by its id. A command returns once its events, and the fit and risk that follow from them, are
/// committed together; it is applied whole or not at all, and is safe to send again.
/// </summary>
[Alias("site")]
public interface ISiteGrain : IGrainWithStringKey
{
    [Alias("import")]
    [ResponseTimeout("00:05:00")]
    Task<ImportOutcome> Import(SiteImport command, Origin origin);

    /// <summary>An import that is small enough to be given up on after the usual time-out.</summary>
    [Alias("record")]
    Task<ImportOutcome> Record(SiteImport command, Origin origin);

    [Alias("correct")]
    Task<Receipt> Correct(string key, ObservationCorrection correction, Origin origin);

    [Alias("retract")]
    Task<Receipt> Retract(string key, Origin origin);

    [Alias("specify")]
    Task<Receipt> Specify(ModelSpecification specification, Origin origin);

    /// <summary>
    /// Takes a portfolio's specification, unless the site's model is declared or cannot be fitted that way. The site keeps its
    /// own choice of values, such as its years, and its own choices for Bulletin 17C, wherever the specification makes none.
    /// </summary>
    [Alias("respecify")]
    Task<SiteRespecified> Respecify(ModelSpecification specification, Origin origin);

    /// <summary>Replaces the site's perception thresholds, flow intervals and regional skew.</summary>
    [Alias("set-bulletin17c")]
    Task<Receipt> SetBulletin17c(Bulletin17cInputs inputs, Origin origin);

    [Alias("approve")]
    Task<Receipt> Approve(ApprovalRequest request, Origin origin);

    [Alias("withdraw-approval")]
    Task<Receipt> WithdrawApproval(Origin origin);

    /// <summary>All that the site's fit was made from, if it is by Bulletin 17C.</summary>
    [Alias("bulletin17c-request")]
    [AlwaysInterleave]
    Task<FitRequest> Bulletin17cRequest(DateTimeOffset? asOf);

    [Alias("declare")]
    Task<Receipt> Declare(HazardModel model, Origin origin);

    [Alias("adopt")]
    Task<Receipt> Adopt(RegionalEstimate? estimate, string portfolio, Origin origin);

    /// <summary>Refits if a covariate that the model uses has a newer version.</summary>
    [Alias("follow-covariates")]
    Task<Receipt> FollowCovariates(Origin origin);

    [Alias("refit")]
    Task<SiteRefit> Refit(RefitCommand command, Origin origin);

    [Alias("put-assets")]
    Task<ImportOutcome> PutAssets(AssetImport command, Origin origin);

    [Alias("retire-asset")]
    Task<Receipt> RetireAsset(string asset, Origin origin);

    [Alias("describe")]
    Task<SiteView> Describe(DateTimeOffset? asOf);

    /// <summary>As <see cref="Describe"/>, with the return levels and the assets' risk of a year under a scenario.</summary>
    /// <param name="scenario">A name, or <c>name@version</c>; by default <c>current</c>.</param>
    /// <param name="year">By default this year.</param>
    [Alias("project")]
    [AlwaysInterleave]
    Task<SiteView> Project(string? scenario, int? year, DateTimeOffset? asOf);

    [Alias("observations")]
    Task<Page<Observation>> Observations(PageRequest page, DateTimeOffset? asOf);

    [Alias("diagnose")]
    [AlwaysInterleave]
    Task<SiteDiagnostics> Diagnose(DateTimeOffset? asOf);

    [Alias("rank-models")]
    [AlwaysInterleave]
    Task<Candidate[]> RankModels(DateTimeOffset? asOf);

    /// <summary>What the record up to a split lends to its neighbours in a ranking backtest; null if it takes no part.</summary>
    [Alias("ranking-member")]
    [AlwaysInterleave]
    Task<PoolMember?> RankingMember(int split, DateTimeOffset? asOf);

    /// <summary>The site's part of a ranking backtest.</summary>
    [Alias("ranking-rows")]
    [AlwaysInterleave]
    Task<RankingRow[]> RankingRows(int split, RegionalEstimate? regional, DateTimeOffset? asOf);

    /// <summary>A page may end before its limit where events are large. Like the diagnostics, it holds up no command.</summary>
    [Alias("history")]
    [AlwaysInterleave]
    Task<Page<HistoryEntry>> History(HistoryFilter filter, PageRequest page);
}
