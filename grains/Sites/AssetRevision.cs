using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Units;

namespace Freeboard.Grains.Sites;

/// <summary>
/// Applies a table's row to a stored asset. An absent column changes nothing, and an empty cell clears its value.
/// </summary>
internal sealed class AssetRevision(Asset row, AssetFields fields)
{
    public Asset Over(Asset stored)
    {
        stored = WithoutReplacedCapacity(stored);
        var revised = row with
        {
            Name = Pick(nameof(Asset.Name), row.Name, stored.Name),
            Latitude = Pick(nameof(Asset.Latitude), row.Latitude, stored.Latitude),
            Longitude = Pick(nameof(Asset.Longitude), row.Longitude, stored.Longitude),
            Capacity = Pick(nameof(Asset.Capacity), row.Capacity, stored.Capacity),
            Stage = Pick(nameof(Asset.Stage), row.Stage, stored.Stage),
            Elevation = Pick(nameof(Asset.Elevation), row.Elevation, stored.Elevation),
            Datum = Pick(nameof(Asset.Datum), row.Datum, stored.Datum),
            DatumOffset = Pick(nameof(Asset.DatumOffset), row.DatumOffset, stored.DatumOffset),
            DesignReturnPeriod = Pick(nameof(Asset.DesignReturnPeriod), row.DesignReturnPeriod, stored.DesignReturnPeriod),
            CapacityCv = Pick(nameof(Asset.CapacityCv), row.CapacityCv, stored.CapacityCv),
            CapacityDistribution = Pick(
                nameof(Asset.CapacityDistribution),
                row.CapacityDistribution,
                stored.CapacityDistribution
            ),
            Fragility = Pick(nameof(Asset.Fragility), row.Fragility, stored.Fragility),
            Deterioration = Pick(nameof(Asset.Deterioration), row.Deterioration, stored.Deterioration),
            Upgrade = Pick(nameof(Asset.Upgrade), row.Upgrade, stored.Upgrade),
            FailureSet = Pick(nameof(Asset.FailureSet), row.FailureSet, stored.FailureSet),
            Built = Pick(nameof(Asset.Built), row.Built, stored.Built),
            EndOfLife = Pick(nameof(Asset.EndOfLife), row.EndOfLife, stored.EndOfLife),
            Value = Pick(nameof(Asset.Value), row.Value, stored.Value),
            Currency = Pick(nameof(Asset.Currency), row.Currency, stored.Currency),
            Damage = Pick(nameof(Asset.Damage), row.Damage, stored.Damage),
            LinkDistanceKm = row.LinkDistanceKm ?? (row.Site == stored.Site ? stored.LinkDistanceKm : null),
            Tags = TagsOver(stored),
        };
        return revised with
        {
            HeightUnit = row.Height is null && revised.Height is not null ? stored.HeightUnit : row.HeightUnit,
            CapacityIsSpillway = row.CapacityIsSpillway || (stored.CapacityIsSpillway && revised.Capacity == stored.Capacity),
        };
    }

    private static bool HasCurves(Asset asset) =>
        asset is not { Fragility: null, Deterioration: null, Upgrade: null, Damage: null };

    private T? Pick<T>(string member, T? given, T? stored) => given ?? (fields.Members.Contains(member) ? default : stored);

    private Dictionary<string, string> TagsOver(Asset stored)
    {
        var kept = stored.Tags?.ExceptBy(fields.Tags, tag => tag.Key, StringComparer.OrdinalIgnoreCase) ?? [];
        return (row.Tags?.AsEnumerable() ?? []).UnionBy(kept, tag => tag.Key).ToDictionary();
    }

    /// <summary>
    /// A capacity, a stage and an elevation are alternatives. Giving any one of them replaces whichever is stored.
    /// </summary>
    private Asset WithoutReplacedCapacity(Asset stored)
    {
        var givesLevel =
            row.Capacity is not null || row.FailureSet is not null || (row.Fragility is not null && stored.Height is null);
        if (row.Height is null && !givesLevel)
        {
            // The row has a curve but no capacity, so it does not say whether the curve is in heights or in the site's unit.
            RequireField.That(
                stored.Height is null || !HasCurves(row),
                "elevation",
                $"or stage must be given too, because the curves of asset {row.Id} are heights"
            );
            return stored;
        }

        var kept = stored with
        {
            Capacity = null,
            Stage = null,
            Elevation = null,
            FailureSet = null,
            Fragility = stored.Height is null ? null : stored.Fragility,
            Datum = row.Stage is null ? stored.Datum : null,
            DatumOffset = row.Elevation is null ? null : stored.DatumOffset,
            CapacityCv = row.Height is null && row.Fragility is null ? stored.CapacityCv : null,
            CapacityDistribution = row.Height is null && row.Fragility is null ? stored.CapacityDistribution : null,
        };
        if (FactorToRow(stored) is { } factor)
        {
            return AssetLevels.Scaled(kept, factor);
        }

        var left = kept with
        {
            Fragility = Pick(nameof(Asset.Fragility), null, kept.Fragility),
            Deterioration = Pick(nameof(Asset.Deterioration), null, kept.Deterioration),
            Upgrade = Pick(nameof(Asset.Upgrade), null, kept.Upgrade),
            Damage = Pick(nameof(Asset.Damage), null, kept.Damage),
        };
        return HasCurves(left)
            ? throw RefusedException.Invalid(
                "capacity",
                $"Asset {row.Id} has a curve, a yearly loss or an upgrade in the terms of its stored capacity, and this row "
                    + "gives its capacity in other terms. Give those again too, or add empty columns to remove them."
            )
            : left;
    }

    /// <returns>The factor from the stored levels to the row's unit, or null if they cannot be converted.</returns>
    private double? FactorToRow(Asset stored)
    {
        if (row.Stage.HasValue != stored.Stage.HasValue || row.Elevation.HasValue != stored.Elevation.HasValue)
        {
            return null;
        }

        return (stored.HeightUnit, row.HeightUnit) switch
        {
            var (was, now) when was == now => 1,
            ({ } was, { } now) => UnitConversion.Factor(was, now),
            _ => null,
        };
    }
}
