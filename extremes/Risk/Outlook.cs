using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Risk;

public enum TrendHandling
{
    /// <summary>
    /// A fitted trend stays where it was in the last observed year. A declared trend goes on, and so does the rise of the sea,
    /// unless the outlook adds a shift in its place.
    /// </summary>
    Hold,

    Continue,

    /// <summary>The fit without a trend; a declared model as it is in its reference year.</summary>
    Stationary,
}

/// <summary>An assumption about the future, applied on top of a model. A load x becomes shift + intensity·x.</summary>
public sealed record Outlook
{
    public static Outlook Current { get; } = new();

    public static Outlook Continuing { get; } = new() { Trend = TrendHandling.Continue };

    public TrendHandling Trend { get; init; }

    /// <summary>The model's trend and covariates stay where they are in this year.</summary>
    public int? TrendStopsIn { get; init; }

    /// <summary>By year, a factor on every size; at a compound site, on both loads.</summary>
    public Func<int, double>? Intensity { get; init; }

    /// <summary>By year, a factor on the rate of events. An annual distribution F becomes F to this power.</summary>
    public Func<int, double>? Frequency { get; init; }

    /// <summary>
    /// By year, a level to add, such as the rise of the sea; at a compound site, to the second load. It replaces a fitted rise
    /// of the sea, which then stops at the end of the record, or at <see cref="TrendStopsIn"/> if that is given.
    /// </summary>
    public Func<int, double>? Shift { get; init; }

    /// <summary>
    /// The shift is added on top of a fitted rise of the sea, as a fixed allowance is, and does not replace it.
    /// </summary>
    public bool ShiftKeepsRise { get; init; }

    /// <summary>Replaces an event process's dependence, counted from the end of the record.</summary>
    public double? Dependence { get; init; }

    /// <summary>By name, on the baseline of the fitted covariate. One without a path stays at its reference value.</summary>
    public IReadOnlyDictionary<string, YearPath>? Covariates { get; init; }
}
