namespace Freeboard.Extremes.Diagnostics;

/// <summary>The level passed with a chance of one in <paramref name="Period"/> in the record's last year.</summary>
/// <param name="Level">By the best fit.</param>
/// <param name="Lower">
/// With <paramref name="Upper"/>, an interval: of 95% unless the fit says otherwise. Null where no limit was found.
/// </param>
/// <param name="Predictive">Has that chance when averaged over the parameters' uncertainty.</param>
public sealed record ReturnLevel(double Period, double Level, double? Lower, double? Upper, double? Predictive);

public enum IntervalMethod
{
    /// <summary>From the same sets of parameters as predictive answers and portfolio reports.</summary>
    Ensemble,
    Delta,

    /// <summary>Profile likelihood, with the rate of events and the share of zero years held at their estimates.</summary>
    Profile,

    /// <summary>Percentiles of a parametric bootstrap.</summary>
    Bootstrap,

    /// <summary>The limits that PeakFQ gives, for a fit by Bulletin 17C.</summary>
    Bulletin17c,
}
