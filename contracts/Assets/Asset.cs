using System.Text.Json.Serialization;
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

    /// <summary>In place of a <see cref="Capacity"/>: the height of its crest above the gauge's zero.</summary>
    public double? Stage { get; init; }

    /// <summary>In place of a <see cref="Capacity"/>: the height of its crest on a vertical datum.</summary>
    public double? Elevation { get; init; }

    /// <summary>
    /// The unit of length of a stage or an elevation; by default that of the gauge's stages. Such an asset states its fragility
    /// curve, deterioration, upgrade and damage curve as heights in this unit too.
    /// </summary>
    public string? HeightUnit { get; init; }

    /// <summary>The vertical datum of its <see cref="Elevation"/>, such as NAVD88.</summary>
    public string? Datum { get; init; }

    /// <summary>What is added to its elevations to put them on the gauge's datum, in the <see cref="HeightUnit"/>.</summary>
    public double? DatumOffset { get; init; }

    /// <summary>In years. Without a <see cref="Capacity"/>, the site's first usable fit turns it into a level, once.</summary>
    public double? DesignReturnPeriod { get; init; }

    /// <summary>The capacity is what a dam's spillway can pass, so the reservoir's storage is ignored.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CapacityIsSpillway { get; init; }

    /// <summary>The coefficient of variation of an uncertain capacity.</summary>
    public double? CapacityCv { get; init; }

    public CapacityDistribution? CapacityDistribution { get; init; }

    /// <summary>
    /// In place of a <see cref="Capacity"/>: the chance that it fails, by level, in the site's unit. Beside a stage or an
    /// elevation it is by height, and the asset surely fails above that crest.
    /// </summary>
    public IReadOnlyList<FragilityPoint>? Fragility { get; init; }

    /// <summary>The capacity that it loses each year, in the capacity's unit.</summary>
    public Deterioration? Deterioration { get; init; }

    /// <summary>Its new capacity from some year on. It is the new crest, or else a fragility curve's new median.</summary>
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

    /// <summary>Its stage or its elevation, whichever it has.</summary>
    internal double? Height => Stage ?? Elevation;

    /// <summary>Nothing says what it can withstand, so reports list it as unassessed.</summary>
    [JsonIgnore]
    public bool LacksCapacity =>
        this is { Capacity: null, Height: null, Fragility: null, DesignReturnPeriod: null, FailureSet: null };

    /// <summary>The id of the site that an import makes for an asset which stands at no gauge.</summary>
    internal static string OwnSiteOf(string asset) => $"at-{asset}";
}
