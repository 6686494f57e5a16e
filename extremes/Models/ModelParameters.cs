using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Freeboard.Extremes.Models;

/// <summary>Slopes are per year from the reference year. What is left out is 0.</summary>
public sealed record ModelParameters
{
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Location { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Scale { get; init; }

    /// <summary>Positive means a heavy tail; the skewness for Pearson III; the exponent for gamma and Weibull.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Shape { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LocationSlope { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LogScaleSlope { get; init; }

    /// <summary>The coefficient of t².</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LocationCurvature { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LogScaleCurvature { get; init; }

    /// <summary>The share of years whose extreme is zero. The distribution describes the others.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? ZeroShare { get; init; }

    /// <summary>Wakeby only: −β.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? BodyShape { get; init; }

    /// <summary>Wakeby only: γ/(α + γ).</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? TailWeight { get; init; }

    /// <summary>Events a year.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Rate { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? RateSlope { get; init; }

    /// <summary>After n events the rate is multiplied by dependence·n + 1.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Dependence { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Threshold { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? ThresholdSlope { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? ScaleSlope { get; init; }

    /// <summary>Read and Vogel: the mean size over the threshold.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Mean { get; init; }

    /// <summary>Read and Vogel: the coefficient of variation of sizes.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Cv { get; init; }

    /// <summary>Read and Vogel: the factor by which sizes grow in a decade.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Magnification { get; init; }

    /// <summary>Read and Vogel: the chance that an event in the reference year passes the design level.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? DesignProbability { get; init; }

    /// <summary>Pandey and Mercier's kF.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? FrequencyFactor { get; init; }

    /// <summary>Pandey and Mercier's kL.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? LoadFactor { get; init; }

    /// <summary>Pandey and Mercier's te: the years after which the two factors are reached.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Horizon { get; init; }
}
