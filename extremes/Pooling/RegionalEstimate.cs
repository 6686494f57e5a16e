using System.Text.Json.Serialization;
using Freeboard.Extremes.Distributions;

namespace Freeboard.Extremes.Pooling;

/// <summary>What a site's own record says about its shape or skew. It never depends on a regional estimate.</summary>
/// <remarks>The skew of floods' logarithms is given as it would be at a typical spread, so that sites compare.</remarks>
public sealed record StationShape(Distribution Distribution, double Shape, double Variance)
{
    /// <summary>What the same record says about its trend. Null if it is too short, or was fitted by method 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TrendEstimate? Trend { get; init; }
}

/// <summary>What comparable sites say about a site's shape or skew.</summary>
/// <param name="Variance">Of the site's true value about <paramref name="Shape"/>.</param>
public sealed record RegionalEstimate(Distribution Distribution, double Shape, double Variance, int Sites)
{
    /// <summary>What the nearest sites say about the site's trend. Null if too few of them have one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TrendEstimate? Trend { get; init; }

    /// <summary>
    /// The ids of the sites that it came from. Null if they are too many to list, or were not recorded. They do not change a fit,
    /// so two estimates that differ only here are equal.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Neighbours { get; init; }

    public bool Equals(RegionalEstimate? other) =>
        other is not null
        && (Distribution, Shape, Variance, Sites, Trend)
            == (other.Distribution, other.Shape, other.Variance, other.Sites, other.Trend);

    public override int GetHashCode() => HashCode.Combine(Distribution, Shape, Variance, Sites, Trend);
}

/// <summary>A change with time, in a form in which sites can be compared.</summary>
/// <param name="Slope">In metres a year at a tide gauge, and elsewhere in standard deviations a year.</param>
/// <param name="Variance">Of the site's true slope about <paramref name="Slope"/>.</param>
public sealed record TrendEstimate(double Slope, double Variance);

public sealed record PoolMember(string Site, Hazard Hazard, double? Latitude, double? Longitude, StationShape? Station);
