using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Sites;

/// <summary>Moves assets from the sites that were made for them to a gauge, when a revised import names that gauge.</summary>
/// <remarks>
/// A move takes two commits: the old site retires the asset, and the gauge adds it. If the service stops between them, the import
/// runs again and finds the asset among the old site's retired ones. So fields that the file lacks are not lost.
/// The exception is an asset that the gauge itself once retired: the gauge's own copy is then used.
/// </remarks>
internal sealed class AssetMoves(IGrainFactory grains, PortfolioIndex portfolioIndex, SiteState destination, string destinationId)
{
    /// <summary>Finds those of the given assets that must move to the destination, as their old sites stored them.</summary>
    /// <param name="siteOf">By id, the site of each asset that is in service.</param>
    /// <returns>By id, the assets with their levels in the destination's unit.</returns>
    public async Task<Dictionary<string, Asset>> FindAsync(string[] assets, Dictionary<string, string> siteOf, Origin origin)
    {
        List<string> candidates = [.. assets.Distinct().Where(asset => Asset.OwnSiteOf(asset) != destinationId)];
        var atOwnSite = candidates.Where(asset => siteOf.GetValueOrDefault(asset) == Asset.OwnSiteOf(asset));
        var unknown = candidates.FindAll(asset => !siteOf.ContainsKey(asset) && !destination.RetiredAssets.ContainsKey(asset));

        var moving = new Dictionary<string, Asset>();
        foreach (var asset in atOwnSite.Concat(await WithOwnSiteAsync(unknown)))
        {
            if (await OwnSiteOf(asset).FindMovingAsset(asset, destinationId) is { } found)
            {
                SiteAccess.CheckPortfolios(found.Asset, origin);
                moving[asset] = AssetLevels.Scaled(found.Asset, UnitFactorOf(found));
            }
        }

        return moving;
    }

    /// <summary>Retires the assets at their old sites.</summary>
    public Task ReleaseAsync(IEnumerable<string> assets, Origin origin)
    {
        var leaving = origin with { IdempotencyKey = null, Reason = origin.Reason ?? $"Moved to site {destinationId}." };
        return Task.WhenAll(assets.Select(asset => OwnSiteOf(asset).ReleaseAsset(asset, destinationId, leaving)));
    }

    private ISiteImportGrain OwnSiteOf(string asset) => grains.GetGrain<ISiteImportGrain>(Asset.OwnSiteOf(asset));

    /// <summary>Asks the shards, so that no grain is activated for a site that does not exist.</summary>
    private async Task<List<string>> WithOwnSiteAsync(List<string> assets)
    {
        if (assets.Count == 0)
        {
            return [];
        }

        var index = await portfolioIndex.AroundSitesAsync(await portfolioIndex.PointAsync(null), assets.Select(Asset.OwnSiteOf));
        return assets.FindAll(asset => index.RiskStateOf(Asset.OwnSiteOf(asset)).Exists);
    }

    /// <summary>The factor from the old site's unit to the destination's. Heights keep their own unit.</summary>
    private double UnitFactorOf(MovingAsset moving) =>
        moving.Asset.Height is null && AssetLevels.AreStatedBy(moving.Asset)
            ? ObservationDecisions.Factor(destination, moving.Unit)
            : 1;
}
