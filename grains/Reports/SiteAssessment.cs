using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Portfolios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>One site's part of a report.</summary>
/// <param name="Counts">The chances of 0, 1, 2 and more failures at the site.</param>
/// <param name="HoldsSeaLevel">It is a tide site whose future has no rise of the sea.</param>
internal sealed record SiteAssessment(
    List<AssetRisk> Assets,
    List<UnassessedAsset> Unassessed,
    double[] Counts,
    bool CountsAreExact,
    string? NotApplied,
    bool HoldsSeaLevel
)
{
    public static SiteAssessment Of(SiteStanding site, Question question)
    {
        AssetLines? lines = null;
        var (future, results, unassessed) = ExposedAsset.AtSite(site, question, asset =>
            (Asset: asset, Line: (lines ??= new AssetLines(asset.Future, question)).Of(asset))
        );
        var counts = CountsOf(results.ConvertAll(result => (result.Asset, result.Line.FailureProbability)));
        var seaIsHeld = site.Hazard == Hazard.Tide && future is { Outlook.Shift: null, TrendGoesOn: false };
        return new SiteAssessment(
            results.ConvertAll(result => result.Line),
            unassessed,
            counts.Chances,
            counts.AreExact,
            future?.NotApplied,
            seaIsHeld
        );
    }

    /// <param name="assets">At one site, each with its chance of failure over the window.</param>
    public static (double[] Chances, bool AreExact) CountsOf(List<(ExposedAsset Asset, double Probability)> assets)
    {
        var exposures = assets
            .Where(each => each.Asset.Years > 0)
            .Select(each => new Exposure(each.Asset.From, each.Asset.Years, years =>
                years == each.Asset.Years ? each.Probability : each.Asset.FailureWithin(years)
            ));
        return SharedLoad.Counts([.. exposures]) is { } exact
            ? (exact, true)
            : (SharedLoad.Counts(assets.Select(each => each.Probability)), false);
    }
}
