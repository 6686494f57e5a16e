using Freeboard.Contracts.Events;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Simulations;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Scenarios;

namespace Freeboard.Grains.Jobs;

/// <summary>A stored simulation request. It fixes one instant, so every part of the job sees the same portfolio.</summary>
public sealed record SimulationJob(string Id, SimulationRequested Requested)
{
    private const double DefaultMaxYears = 1e6;
    private const double DefaultMaxAssetYears = 2e9;
    private const int MaxTrials = 100_000_000;
    private const double DefaultConfidence = 0.99;

    internal SimulationRequest Request => Requested.Request;

    internal double Confidence => Request.Confidence!.Value;

    internal int Years => Request.Years!.Value;

    internal ReportQuery Query => QueryOf(Request);

    /// <summary>
    /// Checks a request and fills in its defaults. They are stored, so a later change of a default cannot alter the job.
    /// </summary>
    internal static SimulationRequested Place(PortfolioPart portfolio, SimulationRequest request, Catalog catalog, int thisYear)
    {
        var reportRequest = ReportRequest.Of(portfolio.View.Id, QueryOf(request), catalog, thisYear);
        var assets = portfolio.View.AssetCount;
        RequireField.That(assets > 0, "portfolio", "has no assets to simulate");
        RequireField.Within(request.Trials, 1, MaxTrials, "trials");
        RequireField.Within(request.Confidence, 0.5, 0.99999, "confidence");
        RequireField.That(
            request.AtLeast is not { } counts || (counts.Count <= 100 && counts.All(count => count > 0)),
            "atLeast",
            "takes up to 100 numbers above 0"
        );
        var scenario = reportRequest.Scenario.Definition;
        var defaultYears = Math.Min(DefaultMaxYears, DefaultMaxAssetYears / assets);
        var defaultTrials = (int)(defaultYears / reportRequest.Years);
        var complete = request with
        {
            From = reportRequest.From,
            Years = reportRequest.Years,
            Scenario = scenario.Version > 0 ? $"{scenario.Name}@{scenario.Version}" : scenario.Name,
            DiscountRate = reportRequest.DiscountRate,
            Seed = request.Seed ?? 1,
            Trials = Simulator.RoundTrials(request.Trials ?? defaultTrials),
            Confidence = request.Confidence ?? DefaultConfidence,
        };
        return new SimulationRequested(portfolio.View.Id, complete, portfolio.ChangedAt);
    }

    private static ReportQuery QueryOf(SimulationRequest request) =>
        new()
        {
            From = request.From,
            Years = request.Years,
            Scenario = request.Scenario,
            DiscountRate = request.DiscountRate,
        };
}
