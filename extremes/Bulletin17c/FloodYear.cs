using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>A range of flows, in the site's unit. Its upper limit may be infinite.</summary>
public readonly record struct FlowRange(double Lower, double Upper)
{
    public static FlowRange Any { get; } = new(0, double.PositiveInfinity);

    public bool IsExact => Lower == Upper;
}

/// <summary>A year as Bulletin 17C sees it.</summary>
/// <param name="Year">Null for a gauged peak that has lost its date.</param>
/// <param name="Flow">Where the year's peak lies.</param>
/// <param name="Perceptible">The flows that would have been recorded.</param>
public sealed record FloodYear(int? Year, FlowRange Flow, FlowRange Perceptible)
{
    /// <summary>The year's row in the record, if it has one.</summary>
    public Observation? Peak { get; init; }

    /// <summary>The interval that was given for the year, if one was. It overrides <see cref="Peak"/>.</summary>
    public FlowInterval? Interval { get; init; }

    public bool IsHistoric { get; init; }

    /// <summary>The threshold was not given, but assumed from the historic peaks.</summary>
    public bool IsThresholdAssumed { get; init; }

    /// <summary>False if all that is known is that the peak stayed below the threshold.</summary>
    public bool IsObserved => Peak is not null || Interval is not null;
}
