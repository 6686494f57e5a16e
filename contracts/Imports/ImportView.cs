using Freeboard.Contracts.Simulations;

namespace Freeboard.Contracts.Imports;

/// <summary>An import that changed the store, or is changing it.</summary>
/// <param name="Files">The names of the first few.</param>
/// <param name="Progress">From 0 to 1. It is 0 for an import that failed or was cancelled.</param>
/// <param name="Failure">Why it failed, if it did.</param>
public sealed record ImportView(
    string Id,
    string Portfolio,
    IReadOnlyList<string> Files,
    DateTimeOffset StartedAt,
    string? By,
    string? Reason,
    JobStatus Status,
    double Progress,
    string? Failure
);
