using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk.Loads;
using Freeboard.Extremes.Tails;

namespace Freeboard.Extremes.Risk;

/// <summary>
/// A model under an assumption about the future. Every probability and level is computed through this class. It is immutable and
/// thread-safe. A predictive answer averages the risk of a whole life over the uncertain parameters, because the same parameters
/// hold in all its years.
/// </summary>
public sealed class Forecast
{
    /// <summary>The longest window that can be asked about, in years.</summary>
    public const int MaxYears = Require.MaxWindowYears;

    /// <summary>The middle of a 50-year life. An ensemble is laid out to be most accurate about this far ahead.</summary>
    private const int TypicalYearsAhead = 25;

    private readonly FittedModel? fit;
    private readonly Outlook outlook;
    private readonly Timeline timeline;
    private readonly Mixture? mixture;

    private Forecast(HazardModel model, Uncertainty? uncertainty, FittedModel? fit, Outlook outlook)
    {
        (this.fit, this.outlook) = (fit, outlook);
        (Model, uncertainty) = OutlookRules.Apply(model, uncertainty, fit?.LastYear, outlook);
        timeline = OutlookRules.TimelineOf(Model, fit, outlook);
        var lastKnownYear = fit?.LastYear ?? model.ReferenceYear;
        var typicalYear = lastKnownYear + TypicalYearsAhead;
        if (fit?.Components is { } components)
        {
            mixture = AveragedLoad.Mix([.. components.Select(each => (Of(each.Fit, outlook).Mixture, each.Weight))], timeline);
        }
        else if (model.Kind != ModelKind.Compound)
        {
            mixture = LoadFactory.Mix(Model, uncertainty, timeline, typicalYear);
        }
    }

    /// <summary>The model in force under the outlook, in canonical form.</summary>
    public HazardModel Model { get; }

    /// <summary>Whether the model is of minima, so that an asset fails when the value drops below its capacity.</summary>
    public bool FailsBelow => Model.Minima;

    /// <summary>Warnings about the outlook and about extrapolating the model. The fit's own warnings are not repeated.</summary>
    public IReadOnlyList<string> Warnings => OutlookRules.Findings(Model, fit, outlook).ConvertAll(finding => finding.Warning);

    /// <summary>The same doubts as <see cref="Warnings"/>, with their codes and what to do about them.</summary>
    public IReadOnlyList<Caution> Cautions => OutlookRules.Findings(Model, fit, outlook).ConvertAll(finding => finding.Caution);

    internal Timeline Timeline => timeline;

    internal Mixture Mixture =>
        mixture
        ?? throw new InvalidInputException("capacity", "A compound site has no single level: its assets need a failure set.");

    /// <summary>
    /// A forecast from a fit, which allows for its uncertainty. The default outlook is <see cref="Outlook.Current"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The outlook cannot apply to this model.</exception>
    public static Forecast Of(FittedModel fit, Outlook? outlook = null)
    {
        if (outlook?.Trend == TrendHandling.Stationary && fit.Stationary is { } stationary)
        {
            var model = fit.Model with { Parameters = stationary.Parameters, Covariates = null };
            return new Forecast(model, stationary.Uncertainty, fit, outlook);
        }

        return new Forecast(fit.Model, fit.Uncertainty, fit, outlook ?? Outlook.Current);
    }

    /// <summary>
    /// A forecast from a model whose parameters are taken as exact. The default outlook is <see cref="Outlook.Current"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The model is invalid, or the outlook cannot apply to it.</exception>
    public static Forecast Of(HazardModel model, Outlook? outlook = null) =>
        new(model.Canonical(), null, null, outlook ?? Outlook.Current);

    /// <summary>The probability of at least one failure in a window of whole years.</summary>
    /// <param name="capacity">The asset's capacity, in the model's unit.</param>
    /// <param name="from">The first year of the window.</param>
    /// <param name="years">The length of the window, from 1 to <see cref="MaxYears"/>.</param>
    public RiskEstimate FailureProbability(Capacity capacity, int from, int years)
    {
        var (loads, levels) = Prepare(capacity, from, years);
        var best = Mixture.Failure(loads.Best, levels, from, years);
        if (!loads.IsUncertain)
        {
            return new RiskEstimate(best, best, best, best);
        }

        return EstimateOf(best, loads.Summarise(load => Mixture.Failure(load, levels, from, years)));
    }

    /// <summary>
    /// Gives <see cref="FailureProbability"/> and <see cref="AnnualFailure"/> together, which can halve the work.
    /// </summary>
    public (RiskEstimate Estimate, double[] Annual) FailureWithAnnual(Capacity capacity, int from, int years)
    {
        // Without drift, each of the two methods has its own faster path.
        if (timeline.Drift is null || Model.Kind != ModelKind.AnnualMaxima)
        {
            return (FailureProbability(capacity, from, years), AnnualFailure(capacity, from, years));
        }

        var (loads, levels) = Prepare(capacity, from, years);
        var (summary, annual) = loads.SummariseByYear(levels, from, years);
        return (EstimateOf(Mixture.Failure(loads.Best, levels, from, years), summary), annual);
    }

    /// <summary>The predictive probability of at least one failure in the window, from 0 to 1, without its interval.</summary>
    public double PredictiveFailure(Capacity capacity, int from, int years)
    {
        var (loads, levels) = Prepare(capacity, from, years);
        return Math.Min(1, loads.Mean(load => Mixture.Failure(load, levels, from, years)));
    }

    /// <summary>The predictive chance of an exceedance in each year, whatever happened in the years before.</summary>
    public double[] AnnualFailure(Capacity capacity, int from, int years)
    {
        var (loads, levels) = Prepare(capacity, from, years);
        return Mixture.ByYear(loads.Members, levels, from, years, cumulative: false);
    }

    /// <summary>The predictive chance of at least one failure by the end of each year.</summary>
    public double[] CumulativeFailure(Capacity capacity, int from, int years)
    {
        var (loads, levels) = Prepare(capacity, from, years);
        return Mixture.ByYear(loads.Members, levels, from, years, cumulative: true);
    }

    /// <summary>
    /// The best-fit level with an annual exceedance probability above 0 and below 1, in the model's unit. A fitted trend is not
    /// extrapolated beyond its record, unless it is the rise of the sea.
    /// </summary>
    public double Level(double annualProbability, int year)
    {
        Require.Probability(annualProbability, "annualProbability");

        // Under Hold the timeline already stops the trend. The year is left as it is, because covariates may be known for later
        // years.
        var isHeld = outlook is { Trend: TrendHandling.Hold, TrendStopsIn: null } && Model.Kind == ModelKind.AnnualMaxima;
        var within =
            isHeld || fit?.TrendContinues == true
                ? year
                : Math.Clamp(year, fit?.FirstYear ?? int.MinValue, fit?.LastYear ?? int.MaxValue);
        return Design.BestFitLevel(this, new(annualProbability), within) ?? throw Design.Unreachable("returnPeriod");
    }

    /// <summary>
    /// The best-fit level with an annual exceedance probability in any year, with the trend extrapolated as far as the outlook
    /// says. Null if no level has that probability.
    /// </summary>
    public double? ProjectedLevel(double annualProbability, int year)
    {
        Require.Probability(annualProbability, "annualProbability");
        CheckWindow(year, 1);
        return Design.BestFitLevel(this, new(annualProbability), year);
    }

    /// <summary>
    /// The level with a return period above 1 year, in a given year, with its interval and predictive value. Null if no level has
    /// that period.
    /// </summary>
    public LevelEstimate? ReturnLevel(double period, int year) => Design.ReturnLevel(this, period, year);

    /// <summary>
    /// The capacity whose predictive risk over the window is <paramref name="risk"/>, which is above 0 and below 1. From
    /// <paramref name="shape"/> only the uncertainty, deterioration and upgrade are used.
    /// </summary>
    public double PredictiveLevelForRisk(double risk, int from, int years, Capacity? shape = null) =>
        Design.PredictiveLevel(
            this,
            new DesignCriterion
            {
                Risk = risk,
                From = from,
                Years = years,
                Capacity = shape,
            }
        );

    /// <summary>
    /// The standard error of the forecast for a year, in normal scores, judged at the 50-year level. It is 0 for a fit that
    /// makes no allowance for drift.
    /// </summary>
    public double ErrorInScores(int year)
    {
        const double FiftyYearProbability = 0.02;
        const double MaxError = 1;
        if (fit?.Drift is null || Design.BestFitLevel(this, new(FiftyYearProbability), year) is not { } level)
        {
            return 0;
        }

        var (_, _, upper) = Mixture.Summarise(load => load.Failure(level, year, 1));
        var error = (Gaussian.Quantile(upper) - Gaussian.Quantile(FiftyYearProbability)) / Gaussian.Z95;
        return Math.Clamp(error, 0, MaxError);
    }

    private static RiskEstimate EstimateOf(double best, (double Mean, double Lower, double Upper) members) =>
        new(Math.Min(1, members.Mean), best, Math.Min(members.Lower, best), Math.Max(members.Upper, best));

    /// <summary>Validates a request for a risk, and gives the loads and the capacities to average over.</summary>
    internal (Mixture Loads, QuadratureNode[] Levels) Prepare(Capacity capacity, int from, int years)
    {
        capacity.Validate();
        CheckWindow(from, years);
        Require.That(
            capacity.FailureSet is null || mixture is null,
            "failureSet",
            "A failure set needs a compound site, with two loads."
        );
        Require.That(
            !capacity.UpgradeWeakens(FailsBelow),
            "upgrade",
            "The planned upgrade would weaken the asset. Give the capacity after the works, not the amount that they add."
        );
        var loads = capacity.FailureSet is { } set ? JointLoad.Mix(Model, set, timeline) : Mixture.Against(capacity, FailsBelow);
        CheckThreshold(capacity, from, years);
        return (loads, loads.Levels(capacity, from, years));
    }

    internal Load LoadWith(ParameterVector parameters) => LoadFactory.With(Model, parameters, timeline, isEnsembleMember: true);

    /// <summary>The best fit of an event process with only some causes of change switched on.</summary>
    internal Forecast Only(Causes causes)
    {
        var kept = RiskAttribution.Keep(causes, Model, outlook);
        return new Forecast(kept.Model, null, fit, kept.Outlook);
    }

    internal EventLoad EventsIn(int from, int years)
    {
        Require.That(
            Model.Kind == ModelKind.EventProcess,
            "kind",
            "This applies to an event process, and the model has no events."
        );
        CheckWindow(from, years);
        return (EventLoad)Mixture.Best;
    }

    internal void CheckWindow(int from, int years)
    {
        Require.Year(from, "from");
        Require.Within(years, 1, MaxYears, "years");
        if (Model.Kind != ModelKind.EventProcess || (fit is not null && Model.Parameters.Dependence is null or 0))
        {
            return;
        }

        // A fitted record may end during or at the end of its last year. That year may still be asked about.
        var until = Model.Observed?.Until ?? Model.ReferenceYear;
        var earliest = (int)(fit is null ? Math.Floor(until) : Math.Ceiling(until) - 1);
        Require.Check(from, from >= earliest, "from", $"{earliest} or later, where the model's history ends");
    }

    private void CheckThreshold(Capacity capacity, int from, int years)
    {
        if (fit is null || Model.Parameters.Threshold is not { } threshold)
        {
            return;
        }

        if (capacity.WeakestIn(from, years, FailsBelow) is { } level && timeline.ToModel(level, from) < threshold)
        {
            var reach = capacity.Changes || capacity.Fragility is not null ? $", and can be as low as {level:G6}" : "";
            throw new InvalidInputException(
                "capacity",
                $"capacity must be at least the threshold of {threshold:G6}{reach}: the fit says nothing about lower levels."
            );
        }
    }

    /// <summary>The former name of <see cref="MaxYears"/>.</summary>
    [Obsolete("Use MaxYears.")]
    public const int LongestWindow = MaxYears;
}
