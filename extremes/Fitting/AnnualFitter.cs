using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Fitting.Trends;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting;

/// <summary>Fits a distribution to annual maxima or minima.</summary>
internal sealed class AnnualFitter
{
    /// <summary>A shorter record is not tested for a trend.</summary>
    public const int MinYearsForTrend = 20;

    /// <summary>
    /// The reference year of a record that has no dates. Such a record has no trend, so the choice changes no result.
    /// </summary>
    public const int UndatedReferenceYear = 2000;

    /// <summary>
    /// The sampling variance of a GEV shape by L-moments is about this divided by n, for the shapes met in nature.
    /// </summary>
    private const double ShapeVariance = 0.7;

    private readonly FitRequest request;
    private readonly ModelSpecification specification;
    private readonly AnnualSeries series;
    private readonly Family family;
    private readonly Estimator estimator;
    private readonly AnnualSamples samples;

    public AnnualFitter(FitRequest request)
    {
        (this.request, specification) = (request, request.Specification);
        RefuseIfGiven(specification.Dependence is not (null or DependenceForm.None), "dependence");
        RefuseIfGiven(specification.SeparationDays is not null, "separation");
        RefuseIfGiven(specification.TailSize is not null, "tailSize");
        RefuseIfGiven(specification.EventsPerYear is not null, "eventsPerYear");
        Require.That(
            specification.DurationHours is null || request.Record.Kind is SeriesKind.Daily or SeriesKind.Hourly,
            "duration",
            "duration needs daily or hourly readings."
        );
        series = AnnualSeries.Of(request.Record, specification);
        var distribution = Defaults.DistributionFor(request, series.Systematic);
        family = Family.Of(distribution, specification.Minima);
        estimator = Estimator.For(
            Defaults.MethodFor(distribution, specification),
            Defaults.PriorFor(request, distribution),
            specification
        );
        samples = new AnnualSamples(request, series, family, estimator.UsesCensoring);
    }

    public FitWithSample Fit()
    {
        var fitted = specification.UsesDefaultTrend ? FitDefault() : FitAsSpecified();
        var fit = fitted.Fit with
        {
            N = fitted.Sample!.Gauged + samples.Zeros,
            FirstYear = samples.FirstYear,
            LastYear = samples.LastYear,
            TrendContinues = SeaLevelRise.IsTrendOf(fitted.Fit.Model, request.Hazard),
            HistoricPeaks = estimator.UsesCensoring ? series.HistoricPeriod?.Floods.Count ?? 0 : 0,
            MostSevere = MostSevere(),
            Method = estimator.Method,
        };
        FitFindings.AddAnnual(series, fitted with { Fit = fit }, samples.Undated);
        return fitted with { Fit = fit.With(series.Findings) };
    }

    /// <summary>The shape and trend of the site's own record under the default method, for regional pooling.</summary>
    public StationShape? DefaultStation()
    {
        var stationary = FitOrThrow(samples.Stationary);
        return DefaultStation(stationary, new AnnualTrend(request, samples, stationary));
    }

    /// <summary>Refuses an option that only a model of events or of pairs can use.</summary>
    private static void RefuseIfGiven(bool isGiven, string option)
    {
        if (isGiven)
        {
            throw new InvalidInputException("threshold", $"{option} does not apply to annual extremes. Leave it out.");
        }
    }

    private StationShape? DefaultStation(Estimate stationary, AnnualTrend trend)
    {
        // An unmodelled trend would distort the GEV's shape, so it is removed first. The skew of logarithms is taken from the
        // record as it is.
        var station = Station(family.Name == Distribution.Gev ? LinearSample(TrendForm.Auto) : null, stationary);
        return station is null ? null : station with { Trend = trend.Site.Station };
    }

    private FitWithSample FitDefault()
    {
        var stationary = FitOrThrow(samples.Stationary);
        var trend = new AnnualTrend(request, samples, stationary);
        var sample = trend.Detrended();
        var estimate = FitOrThrow(sample);
        var uncertainty = UncertaintyOf(sample, estimate, series.Findings);
        series.Findings.AddRange(trend.Site.Findings);
        var fit = new FittedModel
        {
            Model = ModelOf(sample, trend.AddTo(estimate.Parameters)),
            Uncertainty = trend.IsEstimated ? trend.AddTo(uncertainty, estimate.Parameters) : uncertainty,
            Drift = trend.DriftOf(estimate.Parameters).After(RecordGaps.ExtraAge(series.Dated)),
            Stationary = StationaryFitOf(stationary),
            LogLikelihood = LogLikelihood(sample, estimate, measured: samples.Stationary) + trend.LogJacobian,
            Station = DefaultStation(stationary, trend),
            TrendTest = trend.Site.Test,
        };
        return new FitWithSample(fit, sample, estimator, estimate);
    }

    private FitWithSample FitAsSpecified()
    {
        var trend = specification.TrendOrDefault;
        var namesTrend = trend is not (TrendForm.None or TrendForm.Auto);
        var isAskedToChange = namesTrend || specification.CovariateNames.Count > 0;

        // A changing model may fit where the stationary one does not. The stationary fit is then optional.
        var stationary = estimator.Fit(samples.Stationary);
        Require.That(stationary is not null || isAskedToChange, "method", estimator.Failure);

        var linear = stationary is null ? null : LinearSample(trend);
        var test = linear is null ? null : TestTrend(linear, stationary!);
        var sample = ChooseSample(trend, isAskedToChange, test);
        var isStationary = sample.Terms.Length == 0;
        var estimate = isStationary ? stationary! : FitOrThrow(sample);
        var fit = new FittedModel
        {
            Model = ModelOf(sample, estimate.Parameters),
            Uncertainty = UncertaintyOf(sample, estimate, series.Findings),
            Stationary = isStationary || stationary is null ? null : StationaryFitOf(stationary),
            LogLikelihood = LogLikelihood(sample, estimate, measured: sample),
            Station = Station(linear, estimate),
            TrendTest = test,
        };
        series.Findings.AddCount(
            samples.Stationary.Gauged - sample.Gauged,
            CautionCodes.ValuesLeftOut,
            "Values left out for want of a year, or of a covariate in their year",
            "The fit rests on fewer years. Add the missing years or covariate values."
        );
        return new FitWithSample(fit, sample, estimator, estimate);
    }

    private TrendTest? TestTrend(FitSample linear, Estimate stationary) =>
        TrendTest.Of(estimator.TrendPValue(linear, Comparable(linear, stationary)));

    /// <summary>The sample with the terms to fit. An automatic trend is linear, and is kept only if it is significant.</summary>
    private FitSample ChooseSample(TrendForm trend, bool isAskedToChange, TrendTest? test)
    {
        if (trend == TrendForm.Auto && test?.PValue < TrendTest.Significance)
        {
            return samples.Changing(LinearTrend);
        }

        return isAskedToChange ? samples.Changing(trend) : samples.Stationary;
    }

    private Estimate FitOrThrow(FitSample sample) =>
        estimator.Fit(sample) ?? throw new InvalidInputException("method", estimator.Failure);

    private StationaryFit StationaryFitOf(Estimate stationary) =>
        new(ParametersOf(stationary.Parameters), UncertaintyOf(samples.Stationary, stationary, []));

    private double MostSevere()
    {
        var worst = series.Systematic[0].Value;
        foreach (var peak in series.Historic.Count == 0 ? series.Systematic : [.. series.Systematic, .. series.Historic])
        {
            worst = specification.Minima ? Math.Min(worst, peak.Value) : Math.Max(worst, peak.Value);
        }

        return worst;
    }

    private TrendForm LinearTrend => family.HasLocation ? TrendForm.Location : TrendForm.Scale;

    /// <summary>
    /// The sample with a linear trend as its only term. Null if no trend test is wanted, or too few values are dated.
    /// </summary>
    private FitSample? LinearSample(TrendForm trend)
    {
        var (count, undated) = (samples.Stationary.Gauged, trend == TrendForm.None ? 0 : samples.Undated);
        var isWanted =
            (trend == TrendForm.Auto || trend == LinearTrend)
            && !specification.Quadratic
            && specification.CovariateNames.Count == 0
            && (family.HasLocation || estimator is LikelihoodEstimator);
        return isWanted && count - undated >= MinYearsForTrend && undated <= count / 10 ? samples.Changing(LinearTrend) : null;
    }

    /// <summary>
    /// The stationary fit to use in a likelihood-ratio test. Both fits must see the same values, so if the trend sample lacks the
    /// undated ones, the stationary model is refitted without them.
    /// </summary>
    private Estimate Comparable(FitSample linear, Estimate stationary) =>
        linear.Gauged == samples.Stationary.Gauged || stationary.Objective is null
            ? stationary
            : estimator.Fit(linear with { Terms = [] }) ?? stationary with { Objective = null };

    private HazardModel ModelOf(FitSample sample, ParameterVector parameters) =>
        new()
        {
            Distribution = family.Name,
            Minima = specification.Minima,
            ReferenceYear = samples.LastYear ?? UndatedReferenceYear,
            Parameters = ParametersOf(parameters),
            Covariates = CovariateEffects(sample, parameters),
        };

    /// <summary>Each covariate's fitted effects, and its value in the record's last year. Null if there are none.</summary>
    private IReadOnlyList<CovariateEffect>? CovariateEffects(FitSample sample, ParameterVector parameters)
    {
        if (sample.Terms.Length == 0 || specification.CovariateNames.Count == 0)
        {
            return null;
        }

        CovariateEffect EffectOf(string name, int index)
        {
            var onLocation = parameters[ParameterVector.LocationEffect(index)];
            var onLogScale = parameters[ParameterVector.LogScaleEffect(index)];
            var lastValue = samples.PathOf(name).At(samples.LastYear!.Value);
            return new CovariateEffect(name, onLocation, onLogScale, lastValue);
        }

        return [.. specification.CovariateNames.Select(EffectOf)];
    }

    private ModelParameters ParametersOf(ParameterVector parameters) =>
        new()
        {
            Location = family.HasLocation ? parameters.Location : null,
            Scale = parameters.Scale,
            Shape = family.HasShape ? parameters.Shape : null,
            LocationSlope = parameters.Optional(ParameterId.LocationSlope),
            LogScaleSlope = parameters.Optional(ParameterId.LogScaleSlope),
            LocationCurvature = parameters.Optional(ParameterId.LocationCurvature),
            LogScaleCurvature = parameters.Optional(ParameterId.LogScaleCurvature),
            ZeroShare = samples.Zeros > 0 ? samples.ZeroShare : null,
            BodyShape = family.Name == Distribution.Wakeby ? parameters[ParameterId.BodyShape] : null,
            TailWeight = family.Name == Distribution.Wakeby ? parameters[ParameterId.TailWeight] : null,
        };

    private Uncertainty UncertaintyOf(FitSample sample, Estimate estimate, List<Finding> findings)
    {
        var uncertainty = Resampling.UncertaintyOf(sample, estimator, estimate, findings);
        var variance = samples.ZeroShare * (1 - samples.ZeroShare) / series.Systematic.Count;
        return samples.Zeros == 0 ? uncertainty : uncertainty.With(Uncertainty.Of([ParameterId.ZeroShare], [variance], 0));
    }

    /// <param name="measured">The same sample before its values were detrended.</param>
    private double? LogLikelihood(FitSample sample, Estimate estimate, FitSample measured)
    {
        var sum = estimator.Method == Method.Mle ? estimate.Objective!.Value : sample.LogLikelihood(estimate.Parameters);
        for (var index = 0; family.IsLogarithmic && index < sample.Values.Length; index++)
        {
            sum -= sample.BoundOf(index) == Bound.Exact ? measured.Values[index] : 0;
        }

        if (samples.Zeros > 0)
        {
            sum += (samples.Zeros * Math.Log(samples.ZeroShare)) + (sample.Gauged * Math.Log(1 - samples.ZeroShare));
        }

        return Precise.FiniteOrNull(sum);
    }

    /// <summary>The shape of the site's own record, for regional pooling. Null if the site takes no part in pooling.</summary>
    private StationShape? Station(FitSample? linear, Estimate estimate)
    {
        var sample = linear ?? samples.Stationary;
        if (specification.Method is not null || specification.Minima || specification.DurationHours is not null)
        {
            return null;
        }

        var station = estimate.Station;
        if (family.Name == Distribution.Gev && Regression.Of(sample) is { } regression)
        {
            var lSkewness = Moments.LMomentsOf(regression.SortedResiduals()).Skewness;
            station = (GeneralizedExtremeValue.ApproximateShape(lSkewness), ShapeVariance / sample.Gauged);
        }

        if (station is not var (shape, variance) || !double.IsFinite(shape))
        {
            return null;
        }

        // A small negative shape rounds to −0, which JSON would show as "-0". Adding 0 turns it into 0.
        var roundedShape = Math.Round(shape, 3) + 0;
        return new StationShape(family.Name, roundedShape, Precise.Significant(variance, 3));
    }
}
