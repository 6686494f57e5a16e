using System.Text.Json.Serialization;
using Freeboard.Extremes.Risk;

namespace Freeboard.Contracts.Assets;

/// <summary>A structure at a site, as its owner describes it.</summary>
public sealed record Asset
{
    /// <summary>The asset's id, which is unique in the whole store. See <see cref="TextRules.CheckId"/>.</summary>
    public string Id { get; init; } = "";

    /// <summary>The id of the site whose floods it meets.</summary>
    public string Site { get; init; } = "";

    /// <summary>A name for people to read.</summary>
    public string? Name { get; init; }

    /// <summary>In degrees north, from −90 to 90. Without it, the site's position is used.</summary>
    public double? Latitude { get; init; }

    /// <summary>In degrees east, from −180 to 180.</summary>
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

    /// <summary>The amount added to its elevations to put them on the gauge's datum, in the <see cref="HeightUnit"/>.</summary>
    public double? DatumOffset { get; init; }

    /// <summary>In years. Without a <see cref="Capacity"/>, the site's first usable fit turns it into a level, once.</summary>
    public double? DesignReturnPeriod { get; init; }

    /// <summary>
    /// Whether the capacity is the flow that a dam's spillway can pass. The reservoir's storage is then ignored.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CapacityIsSpillway { get; init; }

    /// <summary>The coefficient of variation of an uncertain capacity, from 0 to 2.</summary>
    public double? CapacityCv { get; init; }

    /// <summary>The distribution of an uncertain capacity. The default is normal.</summary>
    public CapacityDistribution? CapacityDistribution { get; init; }

    /// <summary>
    /// In place of a <see cref="Capacity"/>: the probability of failure at each level, in the site's unit. If the asset has a
    /// stage or an elevation, the levels are heights, and it always fails above that crest.
    /// </summary>
    public IReadOnlyList<FragilityPoint>? Fragility { get; init; }

    /// <summary>The capacity that it loses each year, in the capacity's unit.</summary>
    public Deterioration? Deterioration { get; init; }

    /// <summary>
    /// Planned works that give it a new capacity from some year on. The level is the new crest, or a fragility curve's new
    /// median.
    /// </summary>
    public PlannedUpgrade? Upgrade { get; init; }

    /// <summary>At a compound site, the pairs of loads that make it fail.</summary>
    public FailureSet? FailureSet { get; init; }

    /// <summary>The year in which it entered service. It has no risk before then.</summary>
    public int? Built { get; init; }

    /// <summary>The last year in service.</summary>
    public int? EndOfLife { get; init; }

    /// <summary>The money that a total loss would cost, 0 or more, in its <see cref="Currency"/>.</summary>
    public double? Value { get; init; }

    /// <summary>The currency of its value, such as USD. Losses in different currencies are never added together.</summary>
    public string? Currency { get; init; }

    /// <summary>
    /// The share of its value that is lost, by how far the capacity is exceeded. Without a curve, the whole value is lost.
    /// </summary>
    public IReadOnlyList<DamagePoint>? Damage { get; init; }

    /// <summary>Labels by name, such as a region or an owner. Reports give a total for each value of each tag.</summary>
    public IReadOnlyDictionary<string, string>? Tags { get; init; }

    /// <summary>The ids of the portfolios that it belongs to.</summary>
    public IReadOnlyList<string>? Portfolios { get; init; }

    /// <summary>
    /// The distance to its site in kilometres. It is set only if the asset named no site and was linked to the nearest one.
    /// </summary>
    public double? LinkDistanceKm { get; init; }

    /// <summary>Its stage or its elevation, whichever it has.</summary>
    internal double? Height => Stage ?? Elevation;

    /// <summary>Whether it has no capacity in any form. Reports then list it as unassessed.</summary>
    [JsonIgnore]
    public bool LacksCapacity =>
        this is { Capacity: null, Height: null, Fragility: null, DesignReturnPeriod: null, FailureSet: null };

    /// <summary>The id of the site that an import makes for an asset which stands at no gauge.</summary>
    internal static string OwnSiteOf(string asset) => $"at-{asset}";

    /// <summary>Whether a site's id has the form that <see cref="OwnSiteOf"/> gives.</summary>
    internal static bool IsOwnSite(string site) => site.StartsWith(OwnSiteOf(""), StringComparison.Ordinal);
}
