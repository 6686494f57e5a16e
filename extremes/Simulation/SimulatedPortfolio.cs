using Freeboard.Extremes.Portfolios;

namespace Freeboard.Extremes.Simulation;

public enum SiteDependence
{
    Fitted,
    Independent,
    Full,
}

/// <param name="Assets">Indexes into the portfolio's assets.</param>
public sealed record SimulatedSite(Position? Position, IReadOnlyList<int> Assets)
{
    /// <summary>
    /// How far the site's floods may differ from its forecast for the whole window, in normal scores. Each trial draws this
    /// error once, and neighbours share it as they share their floods. At 0, each asset's error is its own.
    /// </summary>
    public double LastingError { get; init; }
}

/// <summary>Assets, by index, that fail as a group when <paramref name="FailsAt"/> of them do.</summary>
public sealed record SimulatedGroup(IReadOnlyList<int> Assets, int FailsAt);

/// <summary>What is to be simulated, and how often.</summary>
public sealed record SimulatedPortfolio
{
    public required IReadOnlyList<SimulatedAsset> Assets { get; init; }

    public required IReadOnlyList<SimulatedSite> Sites { get; init; }

    public IReadOnlyList<SimulatedGroup> Groups { get; init; } = [];

    /// <summary>Without it, "fitted" sites are independent.</summary>
    public DependenceFit? Dependence { get; init; }

    public required int Years { get; init; }

    public int Currencies { get; init; }

    public double DiscountRate { get; init; }

    public long Seed { get; init; }

    /// <summary>It is rounded up to a multiple of <see cref="Simulator.TrialStep"/>.</summary>
    public int Trials { get; init; }
}
