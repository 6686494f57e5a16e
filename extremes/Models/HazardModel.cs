using System.Text.Json.Serialization;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Tails;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Freeboard.Extremes.Models;

/// <summary>A model of a site's extremes, fitted or declared.</summary>
public sealed record HazardModel
{
    public ModelKind Kind { get; init; }

    /// <summary>An event process needs none: its sizes are generalized Pareto.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Distribution? Distribution { get; init; }

    /// <summary>The model describes each year's lowest value, and an asset fails below its capacity.</summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public bool Minima { get; init; }

    public int ReferenceYear { get; init; }

    public ModelParameters Parameters { get; init; } = new();

    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<CovariateEffect>? Covariates { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public ObservedEvents? Observed { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public JointTail? Joint { get; init; }

    [JsonIgnore]
    public bool HasTrend =>
        Covariates is { Count: > 0 }
        || Parameters
            is not
            {
                LocationSlope: null or 0,
                LogScaleSlope: null or 0,
                LocationCurvature: null or 0,
                LogScaleCurvature: null or 0,
                RateSlope: null or 0,
                ThresholdSlope: null or 0,
                ScaleSlope: null or 0,
                Magnification: null or 1,
                FrequencyFactor: null or 1,
                LoadFactor: null or 1,
            };

    internal Family Family => Family.Of(Distribution ?? Distributions.Distribution.GeneralizedPareto, Minima);

    /// <exception cref="InvalidInputException">A parameter is missing, out of range, or foreign to this kind of
    /// model.</exception>
    public void Validate() => ModelRules.Check(this);

    /// <summary>The same model, validated, with the papers' own parameters turned into ours.</summary>
    public HazardModel Canonical()
    {
        Validate();
        return Kind == ModelKind.EventProcess ? this with { Parameters = PaperParameters.Translate(Parameters) } : this;
    }

    /// <summary>
    /// The level that an event in the reference year passes with the declared design probability, if there is one.
    /// </summary>
    public double? DesignLevel()
    {
        var parameters = Canonical().Parameters;
        return parameters.DesignProbability is { } probability
            ? (parameters.Threshold ?? 0) + (parameters.Scale * Family.Standard(parameters.Shape ?? 0).UpperQuantile(probability))
            : null;
    }
}

/// <summary>Each unit of a covariate above its reference value adds this much to the location and the log-scale.</summary>
public sealed record CovariateEffect(string Name, double Location = 0, double LogScale = 0, double Reference = 0);

/// <summary>The events seen up to an instant, in decimal years: 2050 is the start of 2050.</summary>
public sealed record ObservedEvents(int Events, double Until);
