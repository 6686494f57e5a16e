using System.Text.Json.Serialization;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Distributions;

namespace Freeboard.Extremes.Fitting;

public enum Method
{
    Moments,
    Lmoments,
    Mle,

    /// <summary>Likelihood with a prior on the shape.</summary>
    Gmle,

    /// <summary>De Haan's moment estimator, from the largest values only.</summary>
    TailMoments,

    /// <summary>Moments that allow for censored and historic values, with a prior on the skew.</summary>
    ExpectedMoments,

    /// <summary>The United States' guideline for flood frequency, as PeakFQ computes it.</summary>
    Bulletin17c,

    /// <summary>From other gauges, for a river site with under ten years of record. It cannot be asked for by name.</summary>
    Transfer,
}

/// <summary>What changes with time. For events, the location stands for their rate and the scale for their size.</summary>
public enum TrendForm
{
    None,
    Location,
    Scale,
    LocationScale,

    /// <summary>
    /// The default method's trend: robust, pooled and damped. With a named method or a covariate, a trend in location if it is
    /// significant at 5%.
    /// </summary>
    Auto,
}

public enum DependenceForm
{
    None,
    Fitted,

    /// <summary>Kept if it is significant at 5%.</summary>
    Auto,
}

/// <summary>How to fit a site. What is left out is chosen from the hazard and the record. Compare two by their JSON.</summary>
public sealed record ModelSpecification
{
    public static ModelSpecification Automatic { get; } = new();

    public Distribution? Distribution { get; init; }

    /// <summary>Naming a method gives that textbook estimator: unpooled, and without a trend unless one is asked for.</summary>
    public Method? Method { get; init; }

    public TrendForm? Trend { get; init; }

    /// <summary>Adds t² wherever <see cref="Trend"/> puts t.</summary>
    public bool Quadratic { get; init; }

    public IReadOnlyList<string>? LocationCovariates { get; init; }

    public IReadOnlyList<string>? ScaleCovariates { get; init; }

    public bool Minima { get; init; }

    /// <summary>Gumbel's small-sample frequency factor, for the Gumbel distributions by moments.</summary>
    public bool SmallSample { get; init; }

    /// <summary>Fit totals over this many hours of a daily or hourly record.</summary>
    public double? DurationHours { get; init; }

    /// <summary>Take means over the duration, as for low flows, in place of totals.</summary>
    public bool Average { get; init; }

    /// <summary>The share of a year that must have readings; 0.8 unless given.</summary>
    public double? Coverage { get; init; }

    public int? FirstYear { get; init; }

    public int? LastYear { get; init; }

    /// <summary>Fit the events over this level, in place of annual extremes.</summary>
    public double? Threshold { get; init; }

    public bool AutomaticThreshold { get; init; }

    /// <summary>Exceedances less than this far apart are one event; 3 days unless given.</summary>
    public double? SeparationDays { get; init; }

    public DependenceForm? Dependence { get; init; }

    /// <summary>The k of the moment estimator and of a compound site.</summary>
    public int? TailSize { get; init; }

    /// <summary>For pairs that have no dates.</summary>
    public double? EventsPerYear { get; init; }

    /// <summary>Also fit an ARMA model of the log annual maxima, whose risk is shown beside the main answer.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Persistence { get; init; }

    /// <summary>The choices of the method <see cref="Method.Bulletin17c"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Bulletin17cOptions? Bulletin17c { get; init; }

    [JsonIgnore]
    public IReadOnlyList<string> CovariateNames =>
        (LocationCovariates ?? ScaleCovariates) is null ? [] : [.. (LocationCovariates ?? []).Union(ScaleCovariates ?? [])];

    /// <summary>Nothing is named that a model transferred from other gauges would ignore.</summary>
    [JsonIgnore]
    public bool TakesTransfer =>
        this is { Distribution: null, Minima: false, DurationHours: null, UsesThreshold: false, UsesDefaultTrend: true };

    internal bool UsesThreshold =>
        Threshold is not null
        || AutomaticThreshold
        || (Distribution is { } name and not Distributions.Distribution.Average && Family.Of(name).IsForExcesses);

    internal bool ChangesScale => Trend is TrendForm.Scale or TrendForm.LocationScale || ScaleCovariates is { Count: > 0 };

    /// <summary>Nothing is named that would replace the default method's own estimate of change.</summary>
    internal bool UsesDefaultTrend => Method is null && TrendOrDefault == TrendForm.Auto && CovariateNames.Count == 0;

    internal TrendForm TrendOrDefault =>
        Trend
        ?? (
            Quadratic ? TrendForm.Location
            : Method is null && CovariateNames.Count == 0 ? TrendForm.Auto
            : TrendForm.None
        );

    /// <exception cref="InvalidInputException">A value is out of range, or the choices make no sense together.</exception>
    public void Validate() => SpecificationRules.Check(this);

    /// <summary>The choices in a line, such as <c>method mle, trend location</c>.</summary>
    public string Describe() => SpecificationText.Of(this);

    /// <summary>The default method, on the same annual extremes.</summary>
    internal ModelSpecification OfSameValues() =>
        new()
        {
            Minima = Minima,
            DurationHours = DurationHours,
            Average = Average,
            Coverage = Coverage,
            FirstYear = FirstYear,
            LastYear = LastYear,
        };

    internal bool Includes(int? year) => year is null ? (FirstYear ?? LastYear) is null : !(year < FirstYear || year > LastYear);
}
