using Freeboard.Extremes.Risk;

namespace Freeboard.Contracts.Assets;

/// <summary>A structure at a site, as its owner describes it.</summary>
public sealed record Asset
{
    public string Id { get; init; } = "";

    public string Site { get; init; } = "";

    public string? Name { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>The level that overtops it, in the site's unit.</summary>
    public double? Capacity { get; init; }

    /// <summary>In years. Without a <see cref="Capacity"/>, the site's first usable fit turns it into a level, once.</summary>
    public double? DesignReturnPeriod { get; init; }

    /// <summary>The coefficient of variation of an uncertain capacity.</summary>
    public double? CapacityCv { get; init; }

    public CapacityDistribution? CapacityDistribution { get; init; }

    /// <summary>In place of a <see cref="Capacity"/>: the chance that it fails, by level, in the site's unit.</summary>
    public IReadOnlyList<FragilityPoint>? Fragility { get; init; }

    /// <summary>The capacity that it loses each year, in the capacity's unit.</summary>
    public Deterioration? Deterioration { get; init; }

    /// <summary>Its new capacity from some year on. For a fragility curve it is the new median.</summary>
    public PlannedUpgrade? Upgrade { get; init; }

    /// <summary>At a compound site, the pairs of loads that make it fail.</summary>
    public FailureSet? FailureSet { get; init; }

    public int? Built { get; init; }

    /// <summary>The last year in service.</summary>
    public int? EndOfLife { get; init; }

    public double? Value { get; init; }

    public string? Currency { get; init; }

    /// <summary>Without a curve, the whole value is lost when the capacity is passed.</summary>
    public IReadOnlyList<DamagePoint>? Damage { get; init; }

    public IReadOnlyDictionary<string, string>? Tags { get; init; }

    public IReadOnlyList<string>? Portfolios { get; init; }

    /// <summary>Set when the asset named no site and was linked to the nearest one.</summary>
    public double? LinkDistanceKm { get; init; }
}
