using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting;

/// <summary>What a reader should know before trusting a fit, in plain words.</summary>
internal static class FitWarnings
{
    private const int ShortRecord = 30;

    /// <summary>In units of the scale, over the length of the record.</summary>
    private const double SteepDrift = 1.5;

    public static void AddAnnual(
        AnnualSeries series,
        FittedModel fit,
        Sample sample,
        Estimator estimator,
        ParameterVector parameters
    )
    {
        if (!estimator.UsesCensoring)
        {
            series.Note(series.Historic.Count(peak => peak.Bound == Bound.Exact), "Historic peaks, which this method cannot use");
            series.Note(
                sample.Bounds?.Count(bound => bound != Bound.Exact) ?? 0,
                "Censored values that this method takes as exact"
            );
        }

        AddShared(series.Notes, fit, fit.N, sample, parameters);
        if (
            sample.Terms.Length > 0
            && Change.Autocorrelation.AtLagOne(sample.Residuals(parameters)) is var correlation
            && correlation > 1.645 / Math.Sqrt(sample.Gauged)
        )
        {
            series.Notes.Add($"Successive years are correlated ({correlation:0.00}): persistence could explain the trend.");
        }

        var drift = parameters.Drift(fit.FirstYear - fit.LastYear ?? 0).Location / parameters.Scale;
        if (Math.Abs(drift) > SteepDrift)
        {
            series.Notes.Add((fit.Model.Minima ? -drift : drift) > 0 ? FittedModel.EasingWarning : FittedModel.WorseningWarning);
        }
    }

    public static void AddShared(List<string> warnings, FittedModel fit, double years, Sample sample, ParameterVector parameters)
    {
        if (years < ShortRecord)
        {
            warnings.Add($"Short record: {years:0.#} years say little about rare events.");
        }

        var isImplausible = sample.Family.Name switch
        {
            Distribution.Gev or Distribution.GeneralizedPareto or Distribution.Logistic3 or Distribution.Wakeby => Math.Abs(
                parameters.Shape
            ) > 0.5,
            Distribution.LogPearson3 => Math.Abs(parameters.Shape) > 1.4,
            _ => false,
        };
        if (isImplausible)
        {
            warnings.Add($"A shape of {parameters.Shape:0.00} is implausible; distrust levels beyond the record.");
        }

        if (fit.LogLikelihood is null && ExceedsBound(sample, parameters, fit.Model.Minima))
        {
            warnings.Add(
                "The fit is bounded short of a value that was observed, so it understates the risk of the worst events."
            );
        }
    }

    private static bool ExceedsBound(Sample sample, ParameterVector parameters, bool minima)
    {
        var standard = sample.Family.Standard(parameters);
        return sample.Residuals(parameters).Any(z => (minima ? standard.Cdf(z) : standard.Survival(z)) == 0);
    }
}
