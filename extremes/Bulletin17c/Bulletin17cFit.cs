namespace Freeboard.Extremes.Bulletin17c;

/// <summary>The figures that PeakFQ prints for a fit. The moments are those of the flows' logarithms to base 10.</summary>
public sealed record Bulletin17cFit
{
    public double Mean { get; init; }

    public double Sd { get; init; }

    /// <summary>The skew of the curve, as <see cref="SkewOption"/> chose it.</summary>
    public double Skew { get; init; }

    public double StationSkew { get; init; }

    /// <summary>The mean square error of the station skew.</summary>
    public double StationSkewMse { get; init; }

    public SkewOption SkewOption { get; init; }

    /// <summary>Null if the station skew was used alone.</summary>
    public RegionalSkew? RegionalSkew { get; init; }

    /// <summary>Null unless the skew is weighted.</summary>
    public SkewWeighting? Weighting { get; init; }

    /// <summary>The factor on the regional skew's weight that allows for censored years.</summary>
    public double SkewWeightFactor { get; init; }

    /// <summary>Peaks below this flow were censored. It is 0 if none were.</summary>
    public double LowOutlierThreshold { get; init; }

    /// <summary>The number of years that were censored as low outliers, zeros included.</summary>
    public int LowOutliers { get; init; }

    /// <summary>Whether the Multiple Grubbs-Beck test chose the threshold. Otherwise it was given.</summary>
    public bool LowOutliersTested { get; init; }

    /// <summary>The years that the fit rests on: gauged, historic, and known only to have stayed below a threshold.</summary>
    public int Years { get; init; }

    public int HistoricPeaks { get; init; }

    /// <summary>Of the intervals around the levels.</summary>
    public double Confidence { get; init; }

    /// <summary>The years, counted by their perception thresholds. The intervals follow from these and the moments.</summary>
    public IReadOnlyList<ThresholdYears> Perception { get; init; } = [];
}

/// <summary>A number of years with one range of perceptible flows, after low outliers were censored.</summary>
/// <param name="Upper">Null is infinite.</param>
public sealed record ThresholdYears(double Lower, int Years, double? Upper = null);
