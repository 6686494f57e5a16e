using System.Text.Json;
using Freeboard.Extremes.Models;

namespace Freeboard.Contracts.Sites;

/// <param name="At">When it was learnt. The events of one command share it.</param>
/// <param name="After">The site once the whole command had been applied.</param>
public sealed record HistoryEntry(
    long Version,
    string Kind,
    DateTimeOffset At,
    string? By,
    string? Reason,
    string Summary,
    JsonElement Data,
    SiteAfter After
);

/// <param name="Level100">The best-fit level with a 1% chance in that year.</param>
/// <param name="ExpectedAnnualFailures">The sum of the assets' annual probabilities.</param>
public sealed record SiteAfter(
    HazardModel? Model,
    string? FitFailure,
    double? Level100,
    double? ExpectedAnnualFailures,
    double? HighestAnnualProbability
);

public sealed record HistoryFilter(
    DateTimeOffset? Since = null,
    DateTimeOffset? Until = null,
    IReadOnlyList<string>? Kinds = null
);
