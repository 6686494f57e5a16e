namespace Freeboard.Contracts.Reports;

/// <summary>A portfolio under several scenarios, year by year.</summary>
public sealed record Comparison(string Portfolio, int From, int Years, IReadOnlyList<ScenarioPath> Scenarios);

public sealed record ScenarioPath(
    string Scenario,
    int ScenarioVersion,
    int Unassessed,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<YearTotal> Years
);

/// <param name="ExpectedFailures">In that year.</param>
/// <param name="CumulativeFailures">The expected number of assets that have failed at least once by its end.</param>
public sealed record YearTotal(int Year, double ExpectedFailures, double CumulativeFailures, IReadOnlyList<Amount> ExpectedLoss);

public sealed record Amount(string? Currency, double Value);
