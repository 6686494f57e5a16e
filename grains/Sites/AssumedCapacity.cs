using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Events;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>
/// Derives a capacity from a design return period. It is an assumption, because the designer's own figure is unknown.
/// </summary>
internal static class AssumedCapacity
{
    /// <summary>
    /// The return level from the whole record without a trend, as a designer would have computed it. A tide gauge keeps its
    /// sea-level rise, and gives the level for its last year. Neither depends on when the asset was built.
    /// </summary>
    /// <returns>Null if the site's model has no such level.</returns>
    public static double? Of(Asset asset, SiteRiskState site, CovariateSet covariates)
    {
        if ((site.Declared ?? site.Fit?.Model) is not { } model || asset.DesignReturnPeriod is not { } period)
        {
            return null;
        }

        var usesTrend = site.Declared is not null || site.Fit!.TrendContinues;
        var outlook = new Outlook
        {
            Trend = usesTrend ? TrendHandling.Hold : TrendHandling.Stationary,
            Covariates = covariates.Paths,
        };

        // A declared model's trend is the engineer's own. An asset built after its reference year is designed for its build year.
        var year = site.Declared is null ? model.ReferenceYear : Math.Max(model.ReferenceYear, asset.Built ?? 0);
        return Attempt.Number(() => SiteForecasts.Of(site, outlook).Level(new ReturnPeriod(period).AnnualProbability, year));
    }

    /// <summary>
    /// Derives capacities again that came from a mistaken fit. If the current model gives no level, the capacity is cleared.
    /// </summary>
    public static void ReplaceMistaken(Decision<SiteState> site, IReadOnlyCollection<string> assets, CovariateSet covariates)
    {
        DeriveAnew(site, asset => assets.Contains(asset.Asset.Id), covariates);
        var riskState = site.State.RiskState;
        foreach (var asset in riskState.Assets.Where(asset => asset.IsCapacityAssumed && assets.Contains(asset.Asset.Id)))
        {
            if (Of(asset.Asset, riskState, covariates) is null)
            {
                Forget(site, asset.Asset);
            }
        }
    }

    /// <summary>Clears an assumed capacity. There is no event for that, so the asset is removed and added again.</summary>
    public static void Forget(Decision<SiteState> site, Asset asset)
    {
        site.Add(new AssetRetired(asset.Id) { IsRemoved = true });
        site.Add(new AssetAdded(asset));
    }

    /// <summary>Derives the assumed capacities of the chosen assets again, from the current model.</summary>
    public static void DeriveAnew(Decision<SiteState> site, Func<AssetState, bool> isChosen, CovariateSet covariates)
    {
        var riskState = site.State.RiskState;
        foreach (var asset in riskState.Assets.Where(asset => asset.IsCapacityAssumed && isChosen(asset)))
        {
            if (Of(asset.Asset, riskState, covariates) is { } level && level != asset.FixedLevel)
            {
                site.Add(new CapacityFixed(asset.Asset.Id, level));
            }
        }
    }
}
