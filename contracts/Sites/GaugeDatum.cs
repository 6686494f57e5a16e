namespace Freeboard.Contracts.Sites;

/// <summary>What a gauge's stages are measured from.</summary>
public sealed record GaugeDatum
{
    /// <summary>The vertical datum, such as NAVD88 or MLLW.</summary>
    public string? Name { get; init; }

    /// <summary>The elevation of the gauge's zero on that datum. At a tide gauge it is 0 unless given.</summary>
    public double? Elevation { get; init; }

    /// <summary>The elevation's unit of length; by default that of the gauge's stages.</summary>
    public string? Unit { get; init; }
}
