using Freeboard.Extremes.Change;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Trends;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Cautions;

/// <summary>Finds the reasons to doubt a fit of annual extremes or of events.</summary>
internal static class FitFindings
{
    private const int ShortRecordYears = 30;
    private const double ManyZerosShare = 0.1;

    /// <summary>A trend is steep if it moves the location by more than this many scales over the record.</summary>
    private const double SteepChange = 1.5;

    /// <summary>A flood this many times the largest fitted one would have changed the curve.</summary>
    private const double FarAboveFitted = 1.25;

    /// <summary>Adds the findings about a fit of annual extremes to those of its series.</summary>
    /// <param name="undated">How many values of the stationary sample have no year.</param>
    public static void AddAnnual(AnnualSeries series, FitWithSample fitted, int undated)
    {
        var (findings, fit, sample) = (series.Findings, fitted.Fit, fitted.Sample!);
        if (!fitted.Estimator!.UsesCensoring)
        {
            findings.AddCount(
                series.Historic.Count(peak => peak.Bound == Bound.Exact),
                CautionCodes.ValuesLeftOut,
                "Historic peaks, which this method cannot use",
                "Rare levels may be too low. The default method uses them."
            );
            findings.AddCount(
                sample.Bounds?.Count(bound => bound != Bound.Exact) ?? 0,
                CautionCodes.DoubtfulValues,
                "Censored values that this method takes as exact",
                "The spread may be too small. The default method allows for them."
            );
        }

        AddShared(findings, fitted, fit.N);
        findings.AddIfFound(sample.Terms.Length > 0 ? CorrelatedYears(fitted) : null);
        findings.AddIfFound(Zeros(series));
        findings.AddIfFound(fit.Model.Minima ? null : GreatFloodLeftOut(series.Ungauged, fit));
        findings.AddIfFound(SteepTrend(fit));

        // The rise of the sea is removed before looking for a step. A doubtful rise is left in, because it may itself be a step.
        var trustsRise = fit.TrendContinues && !findings.Exists(finding => finding.Code == CautionCodes.DoubtfulRise);
        var rise = trustsRise && !fit.Model.Family.IsLogarithmic ? fit.Model.Parameters.LocationSlope ?? 0 : 0;
        findings.AddIfFound(StepChangeCheck.Find(series.Dated, rise));
        findings.AddIfFound(RecordGaps.Find(series.Dated));
        findings.AddIfFound(RecentYearsCheck.Find(fitted, undated: sample.Terms.Length > 0 ? 0 : undated));
    }

    /// <summary>Adds what applies to annual extremes and to events alike.</summary>
    public static void AddShared(List<Finding> findings, FitWithSample fitted, double years)
    {
        findings.AddIfFound(FindShortRecord(years));
        var (sample, parameters) = (fitted.Sample!, fitted.Estimate!.Parameters);
        if (Math.Abs(parameters.Shape) > sample.Family.MaxPlausibleShape)
        {
            var warning = $"A shape of {parameters.Shape:0.00} is implausible; distrust levels beyond the record.";
            findings.Add(
                new Finding(CautionCodes.DoubtfulTail, warning, "Look for a wrong value, and compare with other gauges.")
            );
        }

        if (fitted.Fit.LogLikelihood is null && ExceedsBound(sample, parameters, fitted.Fit.Model.Minima))
        {
            findings.Add(
                new Finding(
                    CautionCodes.DoubtfulTail,
                    "The fit is bounded short of a value that was observed, so it understates the risk of the worst events.",
                    "Try another distribution or method."
                )
            );
        }
    }

    /// <summary>
    /// Finds a flood that was left out although it is far larger than any that was fitted. The flood of a dam failure does not
    /// count, because it says nothing about the river.
    /// </summary>
    /// <param name="peaks">Those that the fit may have left out.</param>
    public static Finding? GreatFloodLeftOut(IEnumerable<Observation> peaks, FittedModel fit)
    {
        var largest = peaks
            .Where(peak => !PeakCodeText.Parse(peak.Codes).HasFlag(PeakCodes.DamFailure))
            .MaxBy(peak => peak.Value);
        if (!(fit.MostSevere > 0 && largest?.Value >= FarAboveFitted * fit.MostSevere))
        {
            return null;
        }

        var flood = largest.Year is { } year ? $"The flood of {year}" : "An undated flood";
        return new Finding(
            CautionCodes.DoubtfulTail,
            $"{flood} is left out, and was {largest.Value / fit.MostSevere:0.0} times the largest that was fitted.",
            "Rare levels may be far too low. The fit's account says why it is left out."
        );
    }

    public static Finding? FindShortRecord(double years) =>
        years >= ShortRecordYears
            ? null
            : new Finding(
                CautionCodes.ShortRecord,
                $"Short record: {years:0.#} years say little about rare events.",
                "The intervals are wide, and one more flood can move the figure. Add historic floods or nearby gauges."
            );

    /// <summary>
    /// Finds a steep trend. The rise of the sea does not count, because it is steep over any long record and is no reason for
    /// doubt.
    /// </summary>
    public static Finding? SteepTrend(FittedModel fit)
    {
        if (fit.TrendContinues || fit.Model.Kind != ModelKind.AnnualMaxima)
        {
            return null;
        }

        var parameters = ParameterVector.Of(fit.Model);
        var rise = -parameters.ChangeAfter(fit.FirstYear - fit.LastYear ?? 0).Location / parameters.Scale;
        if (Math.Abs(rise) <= SteepChange)
        {
            return null;
        }

        const string Advice = "The stationary scenario gives the figure without the trend.";
        var isWorsening = fit.Model.Minima ? rise < 0 : rise > 0;
        return isWorsening
            ? new Finding(CautionCodes.TrendRaisesRisk, FittedModel.WorseningWarning, Advice)
            : new Finding(CautionCodes.TrendLowersRisk, FittedModel.EasingWarning, Advice);
    }

    public static Finding? Zeros(AnnualSeries series)
    {
        var (zeros, years) = (series.Systematic.Count(peak => peak.Value == 0), series.Systematic.Count);
        return zeros < ManyZerosShare * years
            ? null
            : new Finding(
                CautionCodes.ManyZeros,
                $"The extreme was zero in {zeros} of {years} years.",
                "Few years describe the rest, so rare levels are rough. Check that no zero stands for a missing value."
            );
    }

    private static Finding? CorrelatedYears(FitWithSample fitted)
    {
        var correlation = Autocorrelation.AtLagOne(fitted.Sample!.Residuals(fitted.Estimate!.Parameters));

        // This is a one-sided test at 5%, in which 1/√n is the standard error of the correlation.
        return correlation <= 1.645 / Math.Sqrt(fitted.Sample.Gauged)
            ? null
            : new Finding(
                CautionCodes.CorrelatedYears,
                $"Successive years are correlated ({correlation:0.00}): persistence could explain the trend.",
                "The trend is less certain than its error says. Compare with the stationary scenario."
            );
    }

    private static bool ExceedsBound(FitSample sample, ParameterVector parameters, bool minima)
    {
        var standard = sample.Family.Standard(parameters);
        return sample.Residuals(parameters).Any(z => (minima ? standard.Cdf(z) : standard.Survival(z)) == 0);
    }
}
