using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Change;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Events;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tails;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>The fitted 2-year and 100-year levels in a year of the record.</summary>
public sealed record YearLevels(int Year, double? Median, double? Level100);

/// <summary>The moment estimate from the k largest values, and the level that it gives once in 10,000 years.</summary>
public sealed record TailPoint(int K, double Threshold, double Shape, double Level10000);

/// <summary>The evidence for and against a fit, as data for plots. What does not apply to the model is empty.</summary>
public sealed record SiteDiagnostics
{
    private const int MostTailPoints = 60;
    private static readonly double[] Periods = [1.1, 1.25, 1.5, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];

    /// <summary>Probability paper also shows the levels that are passed in almost every year.</summary>
    private static readonly double[] CommonPeriods = [1.01, 1.05];

    /// <summary>Studies in the United States also state the 25-year flood.</summary>
    private static readonly double[] Bulletin17cPeriods = [25];

    public IReadOnlyList<PlottedPoint> Points { get; init; } = [];

    /// <summary>The return-level curve of the record's last year, with its band.</summary>
    public IReadOnlyList<ReturnLevel> Curve { get; init; } = [];

    /// <summary>The chance that the band covers the true level.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Null for a compound site.</summary>
    public FrequencyCurves? Frequency { get; init; }

    public IReadOnlyList<YearLevels> ByYear { get; init; } = [];

    public GoodnessOfFit? GoodnessOfFit { get; init; }

    public ChangeTests? Change { get; init; }

    /// <summary>Mean excess and parameter stability, for a fit over a threshold.</summary>
    public IReadOnlyList<ThresholdPoint> Thresholds { get; init; } = [];

    /// <summary>The estimate against k, for the moment estimator.</summary>
    public IReadOnlyList<TailPoint> Tail { get; init; } = [];

    /// <summary>The fit's own warnings, and those that the tests here add.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the tests here add to the fit's own cautions.</summary>
    public IReadOnlyList<Caution> Cautions { get; init; } = [];

    /// <param name="request">The request that gave the fit.</param>
    public static SiteDiagnostics Of(FitRequest request, FittedModel fit, PlottingPosition position = PlottingPosition.Cunnane)
    {
        if (fit.Model.Kind == ModelKind.Compound)
        {
            return new SiteDiagnostics { Warnings = fit.Warnings };
        }

        var forecast = Forecast.Of(fit, Outlook.Current with { Covariates = request.Covariates });
        var events =
            fit.Model.Kind == ModelKind.EventProcess
                ? new EventSeries(request.Record, request.Specification, fit.Model.Parameters.ThresholdSlope ?? 0)
                : null;
        var curve = CurveOf(fit, forecast);
        var isTail = fit.Method == Method.TailMoments;
        var diagnostics = new SiteDiagnostics
        {
            Points = PlottedPoints.Of(request, fit, forecast, position),
            Curve = curve.FindAll(level => !CommonPeriods.Contains(level.Period)),
            Frequency = FrequencyCurves.Of(request, fit, forecast, position, curve),
            Confidence = fit.Bulletin17c?.Confidence ?? 0.95,
            ByYear = fit is { FirstYear: { } first, LastYear: { } last }
                ? [.. Enumerable.Range(first, last - first + 1).Select(year => LevelsIn(forecast, year))]
                : [],
            GoodnessOfFit = fit is { Bulletin17c: null, Components: null, Transfer: null } ? TestFit(request) : null,
            Change = ChangeTests.Of(request.Record.AnnualExtremes(request.Specification)),
            Thresholds = events is null || isTail ? [] : Fitting.Events.Thresholds.Scan(events),
            Tail = events is not null && isTail ? [.. AgainstK(events)] : [],
        };
        List<Finding> findings = [.. diagnostics.Findings(fit)];
        return diagnostics with
        {
            Warnings = [.. fit.Warnings, .. findings.Select(finding => finding.Warning)],
            Cautions = findings.ConvertAll(finding => finding.Caution),
        };
    }

    private static List<ReturnLevel> CurveOf(FittedModel fit, Forecast forecast)
    {
        var method = fit.Bulletin17c is null ? IntervalMethod.Ensemble : IntervalMethod.Bulletin17c;
        var intervals = new LevelIntervals(new Fitted(fit), forecast, new FitReportOptions());
        var periods = CommonPeriods.Concat(Periods).Concat(fit.Bulletin17c is null ? [] : Bulletin17cPeriods).Order();
        return [.. FitReport.LevelsOf(forecast, periods).Select(level => intervals.With(method, level))];
    }

    private static YearLevels LevelsIn(Forecast forecast, int year) =>
        new(
            year,
            Design.AnnualLevel(forecast, forecast.Mixture.Best, 0.5, year),
            Design.AnnualLevel(forecast, forecast.Mixture.Best, 0.01, year)
        );

    /// <summary>A stored fit may outlive the record's fitness to be fitted again.</summary>
    private static GoodnessOfFit? TestFit(FitRequest request)
    {
        try
        {
            return GoodnessOfFit.Of(SiteFitter.FitOrThrow(request));
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static IEnumerable<TailPoint> AgainstK(EventSeries series)
    {
        var peaks = Fitting.Events.Thresholds.IndependentPeaks(series);
        var largest = Math.Min(peaks.Length - 1, 4 * TailEstimate.DefaultSize(peaks.Length));
        for (var k = 5; k <= largest; k += 1 + (largest / MostTailPoints))
        {
            if (TailEstimate.ByMoments(peaks, k) is { } tail)
            {
                yield return new TailPoint(k, tail.Threshold, tail.Shape, tail.Beyond(k / series.Years * 10_000));
            }
        }
    }

    private IEnumerable<Finding> Findings(FittedModel fit)
    {
        if (fit.Bulletin17c is not null && Curve.Any(level => level.Upper is null))
        {
            yield return ConfidenceLimits.NotFound;
        }

        if (GoodnessOfFit?.PValue < TrendTest.Significance)
        {
            yield return new Finding(
                CautionCodes.DoubtfulTail,
                $"The distribution fits the worst values poorly (p = {GoodnessOfFit.PValue:0.###}).",
                "Rare levels may be wrong. Look at the plots, and compare with another distribution."
            );
        }

        if (!fit.HasTrend && Change?.MannKendall is { PValue: < TrendTest.Significance } trend)
        {
            yield return new Finding(
                CautionCodes.TrendIgnored,
                $"The annual extremes {(trend.Tau > 0 ? "rise" : "fall")} (p = {trend.PValue:G2}), and the model has no trend.",
                "The levels describe the middle of the record, not today. Compare with the default method."
            );
        }

        // The default method looks for a step itself, and tells it from a steady trend, which Pettitt's test cannot.
        var hasLooked = fit.Drift is not null || fit.Cautions.Any(caution => caution.Code == CautionCodes.StepChange);
        if (!hasLooked && Change?.Pettitt is { PValue: < TrendTest.Significance } step)
        {
            yield return new Finding(
                CautionCodes.StepChange,
                $"The record may change after {step.Year} (p = {step.PValue:G2}); look for a dam or a new datum.",
                "The fit blends both periods. If there is a cause, fit the later years alone."
            );
        }
    }
}
