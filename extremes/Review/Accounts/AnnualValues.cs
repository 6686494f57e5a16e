using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Accounts;

/// <summary>Works out how a fit of annual extremes treated each year. Bulletin 17C has its own class for this.</summary>
internal sealed class AnnualValues
{
    public const string Undated = "Its year is not known, so it counts as a gauged year but says nothing about change.";

    private readonly FitRequest request;
    private readonly FittedModel fit;
    private readonly AnnualSeries series;
    private readonly Family family;
    private readonly bool usesCensoring;
    private readonly Func<Peak, double> detrend;

    /// <summary>Values below this are low outliers, once they are on the model's scale and the trend is removed.</summary>
    private readonly double? lowestKept;

    public AnnualValues(FitRequest request, FittedModel fit)
    {
        (this.request, this.fit, family) = (request, fit, fit.Model.Family);
        series = AnnualSeries.Of(request.Record, request.Specification);
        usesCensoring = fit.Method is Method.Mle or Method.Gmle or Method.ExpectedMoments;
        var timeline = Forecast.Of(fit, new Outlook { Covariates = request.Covariates }).Timeline;
        var parameters = ParameterVector.Of(fit.Model);
        var middleYear = (fit.FirstYear + fit.LastYear) / 2.0 ?? fit.Model.ReferenceYear;
        detrend = peak => family.Transform(peak.Value) - timeline.Position(parameters, peak.Year ?? middleYear).Location;

        var isDefaultMethod = request.Specification is { Method: null, Minima: false };
        var censorsLowOutliers = isDefaultMethod && fit.Method == Method.ExpectedMoments && family.IsLogarithmic;
        if (censorsLowOutliers)
        {
            var fitted = series.Systematic.Where(peak => peak.Value > 0 && WhyTrendExcludes(peak) is null);
            lowestKept = LowOutliers.LowestKept(new FitSample(family, [.. fitted.Select(detrend)]));
        }
    }

    public static string? Join(IEnumerable<string?> reasons) =>
        string.Join(' ', reasons.OfType<string>()) is { Length: > 0 } joined ? joined : null;

    public void AddTo(AccountedRecord account)
    {
        var period = usesCensoring ? series.HistoricPeriod : null;
        foreach (var year in period?.UngaugedYears.Take(period.QuietYears) ?? [])
        {
            account.QuietYears.Add(new QuietYear(year, period!.Threshold, IsAssumed: true));
        }

        if (request.Record.Kind != SeriesKind.Annual)
        {
            series.Systematic.ForEach(peak => account.Add(Gauged(peak, null)));
            return;
        }

        // The series holds the ordinary rows in the order of the record.
        var next = 0;
        foreach (var row in request.Record.All.Where(row => row.Value is not null && request.Specification.Includes(row.Year)))
        {
            var codes = PeakCodeText.Parse(row.Codes);
            if ((codes & (PeakCodes.Historic | PeakCodes.Opportunistic)) == 0)
            {
                account.Add(Gauged(series.Systematic[next++], row));
            }
            else if (period?.Floods.Contains(row) == true)
            {
                var reason = "A historic flood (code 7), fitted with the years around it.";
                var flood = new AccountedValue(row.Year, row.Value, Treatment.Historic)
                {
                    Date = row.Date,
                    Codes = row.Codes,
                    IsHistoric = true,
                    Reason = reason,
                };
                account.Add(flood, period.Threshold);
            }
            else
            {
                account.LeaveOut(row, WhyNotHistoric(row, codes));
            }
        }
    }

    private string WhyNotHistoric(Observation row, PeakCodes codes) =>
        codes switch
        {
            _ when !codes.HasFlag(PeakCodes.Historic) => PeakCodeText.Opportunistic,
            _ when codes.HasFlag(PeakCodes.DamFailure) => PeakCodeText.DamFailure,
            _ when row.Year is null => PeakCodeText.UndatedHistoric,
            _ when !usesCensoring || request.Specification.Minima => "Historic (code 7), which this method cannot use.",
            _ => HistoricPeriod.WhyNotUsed,
        };

    /// <summary>A trend that the user named needs each value's year, and a covariate needs a value in that year.</summary>
    /// <returns>Why the peak cannot be used, or null if it can.</returns>
    private string? WhyTrendExcludes(Peak peak)
    {
        if (!fit.HasTrend || fit.Drift is not null || (family.IsPositive && peak.Value == 0))
        {
            return null;
        }

        if (peak.Year is not { } year)
        {
            return "Its year is not known, and this model of change needs it.";
        }

        var paths = request.Specification.CovariateNames.Select(name => request.Covariates?.GetValueOrDefault(name));
        var lacksCovariate = paths.Any(path => year < path?.FirstYear || year > path?.LastYear);
        return lacksCovariate ? "A covariate has no value for its year." : null;
    }

    private AccountedValue Gauged(Peak peak, Observation? row)
    {
        var (treatment, reason) = TreatmentOf(peak);
        var isLeftOut = treatment == Treatment.LeftOut;
        var isDamFailure = PeakCodeText.Parse(row?.Codes).HasFlag(PeakCodes.DamFailure);
        return new AccountedValue(peak.Year, peak.Value, treatment)
        {
            Date = row?.Date,
            Codes = row?.Codes,
            Lower = treatment == Treatment.Censored && peak.Bound == Bound.Above ? peak.Value : null,
            Upper = treatment == Treatment.Censored && peak.Bound == Bound.Below ? peak.Value : null,
            Reason = Join([
                reason,
                peak.Year is null && !isLeftOut ? Undated : null,
                isDamFailure && !isLeftOut ? "Caused by a dam failure (code 3), and fitted like any other." : null,
                series.IncompleteYears.Contains(peak.Year ?? 0)
                    ? "The year is incomplete, and is kept because this value is severe."
                    : null,
            ]),
        };
    }

    private (Treatment, string?) TreatmentOf(Peak peak)
    {
        if (WhyTrendExcludes(peak) is { } reason)
        {
            return (Treatment.LeftOut, reason);
        }

        if (family.IsPositive && peak.Value == 0)
        {
            return fit.Transfer is null
                ? (Treatment.Zero, "Zero. It counts in the share of dry years, and the distribution describes the others.")
                : (Treatment.Zero, "Zero. It counts only as far below the usual flood.");
        }

        if (peak.Bound != Bound.Above && lowestKept is { } lowest && detrend(peak) < lowest)
        {
            return (Treatment.LowOutlier, "A low outlier, far below the median. It counts only as below the smallest peak kept.");
        }

        if (peak.Bound == Bound.Exact)
        {
            return (Treatment.Gauged, null);
        }

        var side = peak.Bound == Bound.Below ? "below this value (code 4)" : "above this value (code 8)";
        return usesCensoring
            ? (Treatment.Censored, $"Known only to be {side}.")
            : (Treatment.Gauged, $"Known only to be {side}, but this method takes it as exact.");
    }
}
