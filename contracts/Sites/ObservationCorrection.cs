namespace Freeboard.Contracts.Sites;

/// <summary>New content for a stored observation. A null member keeps what is stored; empty codes remove them.</summary>
public sealed record ObservationCorrection
{
    public double? Value { get; init; }

    public double? Paired { get; init; }

    /// <summary>The date within the same year, for an annual peak.</summary>
    public string? Date { get; init; }

    public string? Codes { get; init; }

    /// <summary>The unit of <see cref="Value"/>, if it is not the site's.</summary>
    public string? Unit { get; init; }

    public string? Reason { get; init; }
}
