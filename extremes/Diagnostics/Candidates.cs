using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Diagnostics;

/// <param name="TrendPValue">Of the likelihood ratio against the same distribution without a trend.</param>
public sealed record Candidate(
    Distribution Distribution,
    TrendForm Trend,
    int Parameters,
    double LogLikelihood,
    double Aic,
    double Bic,
    double? TrendPValue
);

/// <summary>Ranks distributions and trends by maximum likelihood.</summary>
public static class Candidates
{
    private static readonly TrendForm[] Trends = [TrendForm.None, TrendForm.Location, TrendForm.Scale, TrendForm.LocationScale];

    /// <summary>The lowest AIC first. All describe the same values, or their likelihoods could not be compared.</summary>
    public static List<Candidate> Rank(FitRequest request, FittedModel fit)
    {
        // A zero year has a probability under a log model and a density under the others.
        var hasZeros =
            fit.Model.Kind == ModelKind.AnnualMaxima
            && Series.AnnualSeries.Of(request.Record, request.Specification).Systematic.Exists(peak => peak.Value == 0);
        var ranked = new List<Candidate>();
        foreach (var family in Family.All)
        {
            if (
                family.IsForExcesses == fit.Model.Family.IsForExcesses
                && (!hasZeros || family.IsPositive == fit.Model.Family.IsPositive)
            )
            {
                ranked.AddRange(WithEachTrend(request, fit, family.Name));
            }
        }

        return [.. ranked.OrderBy(candidate => candidate.Aic)];
    }

    private static IEnumerable<Candidate> WithEachTrend(FitRequest request, FittedModel chosen, Distribution distribution)
    {
        Candidate? stationary = null;
        foreach (var trend in Trends)
        {
            var specification = request.Specification with
            {
                Persistence = false,
                Bulletin17c = null,
                Distribution = distribution,
                Method = Method.Mle,
                Trend = trend,
                Quadratic = request.Specification.Quadratic && trend != TrendForm.None,
                SmallSample = false,
                Threshold = chosen.Model.Parameters.Threshold,
                AutomaticThreshold = false,
            };
            if (
                SiteFitter.Fit(request with { Specification = specification }).Fit is not { LogLikelihood: { } height } fit
                || (fit.N != chosen.N && chosen.Bulletin17c is null)
            )
            {
                continue;
            }

            var count = fit.Uncertainty!.Parameters.Count;
            double? pValue =
                stationary is null || count <= stationary.Parameters
                    ? null
                    : 1 - ChiSquared.CDF(count - stationary.Parameters, 2 * Math.Max(0, height - stationary.LogLikelihood));
            var candidate = new Candidate(
                distribution,
                trend,
                count,
                height,
                2 * (count - height),
                (count * Math.Log(fit.N)) - (2 * height),
                pValue
            );
            stationary = trend == TrendForm.None ? candidate : stationary;
            yield return candidate;
        }
    }
}
