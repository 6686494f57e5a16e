using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Cautions;

/// <summary>Checks a fit against the last years of its own record, which are the best guide to the next ones.</summary>
internal static class RecentYearsCheck
{
    private const int Years = 15;

    /// <summary>The recent years must be a small enough part of the record for the rest to have ruled the fit.</summary>
    private const int MinRecord = 25;

    /// <summary>A count is reported when one so far out has less than this chance under the fit.</summary>
    private const double Unlikely = 0.005;

    /// <summary>For the 2-year and the 10-year level, the counts of exceedances that are not unlikely.</summary>
    private static readonly (int Period, int Fewest, int Most)[] Checks = [LikelyCounts(2), LikelyCounts(10)];

    /// <param name="undated">How many of the sample's gauged values have no year.</param>
    public static Finding? Find(Fitted fitted, int undated)
    {
        var (sample, parameters, minima) = (fitted.Sample!, fitted.Estimate!.Parameters, fitted.Fit.Model.Minima);
        if (sample.Gauged - undated < MinRecord)
        {
            return null;
        }

        // The undated values come last, and are not recent.
        var recent = sample.Residuals(parameters, first: sample.Gauged - undated - Years).AsSpan(0, Years);
        var standard = sample.Family.Standard(parameters);
        foreach (var (period, fewest, most) in Checks)
        {
            var level = standard.RoughLevelAt((minima ? 1 : -1) * Gaussian.Quantile(1.0 / period));
            var passed = 0;
            foreach (var value in recent)
            {
                passed += (minima ? value < level : value > level) ? 1 : 0;
            }

            if (passed < fewest || passed > most)
            {
                return Describe(period, passed, tooMany: passed > most);
            }
        }

        return null;
    }

    private static Finding Describe(int period, int passed, bool tooMany) =>
        new(
            CautionCodes.RecentYearsDisagree,
            $"The fitted {period}-year level was passed in {passed} of the last {Years} years, "
                + $"where {(double)Years / period:0.#} would be usual.",
            $"If those years are the new normal, the risk is {(tooMany ? "higher" : "lower")} than stated. "
                + "Look for a cause, and compare with a fit of the later years alone."
        );

    private static (int Period, int Fewest, int Most) LikelyCounts(int period)
    {
        var counts = new Binomial(1.0 / period, Years);
        var likely = Enumerable
            .Range(0, Years + 1)
            .Where(count => counts.CumulativeDistribution(count) >= Unlikely)
            .Where(count => 1 - counts.CumulativeDistribution(count - 1) >= Unlikely)
            .ToList();
        return (period, likely[0], likely[^1]);
    }
}
