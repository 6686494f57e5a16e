namespace Freeboard.Extremes.Simulation;

/// <summary>All that is kept of a section's trials: of whole windows, and of their single years.</summary>
public sealed record Tally(PeriodTally Window, PeriodTally Year)
{
    internal static Tally Empty(int currencies, int groups) =>
        new(PeriodTally.Empty(currencies, groups), PeriodTally.Empty(currencies, groups));
}

/// <param name="Losses">By currency.</param>
public sealed record PeriodTally(Histogram Failures, IReadOnlyList<Histogram> Losses, long[] GroupFailures)
{
    internal static PeriodTally Empty(int currencies, int groups) =>
        new(new Histogram([]), [.. Enumerable.Range(0, currencies).Select(_ => new Histogram([]))], new long[groups]);
}
