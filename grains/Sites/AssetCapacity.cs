using Freeboard.Contracts.Assets;
using Freeboard.Extremes;
using Freeboard.Extremes.Risk;

namespace Freeboard.Grains.Sites;

/// <summary>From an asset as its owner describes it to the capacity that its site's forecast is asked about.</summary>
internal static class AssetCapacity
{
    /// <exception cref="InvalidInputException">It has no capacity yet. The message says what is needed.</exception>
    public static Capacity Of(StandingAsset standing)
    {
        if (standing.IsCapacityGiven)
        {
            return AsStated(standing.Asset);
        }

        var level = standing.FixedLevel
            ?? throw new InvalidInputException(
                "capacity",
                "The site's model gives no level for the asset's design return period."
            );
        return AsStated(standing.Asset) with { Level = level };
    }

    /// <summary>Null if it has no capacity yet.</summary>
    public static Capacity? OrNull(StandingAsset standing) =>
        standing.IsCapacityGiven || standing.IsCapacityAssumed ? Of(standing) : null;

    /// <summary>In the site's unit. Null if it has no capacity yet, or a failure set.</summary>
    public static double? LevelIn(int year, StandingAsset standing, SiteStanding site) =>
        OrNull(standing)?.LevelIn(year, site.FailsBelow);

    /// <summary>In the owner's own terms. It has no level if the asset has only a design return period.</summary>
    public static Capacity AsStated(Asset asset) =>
        new()
        {
            Level = asset.Capacity,
            Cv = asset.CapacityCv,
            Distribution = asset.CapacityDistribution,
            FailureSet = asset.FailureSet,
            Fragility = asset.Fragility,
            Deterioration = asset.Deterioration,
            Upgrade = asset.Upgrade,
        };
}
