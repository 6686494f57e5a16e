using Freeboard.Contracts;
using Freeboard.Contracts.Assets;

namespace Freeboard.Grains.Sites;

internal static class AssetRules
{
    private const int MaxDamagePoints = 100;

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

        RequireField.Place(asset.Latitude, asset.Longitude);
        RequireField.Year(asset.Built, "built");
        RequireField.Within(asset.EndOfLife, asset.Built ?? RequireField.EarliestYear, RequireField.LatestYear, "endOfLife");
        RequireField.NotNegative(asset.Value, "value");
        RequireField.NotNegative(asset.LinkDistanceKm, "linkDistanceKm");
        CheckHeights(asset);
        CheckCapacity(asset);
        CheckDamage(asset);
    }

    private static void CheckCapacity(Asset asset)
    {
        var isGiven = new AssetState(asset, FixedLevel: null).IsCapacityGiven;
        RequireField.That(
            asset.Capacity is null || asset.Fragility is null,
            "fragility",
            "takes the place of a capacity: give one of them"
        );
        RequireField.That(
            asset.Capacity is null || asset.FailureSet is null,
            "failureSet",
            "takes the place of a capacity: give one of them"
        );
        RequireField.Finite(asset.Capacity, "capacity");
        RequireField.That(
            asset.DesignReturnPeriod is null or (> 1 and <= 1e9),
            "designReturnPeriod",
            "must be above 1 and at most 1e9 years"
        );
        RequireField.Within(asset.CapacityCv, 0, 2, "capacityCv");

        // The capacity for a design return period is not known yet. Use any level, so that the other members can be checked.
        var capacity = AssetCapacity.AsStated(asset);
        (isGiven ? capacity : capacity with { Level = 1 }).Validate();
    }

    private static void CheckHeights(Asset asset)
    {
        RequireField.Finite(asset.Stage, "stage");
        RequireField.Finite(asset.Elevation, "elevation");
        RequireField.Finite(asset.DatumOffset, "datumOffset");
        RequireField.LengthUnit(asset.HeightUnit, "heightUnit");
        TextRules.CheckText(asset.Datum, "datum");
        RequireField.That(asset.DatumOffset is null || asset.Elevation is not null, "datumOffset", "goes with an elevation");
        if (asset.Height is not { } crest)
        {
            RequireField.That(asset.HeightUnit is null, "heightUnit", "goes with a stage or an elevation");
            return;
        }

        RequireField.That(
            asset is { Capacity: null, FailureSet: null } && (asset.Stage is null || asset.Elevation is null),
            asset.Stage is null ? "elevation" : "stage",
            "takes the place of a capacity: give one of capacity, stage, elevation and failureSet"
        );
        RequireField.That(
            asset.Stage is null || asset.Datum is null,
            "datum",
            "goes with an elevation: a stage is measured from the gauge's zero"
        );
        RequireField.That(
            asset.CapacityCv is null or 0,
            "capacityCv",
            "has no meaning for a height above an arbitrary zero: give a fragility curve"
        );
        RequireField.NoNulls(asset.Fragility, "fragility");
        RequireField.That(
            asset.Fragility is null || (asset.Fragility.Count > 0 && asset.Fragility.All(point => point.Level <= crest)),
            "fragility",
            $"must be by height, and end at or below the crest of {crest}"
        );
    }

    private static void CheckDamage(Asset asset)
    {
        if (asset.Damage is not { } curve)
        {
            return;
        }

        RequireField.That(
            asset.FailureSet is null,
            "damage",
            "needs one load to measure the excess by, which a failure set lacks"
        );
        RequireField.That(curve.Count is > 0 and <= MaxDamagePoints, "damage", $"must have 1 to {MaxDamagePoints} points");
        RequireField.NoNulls(curve, "damage");
        for (var index = 0; index < curve.Count; index++)
        {
            var (excess, fraction) = ($"damage[{index}].excess", $"damage[{index}].fraction");
            RequireField.NotNegative(curve[index].Excess, excess);
            RequireField.Within(curve[index].Fraction, 0, 1, fraction);
            RequireField.That(
                index == 0 || curve[index].Excess > curve[index - 1].Excess,
                excess,
                "must be above the one before"
            );
            RequireField.That(
                index == 0 || curve[index].Fraction >= curve[index - 1].Fraction,
                fraction,
                "must not be below the one before"
            );
        }
    }
}
