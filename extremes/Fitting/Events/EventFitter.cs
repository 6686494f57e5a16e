using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Fitting.Trends;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Events;

/// <summary>Fits an event process. The times of the peaks over a threshold and their sizes are fitted separately.</summary>
internal sealed class EventFitter
{
    private const PeakCodes Unusual = PeakCodes.Historic | PeakCodes.LessThan | PeakCodes.GreaterThan;

    /// <summary>Near the 15-year level, the logarithm of the rate grows by about this much for one normal score.</summary>
    private const double LogRatePerScore = 2;

    private readonly FitRequest request;
    private readonly ModelSpecification specification;
    private readonly EventSeries series;
    private readonly double threshold;
    private readonly List<LoadEvent> events;
    private readonly Arrivals arrivals;
    private readonly Estimator estimator;
    private readonly FitSample excesses;
    private readonly List<Finding> findings = [];

    /// <summary>The rise of the sea, which is taken out of the record before anything is fitted.</summary>
    private readonly SiteTrend? rise;

    private EventFitter(FitRequest request, SiteTrend? rise)
    {
        (this.request, specification, this.rise) = (request, request.Specification, rise);
        SpecificationRules.CheckEvents(specification);
        series = new EventSeries(request.Record, specification, rise?.Slope.Mean ?? 0);
        var takesAll =
            request.Record.Kind == SeriesKind.Events
            && specification is { Threshold: null, AutomaticThreshold: false, Method: not Method.TailMoments };
        threshold = takesAll ? Thresholds.BelowAll(series) : Thresholds.Choose(series, specification);
        events = series.Over(threshold);
        var needed = specification.Method == Method.TailMoments ? 5 : AnnualSamples.MinValues;
        Require.That(
            events.Count >= needed,
            "threshold",
            $"Too few values: {events.Count} events pass {threshold:G6}, and a fit needs {needed}."
        );
        Require.That(
            events.Exists(each => each.Size != events[0].Size),
            "observations",
            "The events are all equal in size, so nothing can be fitted."
        );
        arrivals = new Arrivals(events, series.ObservedPeriods);
        var distribution = specification.Distribution ?? Distribution.GeneralizedPareto;
        var method = Defaults.MethodFor(distribution, specification);
        estimator =
            method == Method.TailMoments
                ? new TailMomentEstimator(threshold)
                : Estimator.For(method, Defaults.PriorFor(request, distribution), specification);
        excesses = new FitSample(Family.Of(distribution), [.. events.Select(each => each.Size - threshold)]);
        if (request.Record.Kind == SeriesKind.Annual)
        {
            AddAnnualFindings();
        }
    }

    public static FitWithSample Fit(FitRequest request)
    {
        var asMeasured = new EventFitter(request, rise: null);
        if (request.Hazard != Hazard.Tide || !request.Specification.UsesDefaultTrend)
        {
            return asMeasured.Fit();
        }

        var sizes = asMeasured.FitSizes(asMeasured.excesses);
        var extremes = request.Record.AnnualExtremes(request.Specification);
        var rise = SiteTrend.OfSea(extremes, request, asMeasured.SpreadOf(sizes));
        var fitted = new EventFitter(request, rise).Fit();
        return fitted with { Fit = fitted.Fit with { Stationary = asMeasured.StationaryFitOf(sizes) } };
    }

    private FitWithSample Fit()
    {
        var sloping = arrivals.Fit(trend: true, dependence: false);
        var gain = sloping.LogLikelihood - arrivals.Fit(trend: false, dependence: false).LogLikelihood;
        var test = TrendTest.Of(Gaussian.TwoSidedP(Math.Sqrt(2 * Math.Max(0, gain))));
        var times = specification.UsesDefaultTrend ? FitDefaultTimes(sloping) : FitTimesAsSpecified(test);
        var sample = specification.TrendOrDefault is TrendForm.Scale or TrendForm.LocationScale
            ? excesses with
            {
                Terms = [new Term(ParameterId.LogScaleSlope, [.. events.Select(each => each.Time - series.LastYear)])],
            }
            : excesses;
        var sizes = FitSizes(sample);
        Estimate? stationarySizes = null;
        if (sample.Terms.Length > 0)
        {
            stationarySizes = estimator.Fit(excesses);
        }
        else if (times.Fit.RelativeSlope != 0)
        {
            stationarySizes = sizes;
        }

        var model = new HazardModel
        {
            Kind = ModelKind.EventProcess,
            Distribution = sample.Family.Name,
            ReferenceYear = series.LastYear,
            Parameters = ParametersOf(times.Fit, sizes.Parameters) with { ThresholdSlope = rise?.Slope.Mean },
            Observed = new ObservedEvents(events.Count, Math.Round(series.End, 4)),
        };
        var fit = new FittedModel
        {
            Model = model,
            Uncertainty = WithRise(Resampling.UncertaintyOf(sample, estimator, sizes, findings).With(times.Uncertainty)),
            Drift = specification.UsesDefaultTrend ? Drift.For(request.Hazard, SpreadOf(sizes)) : null,
            TrendContinues = SeaLevelRise.IsTrendOf(model, request.Hazard),
            Stationary = stationarySizes is null ? null : StationaryFitOf(stationarySizes),
            N = events.Count,
            FirstYear = (int)series.Start,
            LastYear = series.LastYear,
            MostSevere = events.Max(each => each.Size - series.RiseSince(Math.Floor(each.Time) + 0.5)),
            LogLikelihood = Precise.FiniteOrNull(times.Fit.LogLikelihood + sample.LogLikelihood(sizes.Parameters)),
            Method = estimator.Method,
            TrendTest = rise?.Test ?? test,
            DependencePValue = times.DependencePValue is { } p ? Precise.Significant(p, 4) : null,
        };
        var fitted = new FitWithSample(fit, sample, estimator, sizes);
        FitFindings.AddShared(findings, fitted, series.Years);
        findings.AddRange(rise?.Findings ?? []);
        if (times.Fit is { RelativeSlope: 0, Dependence: 0 } && test.PValue < TrendTest.Significance)
        {
            var direction = sloping.RelativeSlope > 0 ? "rising" : "falling";
            var warning = $"The rate of events is {direction} (p = {test.PValue:G2}), which this fit ignores.";
            findings.Add(new Finding(CautionCodes.TrendIgnored, warning, "Compare with a fit that has a trend in location."));
        }

        return fitted with
        {
            Fit = fit.With(findings),
        };
    }

    /// <summary>
    /// Fits the times by the default method. A trend and dependence both put more events late in the record, so the model gets
    /// only one of them. It gets dependence if that is asked for, or is significant even beside an undamped trend.
    /// </summary>
    private Times FitDefaultTimes(ArrivalFit sloping)
    {
        var (withTrend, pValue) = FitArrivals(trend: rise is null);
        var isDependent = withTrend.Dependence > 0 || specification.Dependence == DependenceForm.Fitted;
        var steady = TimesOf(arrivals.Fit(trend: false, isDependent), pValue);
        if (isDependent || rise is not null)
        {
            return steady;
        }

        Slope? own = series.Years >= AnnualFitter.MinYearsForTrend ? arrivals.SlopeOf(sloping).Times(1 / LogRatePerScore) : null;
        var slope = DampedTrend
            .Of(own, regional: null, TrendPrior.For(request.Hazard).Over(series.End - series.Start))
            .Times(LogRatePerScore);
        var error = Math.Sqrt(slope.Variance);
        return steady with
        {
            Fit = arrivals.FitWithSlope(slope.Mean),
            Uncertainty = steady.Uncertainty.WithSharedError(
                (ParameterId.LogRate, MeanAge * error),
                (ParameterId.RateSlope, error)
            ),
        };
    }

    private Times FitTimesAsSpecified(TrendTest test)
    {
        var form = specification.TrendOrDefault;
        var isFound = test.PValue < TrendTest.Significance && series.Years >= AnnualFitter.MinYearsForTrend;
        var hasTrend = form is TrendForm.Location or TrendForm.LocationScale || (form == TrendForm.Auto && isFound);
        var (fit, pValue) = FitArrivals(hasTrend);
        return TimesOf(fit, pValue);
    }

    private (ArrivalFit Fit, double? DependencePValue) FitArrivals(bool trend)
    {
        var poisson = arrivals.Fit(trend, dependence: false);
        var form = specification.Dependence ?? (specification.Method is null ? DependenceForm.Auto : DependenceForm.None);
        if (form == DependenceForm.None)
        {
            return (poisson, null);
        }

        var dependent = arrivals.Fit(trend, dependence: true);
        var pValue = Arrivals.DependencePValue(dependent, poisson);
        return (form == DependenceForm.Fitted || pValue < TrendTest.Significance ? dependent : poisson, pValue);
    }

    private double MeanAge => series.LastYear - ((series.Start + series.End) / 2);

    private Times TimesOf(ArrivalFit fit, double? dependencePValue) =>
        new(fit, arrivals.UncertaintyOf(fit, series.LastYear), dependencePValue);

    private Estimate FitSizes(FitSample sample) =>
        estimator.Fit(sample) ?? throw new InvalidInputException("method", estimator.Failure);

    private double SpreadOf(Estimate sizes) => TailSpread.OfEvents(sizes.Parameters, events.Count / series.Years);

    private Uncertainty WithRise(Uncertainty uncertainty)
    {
        if (rise is null)
        {
            return uncertainty;
        }

        var error = Math.Sqrt(rise.Slope.Variance);
        return uncertainty
            .WithSharedError((ParameterId.Location, MeanAge * error), (ParameterId.LocationSlope, error))
            .WithSharedError((ParameterId.LocationSlope, Math.Sqrt(rise.FutureVariance)));
    }

    private StationaryFit StationaryFitOf(Estimate sizes)
    {
        var steady = TimesOf(arrivals.Fit(trend: false, dependence: false), null);
        var uncertainty = Resampling.UncertaintyOf(excesses, estimator, sizes, []).With(steady.Uncertainty);
        return new StationaryFit(ParametersOf(steady.Fit, sizes.Parameters), uncertainty);
    }

    private ModelParameters ParametersOf(ArrivalFit times, ParameterVector sizes)
    {
        var (rate, slope) = arrivals.RateAt(times, series.LastYear);
        return new ModelParameters
        {
            Rate = rate,
            RateSlope = slope == 0 ? null : slope,
            Dependence = times.Dependence,
            Threshold = threshold,
            Scale = sizes.Scale,
            Shape = excesses.Family.HasShape ? sizes.Shape : null,
            LogScaleSlope = sizes.Optional(ParameterId.LogScaleSlope),
        };
    }

    private void AddAnnualFindings()
    {
        findings.Add(
            new Finding(
                CautionCodes.IncompleteAnalysis,
                "Annual peaks hide each year's lesser events, so levels more frequent than 1 in 20 years come out low.",
                "For such levels, fit annual extremes or import a denser record."
            )
        );
        if (request.Record.All.Any(peak => peak.Year is null || (PeakCodeText.Parse(peak.Codes) & Unusual) != 0))
        {
            findings.Add(
                new Finding(
                    CautionCodes.ValuesLeftOut,
                    "This fit leaves out undated and historic peaks, and takes censored values as exact.",
                    "Rare levels may be too low. A fit of annual extremes uses them all."
                )
            );
        }
    }

    /// <summary>The fitted times of events.</summary>
    private sealed record Times(ArrivalFit Fit, Uncertainty Uncertainty, double? DependencePValue);
}
