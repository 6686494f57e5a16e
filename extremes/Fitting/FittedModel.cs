using System.Text.Json.Serialization;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Change;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;

namespace Freeboard.Extremes.Fitting;

/// <summary>A fit, with all that its answers need. No answer goes back to the observations.</summary>
public sealed record FittedModel
{
    /// <summary>Raised whenever the same record and specification would give another fit.</summary>
    public const int CurrentMethodVersion = 2;

    /// <summary>Among <see cref="Warnings"/> when holding the trend could make a risk look far too small.</summary>
    public const string EasingWarning =
        "The trend makes today far safer than the past. Unless its cause is known, rely on the stationary fit.";

    /// <summary>Among <see cref="Warnings"/> when the trend is as steep the other way.</summary>
    public const string WorseningWarning =
        "The trend makes today far riskier than the past. A few odd years can cause that, so check the record.";

    public HazardModel Model { get; init; } = new();

    /// <summary>Null for a compound model, which resamples its own points.</summary>
    public Uncertainty? Uncertainty { get; init; }

    /// <summary>The allowance for years that differ from the record. Only the default method makes one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Drift? Drift { get; init; }

    /// <summary>The trend is the rise of the sea, so it goes on after the record, where another trend would be held.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool TrendContinues { get; init; }

    /// <summary>The fit without trend or covariates, where <see cref="Model"/> has them.</summary>
    public StationaryFit? Stationary { get; init; }

    /// <summary>The years, events or pairs that were fitted.</summary>
    public int N { get; init; }

    /// <summary>The floods from outside the gauged years that were fitted too. Older fits did not store it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int HistoricPeaks { get; init; }

    /// <summary>Null when no value has a year.</summary>
    public int? FirstYear { get; init; }

    public int? LastYear { get; init; }

    /// <summary>The most severe value that was fitted: the highest, or the lowest of minima. Method 1 did not store it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MostSevere { get; init; }

    /// <summary>Of the values in their own unit. Null if the estimator has none, or puts a value outside its range.</summary>
    public double? LogLikelihood { get; init; }

    public Method Method { get; init; }

    public int MethodVersion { get; init; }

    /// <summary>Null when the site takes no part in pooling.</summary>
    public StationShape? Station { get; init; }

    public TrendTest? TrendTest { get; init; }

    /// <summary>Of the likelihood-ratio test of an event process against the Poisson process, where it was made.</summary>
    public double? DependencePValue { get; init; }

    /// <summary>A second reading of the record, where the specification asks for it and the values allow it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Persistence? Persistence { get; init; }

    /// <summary>Null unless that is the method.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Bulletin17cFit? Bulletin17c { get; init; }

    /// <summary>
    /// The fits of an average over distributions, from which all its answers come. <see cref="Model"/> is then only the fit of
    /// the
    /// default distribution. Null for any other fit.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WeightedFit>? Components { get; init; }

    /// <summary>
    /// Null unless the model came from other gauges. If it did, the first and last year are typical of the donors' records.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Transfer? Transfer { get; init; }

    /// <summary>The first sentence of each of <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// The doubts that were found while fitting. <see cref="FitCautions.Of"/> adds those that come with time, such as a stale
    /// record.
    /// </summary>
    public IReadOnlyList<Caution> Cautions { get; init; } = [];

    [JsonIgnore]
    public bool HasTrend => Model.HasTrend;

    /// <summary>For a fit that was read from a file.</summary>
    /// <exception cref="InvalidInputException">It is not one that a fitter could have made.</exception>
    public void Validate()
    {
        Model.Validate();
        Require.That(Model.Canonical().Parameters == Model.Parameters, "model", "A fit cannot hold the papers' own parameters.");
        Require.Year(FirstYear, "firstYear");
        Require.Within(LastYear, FirstYear ?? 1, Require.LastYear, "lastYear");
        Uncertainty?.Validate(Model);
        Persistence?.Validate();
        Drift?.Validate();
        Require.That(Drift is null || Uncertainty is not null, "drift", "drift needs the fit's uncertainty.");
        Require.That(
            Cautions?.All(caution => caution is { Code: not null, Message: not null }) == true,
            "cautions",
            "Each of cautions needs a code and a message."
        );
        Require.That(
            Components is null
                || (
                    Components.All(each => each is { Weight: > 0, Fit: { Components: null, Model.Kind: ModelKind.AnnualMaxima } })
                    && Math.Abs(Components.Sum(each => each.Weight) - 1) < 1e-6
                ),
            "components",
            "components are fits of annual maxima, whose weights add up to 1."
        );
        foreach (var component in Components ?? [])
        {
            component.Fit.Validate();
        }

        if (Stationary is not null)
        {
            var model = Model with { Parameters = Stationary.Parameters, Covariates = null };
            model.Validate();
            Require.That(Stationary.Uncertainty is not null, "stationary", "stationary needs its uncertainty.");
            Stationary.Uncertainty!.Validate(model);
        }
    }

    internal FittedModel With(IReadOnlyCollection<Finding> findings) =>
        findings.Count == 0
            ? this
            : this with
            {
                Warnings = [.. Warnings, .. findings.Select(finding => finding.Warning)],
                Cautions = [.. Cautions, .. findings.Select(finding => finding.Caution)],
            };
}

public sealed record StationaryFit(ModelParameters Parameters, Uncertainty Uncertainty);

/// <summary>The two-sided test of a linear trend, at 5%.</summary>
/// <param name="TypeIIError">The chance that a true trend of the estimated size would be missed.</param>
public sealed record TrendTest(double PValue, double TypeIIError)
{
    internal const double Significance = 0.05;

    internal static TrendTest Of(double pValue)
    {
        var z = -Gaussian.Quantile(Math.Clamp(pValue, 1e-300, 1) / 2);
        var missed = Gaussian.Cdf(Gaussian.Z95 - z) - Gaussian.Cdf(-Gaussian.Z95 - z);
        return new TrendTest(Precise.Significant(pValue, 4), Precise.Significant(missed, 4));
    }
}

public sealed record FitRequest
{
    public required ObservationRecord Record { get; init; }

    public Hazard Hazard { get; init; } = Hazard.Other;

    public ModelSpecification Specification
    {
        get;
        init => field = value ?? ModelSpecification.Automatic;
    } = ModelSpecification.Automatic;

    public RegionalEstimate? Regional { get; init; }

    public IReadOnlyDictionary<string, YearPath>? Covariates { get; init; }

    /// <summary>
    /// The length of the record's unit, such as 0.3048 for feet. With it, a tide gauge's rise is weighed against that of other
    /// gauges. Without it, the unit is guessed from the scatter of the values.
    /// </summary>
    public double? MetresPerUnit { get; init; }

    /// <summary>A tide gauge's mean level in each year, in the record's unit and on any one datum.</summary>
    public IReadOnlyList<YearValue>? MeanSeaLevels { get; init; }

    /// <summary>The name of the record's unit, for messages.</summary>
    public string? Unit { get; init; }

    /// <summary>The size of a unit of flow, such as 35.3 for m3/s. With it, Bulletin 17C gives one curve in any unit.</summary>
    public double? CfsPerUnit { get; init; }

    /// <summary>Perception thresholds, flow intervals and the regional skew.</summary>
    public Bulletin17cInputs? Bulletin17c { get; init; }

    /// <summary>Floods that have a stage but no flow. They appear in the fit's account, and change nothing else.</summary>
    public IReadOnlyList<PeakStage>? Stages { get; init; }

    /// <summary>What a <see cref="GaugeNetwork"/> gave for the site. It is used while the record has under ten years.</summary>
    public FitOutcome? Transferred { get; init; }
}

/// <summary>Either a fit, or in plain words why there is none.</summary>
public sealed record FitOutcome(FittedModel? Fit, string? Failure);
