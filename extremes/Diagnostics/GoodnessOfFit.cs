using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>
/// Anderson and Darling's test, weighted to the tail that causes failure. A small p-value speaks against the model.
/// </summary>
/// <param name="PValue">From a parametric bootstrap, which allows for the parameters having been fitted.</param>
public sealed record GoodnessOfFit(double Statistic, double PValue, int Resamples)
{
    private const int Attempts = 199;

    internal static GoodnessOfFit Of(Fitted fitted)
    {
        var (sample, parameters, minima) = (fitted.Sample!, fitted.Estimate!.Parameters, fitted.Fit.Model.Minima);
        var observed = StatisticOf(sample, parameters, minima);
        var random = new Random(1);
        int usable = 0,
            asPoor = 0;
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var redrawn = sample.Redraw(parameters, random);
            if (fitted.Estimator!.Fit(redrawn) is { } refit)
            {
                usable++;
                asPoor += StatisticOf(redrawn, refit.Parameters, minima) >= observed ? 1 : 0;
            }
        }

        return new GoodnessOfFit(observed, (asPoor + 1.0) / (usable + 1), usable);
    }

    private static double StatisticOf(Sample sample, ParameterVector parameters, bool minima)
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
