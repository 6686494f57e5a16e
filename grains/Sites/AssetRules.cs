using Freeboard.Contracts;
using Freeboard.Contracts.Assets;

namespace Freeboard.Grains.Sites;

internal static class AssetRules
{
    private const int MostDamagePoints = 100;

    public static void Check(Asset asset)
    {
        TextRules.CheckId(asset.Id, "id");
        TextRules.CheckText(asset.Name, "name");
        TextRules.CheckText(asset.Currency, "currency");
        TextRules.CheckTags(asset.Tags, "tags");
        foreach (var portfolio in asset.Portfolios ?? [])
        {
            TextRules.CheckId(portfolio, "portfolios");
        }

        Require.Place(asset.Latitude, asset.Longitude);
        Require.Year(asset.Built, "built");
        Require.Within(asset.EndOfLife, asset.Built ?? Require.EarliestYear, Require.LatestYear, "endOfLife");
        Require.NotNegative(asset.Value, "value");
        Require.NotNegative(asset.LinkDistanceKm, "linkDistanceKm");
        CheckCapacity(asset);
        CheckDamage(asset);
    }

    private static void CheckCapacity(Asset asset)
    {
        var isGiven = new StandingAsset(asset, FixedLevel: null).IsCapacityGiven;
        Require.That(
            isGiven || asset.DesignReturnPeriod is not null,
            "capacity",
            "is missing: give a level, a fragility curve, a design return period or a failure set"
        );
        Require.That(
            asset.Capacity is null || asset.Fragility is null,
            "fragility",
            "takes the place of a capacity: give one of them"
        );
        Require.That(
            asset.Capacity is null || asset.FailureSet is null,
            "failureSet",
            "takes the place of a capacity: give one of them"
        );
        Require.Finite(asset.Capacity, "capacity");
        Require.That(
            asset.DesignReturnPeriod is null or (> 1 and <= 1e9),
            "designReturnPeriod",
            "must be above 1 and at most 1e9 years"
        );
        Require.Within(asset.CapacityCv, 0, 2, "capacityCv");

        // The level of a design return period is not known yet, so any other stands in for it.
        var capacity = AssetCapacity.AsStated(asset);
        (isGiven ? capacity : capacity with { Level = 1 }).Validate();
    }

    private static void CheckDamage(Asset asset)
    {
        if (asset.Damage is not { } curve)
        {
            return;
        }

        Require.That(asset.FailureSet is null, "damage", "needs one load to measure the excess by, which a failure set lacks");
        Require.That(curve.Count is > 0 and <= MostDamagePoints, "damage", $"must have 1 to {MostDamagePoints} points");
        Require.NoNulls(curve, "damage");
        for (var index = 0; index < curve.Count; index++)
        {
            var (excess, fraction) = ($"damage[{index}].excess", $"damage[{index}].fraction");
            Require.NotNegative(curve[index].Excess, excess);
            Require.Within(curve[index].Fraction, 0, 1, fraction);
            Require.That(index == 0 || curve[index].Excess > curve[index - 1].Excess, excess, "must be above the one before");
            Require.That(
                index == 0 || curve[index].Fraction >= curve[index - 1].Fraction,
                fraction,
                "must not be below the one before"
            );
        }
    }
}
