using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Simulation;

namespace Freeboard.Contracts.Simulations;

/// <summary>What was simulated under one assumption about dependence.</summary>
public record SimulatedOutcome
{
    /// <summary>The number of assets that fail at least once in the window.</summary>
    public required CountSummary Failures { get; init; }

    /// <summary>The number of assets that fail in one year, taken at random from the window.</summary>
    public required CountSummary AnnualFailures { get; init; }

    /// <summary>One entry for each currency.</summary>
    public IReadOnlyList<CurrencyLosses> Losses { get; init; } = [];

    public IReadOnlyList<SimulatedSystem> Systems { get; init; } = [];
}

public sealed record SimulationResult : SimulatedOutcome
{
    public required string Portfolio { get; init; }

    public required string Scenario { get; init; }

    public int ScenarioVersion { get; init; }

    public int From { get; init; }

    public int Years { get; init; }

    public double DiscountRate { get; init; }

    public DateTimeOffset AsOf { get; init; }

    public long Seed { get; init; }

    public int Trials { get; init; }

    public double Confidence { get; init; }

    /// <summary>The assumption behind the main figures.</summary>
    public SiteDependence Dependence { get; init; }

    public DependenceFit? DependenceFit { get; init; }

    /// <summary>The exact mean, against which the simulated one can be checked.</summary>
    public double ExpectedFailures { get; init; }

    public required SimulatedOutcome Independent { get; init; }

    public required SimulatedOutcome FullyDependent { get; init; }

    /// <summary>Each asset's part of the annual tail value at risk in its currency, the largest first.</summary>
    public IReadOnlyList<TailShare> TailShares { get; init; } = [];

    public IReadOnlyList<UnassessedAsset> Unassessed { get; init; } = [];

    public IReadOnlyList<SiteUsed> Sites { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="Annual">The loss in one year, taken at random from the window.</param>
/// <param name="Discounted">The present value of all losses in the window.</param>
public sealed record CurrencyLosses(string? Currency, LossSummary Annual, LossSummary Discounted);

/// <param name="FailureProbability">That enough members have failed by the end of the window, with no repair.</param>
/// <param name="AnnualProbability">That enough members fail in one year, taken at random from the window.</param>
public sealed record SimulatedSystem(
    string Id,
    double FailureProbability,
    double Error,
    double AnnualProbability,
    double AnnualError
);

public sealed record TailShare(string Asset, string? Currency, double Contribution, double Error, double Share);
