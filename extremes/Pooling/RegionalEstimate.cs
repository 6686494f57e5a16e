using Freeboard.Extremes.Distributions;

namespace Freeboard.Extremes.Pooling;

/// <summary>What a site's own record says about its shape or skew. It never depends on a regional estimate.</summary>
/// <remarks>The skew of floods' logarithms is given as it would be at a typical spread, so that sites compare.</remarks>
public sealed record StationShape(Distribution Distribution, double Shape, double Variance);

/// <summary>What comparable sites say about a site's shape or skew.</summary>
/// <param name="Variance">Of the site's true value about <paramref name="Shape"/>.</param>
public sealed record RegionalEstimate(Distribution Distribution, double Shape, double Variance, int Sites);

public sealed record PoolMember(string Site, Hazard Hazard, double? Latitude, double? Longitude, StationShape? Station);
