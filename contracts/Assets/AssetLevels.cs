namespace Freeboard.Contracts.Assets;

/// <summary>The members of an asset that are in the unit of its capacity.</summary>
internal static class AssetLevels
{
    public static bool AreStatedBy(Asset asset) =>
        asset is not { Capacity: null, Fragility: null, Deterioration: null, Upgrade: null, Damage: null };

    /// <summary>The asset with all of them in another unit.</summary>
    public static Asset Scaled(Asset asset, double factor) =>
        asset with
        {
            Capacity = asset.Capacity * factor,
            Stage = asset.Stage * factor,
            Elevation = asset.Elevation * factor,
            DatumOffset = asset.DatumOffset * factor,
            Fragility = asset.Fragility?.Select(point => point with { Level = point.Level * factor }).ToList(),
            Deterioration = asset.Deterioration is { } loss ? loss with { PerYear = loss.PerYear * factor } : null,
            Upgrade = asset.Upgrade is { } upgrade ? upgrade with { Level = upgrade.Level * factor } : null,
            Damage = asset.Damage?.Select(point => point with { Excess = point.Excess * factor }).ToList(),
        };
}
