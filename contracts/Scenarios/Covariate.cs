using Freeboard.Extremes.Series;

namespace Freeboard.Contracts.Scenarios;

/// <summary>A named yearly series, observed or projected, that models and scenarios refer to.</summary>
public sealed record Covariate
{
    public string Name { get; init; } = "";

    /// <summary>Set by the store: 1 for the first definition.</summary>
    public int Version { get; init; }

    public string? Unit { get; init; }

    /// <summary>What its zero means, such as <c>1951-1980</c>.</summary>
    public string? Baseline { get; init; }

    public IReadOnlyList<YearValue> Points { get; init; } = [];
}
