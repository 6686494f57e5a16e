using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Events;

/// <summary>Fits an event process: the times of the peaks over a threshold and, apart from them, their sizes.</summary>
internal sealed class EventFitter
{
    private const PeakCodes Unusual = PeakCodes.Historic | PeakCodes.LessThan | PeakCodes.GreaterThan;

    private readonly ModelSpecification specification;
    private readonly EventSeries series;
    private readonly double threshold;
    private readonly List<LoadEvent> events;
    private readonly Arrivals arrivals;
    private readonly Estimator estimator;
    private readonly Sample excesses;
    private readonly int lastYear;
    private readonly List<string> warnings = [];

    private EventFitter(FitRequest request)
    {
        specification = request.Specification;
        SpecificationRules.CheckEvents(specification);
        series = new EventSeries(request.Record, specification);
        var takesAll =
            request.Record.Kind == SeriesKind.Events
            && specification is { Threshold: null, AutomaticThreshold: false, Method: not Method.TailMoments };
        threshold = takesAll ? Thresholds.BelowAll(series) : Thresholds.Choose(series, specification);
        events = series.Over(threshold);
        var needed = specification.Method == Method.TailMoments ? 5 : AnnualSamples.FewestValues;
        Require.That(
            events.Count >= needed,
            "threshold",
            $"Too few values: {events.Count} events pass {threshold:G6}, and a fit needs {needed}."
        );
        Require.That(events.Exists(each => each.Size != events[0].Size), "observations", "The events are all equal in size.");
        arrivals = new Arrivals(events, series.Watched);
        lastYear = (int)Math.Ceiling(series.End - 1e-9) - 1;
        var distribution = specification.Distribution ?? Distribution.GeneralizedPareto;
        var method = Defaults.MethodFor(distribution, specification);
        estimator =
            method == Method.TailMoments
                ? new TailMomentEstimator(threshold)
                : Estimator.For(method, Defaults.PriorFor(request, distribution), specification);
        excesses = new Sample(Family.Of(distribution), [.. events.Select(each => each.Size - threshold)]);
        if (request.Record.Kind == SeriesKind.Annual)
        {
            warnings.Add("Annual peaks hide each year's lesser events, so levels more frequent than 1 in 20 years come out low.");
            if (request.Record.All.Any(peak => peak.Year is null || (PeakCodeText.Parse(peak.Codes) & Unusual) != 0))
            {
                warnings.Add("This fit leaves out undated and historic peaks, and takes censored values as exact.");
            }
        }
    }

    public static Fitted Fit(FitRequest request) => new EventFitter(request).Fit();

    private Fitted Fit()
    {
        var trend = specification.TrendOrDefault;
        var steady = arrivals.Fit(trend: false, dependence: false);
        var sloping = arrivals.Fit(trend: true, dependence: false);
        var test = TrendTest.Of(Gaussian.TwoSidedP(Math.Sqrt(2 * Math.Max(0, sloping.LogLikelihood - steady.LogLikelihood))));
        var hasRateTrend =
            trend is TrendForm.Location or TrendForm.LocationScale
            || (trend == TrendForm.Auto && test.PValue < TrendTest.Significance && series.Years >= AnnualFitter.FewestForTrend);
        var (times, dependencePValue) = WithDependence(hasRateTrend ? sloping : steady, hasRateTrend);
        var sample = trend is TrendForm.Scale or TrendForm.LocationScale
            ? excesses with
            {
                Terms = [new Term(Slot.LogScaleSlope, [.. events.Select(each => each.Time - lastYear)])],
            }
            : excesses;
        var sizes = estimator.Fit(sample) ?? throw new InvalidInputException("method", estimator.Failure);
        var stationarySizes =
            sample.Terms.Length > 0 ? estimator.Fit(excesses)
            : hasRateTrend ? sizes
            : null;
        var fit = new FittedModel
        {
            Model = new HazardModel
            {
                Kind = ModelKind.EventProcess,
                Distribution = sample.Family.Name,
                ReferenceYear = lastYear,
                Parameters = ParametersOf(times, sizes.Parameters),
                Observed = new ObservedEvents(events.Count, Math.Round(series.End, 4)),
            },
            Uncertainty = UncertaintyOf(times, sample, sizes, warnings),
            Stationary = stationarySizes is null
                ? null
                : new StationaryFit(
                    ParametersOf(steady, stationarySizes.Parameters),
                    UncertaintyOf(steady, excesses, stationarySizes, [])
                ),
            N = events.Count,
            FirstYear = (int)series.Start,
            LastYear = lastYear,
            LogLikelihood = Precise.FiniteOrNull(times.LogLikelihood + sample.LogLikelihood(sizes.Parameters)),
            Method = estimator.Method,
            TrendTest = test,
            DependencePValue = dependencePValue is { } p ? Precise.Significant(p, 4) : null,
            Warnings = warnings,
        };
        FitWarnings.AddShared(warnings, fit, series.Years, sample, sizes.Parameters);
        if (!hasRateTrend && times.Dependence == 0 && test.PValue < TrendTest.Significance)
        {
            var direction = sloping.Tilt > 0 ? "rising" : "falling";
            warnings.Add($"The rate of events is {direction} (p = {test.PValue:G2}), which this fit ignores.");
        }

        return new Fitted(fit, sample, estimator, sizes);
    }

    private (ArrivalFit Fit, double? PValue) WithDependence(ArrivalFit poisson, bool hasRateTrend)
    {
        var form = specification.Dependence ?? (specification.Method is null ? DependenceForm.Auto : DependenceForm.None);
        if (form == DependenceForm.None)
        {
            return (poisson, null);
        }

        var dependent = arrivals.Fit(hasRateTrend, dependence: true);
        var pValue = Arrivals.DependencePValue(dependent, poisson);
        return (form == DependenceForm.Fitted || pValue < TrendTest.Significance ? dependent : poisson, pValue);
    }

    private ModelParameters ParametersOf(ArrivalFit times, ParameterVector sizes)
    {
        var (rate, slope) = arrivals.RateAt(times, lastYear);
        return new ModelParameters
        {
            Rate = rate,
            RateSlope = slope == 0 ? null : slope,
            Dependence = times.Dependence,
            Threshold = threshold,
            Scale = sizes.Scale,
            Shape = excesses.Family.HasShape ? sizes.Shape : null,
            LogScaleSlope = sizes.Optional(Slot.LogScaleSlope),
        };
    }

    private Uncertainty UncertaintyOf(ArrivalFit times, Sample sample, Estimate sizes, List<string> notes) =>
        Resampling.UncertaintyOf(sample, estimator, sizes, notes).With(arrivals.UncertaintyOf(times, lastYear));
}
