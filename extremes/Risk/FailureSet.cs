namespace Freeboard.Extremes.Risk;

/// <summary>The pairs of loads that an asset cannot bear: a weighted sum over a limit, or everything above a curve.</summary>
public sealed record FailureSet
{
    /// <summary>The weights of the first and the second load.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    public double? Limit { get; init; }

    /// <summary>Points <c>[first load, second load]</c>, with the first rising and the second falling.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Boundary { get; init; }
}
