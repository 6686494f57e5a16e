using Freeboard.Contracts.Events;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Simulations;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;

namespace Freeboard.Grains.Jobs;

/// <summary>A stored request. It names one state of the register, so every part of the job sees the same portfolio.</summary>
public sealed record SimulationOrder(string Job, SimulationRequested Requested)
{
    private const double DefaultMostYears = 1e6;
    private const double DefaultMostAssetYears = 2e9;
    private const int MostTrials = 100_000_000;
    private const double DefaultConfidence = 0.99;

    internal SimulationRequest Request => Requested.Request;

    internal double Confidence => Request.Confidence!.Value;

    /// <summary>Checks a request and fills in its defaults, so that a later default cannot change a stored job.</summary>
    internal static SimulationRequested Place(string portfolio, SimulationRequest request, RegisterState register, int thisYear)
    {
        var question = Ask(portfolio, request, register, thisYear);
        var sites = register.SitesOf(portfolio);
        var assets = sites.Sum(site => site.Standing.Assets.Count(asset => asset.IsIn(portfolio)));
        Require.That(assets > 0, "portfolio", "has no assets to simulate");
        Require.Within(request.Trials, 1, MostTrials, "trials");
        Require.Within(request.Confidence, 0.5, 0.99999, "confidence");
        Require.That(
            request.AtLeast is not { } counts || (counts.Count <= 100 && counts.All(count => count > 0)),
            "atLeast",
            "takes up to 100 numbers above 0"
        );
        var complete = request with
        {
            From = question.From,
            Years = question.Years,
            Scenario =
                question.Scenario.Definition.Name
                + (question.Scenario.Definition.Version is > 0 and var version ? $"@{version}" : ""),
            DiscountRate = question.DiscountRate,
            Seed = request.Seed ?? 1,
            Trials = Simulator.RoundTrials(
                request.Trials ?? (int)(Math.Min(DefaultMostYears, DefaultMostAssetYears / assets) / question.Years)
            ),
            Confidence = request.Confidence ?? DefaultConfidence,
        };
        return new SimulationRequested(portfolio, complete, PortfolioReport.AsOf(register, sites));
    }

    internal Question Ask(RegisterState register) => Ask(Requested.Portfolio, Request, register, Request.From!.Value);

    private static Question Ask(string portfolio, SimulationRequest request, RegisterState register, int thisYear) =>
        Question.Of(
            portfolio,
            new ReportQuery
            {
                From = request.From,
                Years = request.Years,
                Scenario = request.Scenario,
                DiscountRate = request.DiscountRate,
            },
            register.Catalog,
            thisYear
        );
}
