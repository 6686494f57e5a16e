using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>
/// The Anderson-Darling test, weighted to the tail that causes failure (Ahmad, Sinclair and Spurr 1988). A small p-value means
/// that the model fits that tail poorly.
/// </summary>
/// <param name="Statistic">The test statistic. It grows as the fit gets worse.</param>
/// <param name="PValue">
/// From 0 to 1. It comes from a parametric bootstrap, which allows for the parameters having been fitted.
/// </param>
/// <param name="Resamples">How many of the 199 resamples could be fitted.</param>
public sealed record GoodnessOfFit(double Statistic, double PValue, int Resamples)
{
    private const int Attempts = 199;

    internal static GoodnessOfFit Of(FitWithSample fitted)
    {
        var (sample, parameters, minima) = (fitted.Sample!, fitted.Estimate!.Parameters, fitted.Fit.Model.Minima);
        var observed = StatisticOf(sample, parameters, minima);
        var random = new Random(1);
        int usable = 0,
            atLeastAsPoor = 0;
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var redrawn = sample.Redraw(parameters, random);
            if (fitted.Estimator!.Fit(redrawn) is { } refit)
            {
                usable++;
                atLeastAsPoor += StatisticOf(redrawn, refit.Parameters, minima) >= observed ? 1 : 0;
            }
        }

        return new GoodnessOfFit(observed, (atLeastAsPoor + 1.0) / (usable + 1), usable);
    }

    private static double StatisticOf(FitSample sample, ParameterVector parameters, bool minima)
    {
        var standard = sample.Family.Standard(parameters);
        double[] tails =
        [
            .. sample.Residuals(parameters).Select(z => minima ? standard.Cdf(z) : standard.Survival(z)).OrderDescending(),
        ];
        double count = tails.Length;
        return (count / 2)
            - tails
                .Select((tail, rank) => (2 * (1 - tail)) + ((2 - (((2 * rank) + 1) / count)) * Math.Log(Math.Max(tail, 1e-300))))
                .Sum();
    }
}
