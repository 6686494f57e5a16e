using Freeboard.Extremes.Simulation;

namespace Freeboard.Contracts.Simulations;

public sealed record SimulationRequest
{
    public int? From { get; init; }

    public int? Years { get; init; }

    public string? Scenario { get; init; }

    public DateTimeOffset? AsOf { get; init; }

    public double? DiscountRate { get; init; }

    public SiteDependence Dependence { get; init; }

    public long? Seed { get; init; }

    /// <summary>How many times the window is lived through. It is rounded up to a multiple of 2,048.</summary>
    public int? Trials { get; init; }

    /// <summary>The confidence of value at risk; by default 0.99.</summary>
    public double? Confidence { get; init; }

    /// <summary>Numbers of failures whose chance of being reached is wanted, beside the usual ones.</summary>
    public IReadOnlyList<int>? AtLeast { get; init; }
}
