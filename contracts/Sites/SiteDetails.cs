using System.Text.Json.Serialization;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;

namespace Freeboard.Contracts.Sites;

/// <summary>What describes a site. When details are sent to a stored site, a null member leaves the stored one alone.</summary>
public sealed record SiteDetails
{
    public string Id { get; init; } = "";

    public string? Name { get; init; }

    /// <summary>When not given, it is inferred from the unit.</summary>
    public Hazard? Hazard { get; init; }

    public string? Unit { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>When not given, the first observations decide it.</summary>
    public SeriesKind? Series { get; init; }

    /// <summary>When not given, the first observations decide it.</summary>
    public YearBasis? YearBasis { get; init; }

    /// <summary>
    /// The agency that publishes the site under this id: <c>usgs</c> and <c>noaa-coops</c> can be synchronised.
    /// </summary>
    public string? Agency { get; init; }

    /// <summary>Assets that are given by their elevation need it.</summary>
    public GaugeDatum? Datum { get; init; }

    /// <summary>
    /// With it, a river site that has a record lends its floods, and one without borrows them.
    /// An empty donor removes the stored one.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Catchment? Catchment { get; init; }

    public IReadOnlyDictionary<string, string>? Tags { get; init; }

    /// <returns>Null without a catchment.</returns>
    internal RiverSite? ToRiverSite() =>
        Catchment is null
            ? null
            : new RiverSite(Id, Latitude, Longitude, Catchment)
            {
                Unit = Unit,
                CfsPerUnit = Unit is null ? null : Units.UnitConversion.Factor(Unit, "cfs"),
            };
}
