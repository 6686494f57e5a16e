using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Portfolios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>One site's part of a report.</summary>
/// <param name="Counts">The probabilities of 0, 1, 2 and more failures at the site.</param>
/// <param name="HoldsSeaLevel">Whether it is a tide site whose forecast includes no sea-level rise.</param>
internal sealed record SiteAssessment(
    List<AssetRisk> Assets,
    List<UnassessedAsset> Unassessed,
    double[] Counts,
    bool CountsAreExact,
    string? NotApplied,
    bool HoldsSeaLevel
)
{
    private const int YearsBetweenRankings = 10;

    public static SiteAssessment Of(SiteRiskState site, ReportRequest reportRequest)
    {
        AssetLines? lines = null;
        var (scenarioForecast, results, unassessed) = ExposedAsset.AtSite(site, reportRequest, asset =>
            (Asset: asset, Line: (lines ??= new AssetLines(asset.ScenarioForecast, reportRequest)).Of(asset))
        );
        var counts = CountsOf(results.ConvertAll(result => (result.Asset, result.Line.FailureProbability)));
        var seaIsHeld = site.Hazard == Hazard.Tide && scenarioForecast is { Outlook.Shift: null, TrendGoesOn: false };
        return new SiteAssessment(
            results.ConvertAll(result => result.Line),
            unassessed,
            counts.Chances,
            counts.AreExact,
            scenarioForecast?.NotApplied,
            seaIsHeld
        );
    }

    /// <param name="assets">The assets of one site, each with its probability of failure over the window.</param>
    public static (double[] Chances, bool AreExact) CountsOf(List<(ExposedAsset Asset, double Probability)> assets)
    {
        var exposures = assets.Where(each => each.Asset.Years > 0).Select(each => ExposureOf(each.Asset, each.Probability));
        return SharedLoad.Counts([.. exposures]) is { } exact
            ? (exact, true)
            : (SharedLoad.Counts(assets.Select(each => each.Probability)), false);
    }

    /// <summary>
    /// An upgrade or deterioration can change which asset fails first. This lists the years in which to rank them again.
    /// </summary>
    private static Exposure ExposureOf(ExposedAsset asset, double probability)
    {
        var exposure = new Exposure(asset.From, asset.Years, years =>
            years == asset.Years ? probability : asset.FailureWithin(years)
        );
        if (asset.Capacity is { Deterioration: null, Upgrade: null })
        {
            return exposure;
        }

        bool RanksAgain(int year) =>
            year == asset.Capacity.Upgrade?.Year
            || (asset.Capacity.Deterioration is not null && year % YearsBetweenRankings == 0);

        return exposure with
        {
            ChangesIn = [.. Enumerable.Range(asset.From + 1, asset.Years - 1).Where(RanksAgain)],
        };
    }
}
