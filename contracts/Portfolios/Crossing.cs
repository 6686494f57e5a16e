namespace Freeboard.Contracts.Portfolios;

public enum Tolerance
{
    Within,
    Over,

    /// <summary>It can no longer be assessed, which is not the same as being safe.</summary>
    Unassessed,

    /// <summary>It was retired or left the portfolio, or the limit was lifted.</summary>
    Removed,
}

/// <summary>An asset went over the portfolio's tolerable risk, or stopped being over it.</summary>
/// <param name="Id">Pass it as <c>after</c> or <c>Last-Event-ID</c> to resume behind this crossing.</param>
public sealed record Crossing(
    string Id,
    DateTimeOffset At,
    string Asset,
    string Site,
    Tolerance Now,
    double? Before,
    double? AnnualProbability,
    double? TolerableRisk
);

/// <param name="Next">Where to go on from, also when there were no crossings.</param>
/// <param name="CaughtUp">Whether the page reached the end of the log.</param>
public sealed record CrossingPage(IReadOnlyList<Crossing> Items, string Next, bool CaughtUp);
