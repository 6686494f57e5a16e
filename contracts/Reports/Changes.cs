namespace Freeboard.Contracts.Reports;

/// <summary>How a portfolio's risk over one window moved between two states of knowledge.</summary>
/// <param name="Assets">Those that moved, the largest move first.</param>
public sealed record ChangeReport(
    string Portfolio,
    string Scenario,
    int From,
    int Years,
    DateTimeOffset Since,
    double Change,
    ChangeParts Parts,
    IReadOnlyList<AssetChange> Assets
)
{
    /// <summary>Of imports that are unfinished at the later of the two times.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <param name="Before">Null if it was not in the portfolio or could not be assessed; that counts as 0.</param>
public sealed record AssetChange(
    string Id,
    string? Name,
    string Site,
    double? Before,
    double? After,
    double Change,
    ChangeParts Parts,
    IReadOnlyList<ChangeCause> Events
);

/// <summary>The parts of a move, which add up to it.</summary>
public sealed record ChangeParts(double Data, double Model, double Asset, double Scenario)
{
    /// <summary>The part that came from a newer version of the method, with the same data.</summary>
    public double Method { get; init; }
}

/// <param name="Version">In the site's history; for a scenario or a covariate, in the catalog's.</param>
public sealed record ChangeCause(long Version, string Kind, DateTimeOffset At, string? By, string? Reason, string Summary);
