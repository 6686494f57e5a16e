using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Change;

/// <summary>
/// The Mann-Kendall test for a steady rise or fall (Mann 1945; Kendall 1975), with the corrections for ties and continuity.
/// </summary>
/// <param name="Tau">Kendall's rank correlation with time, from −1 to 1. It is positive for a rise.</param>
/// <param name="Z">The test statistic, which is standard normal if there is no trend.</param>
/// <param name="PValue">The two-sided p-value, from 0 to 1.</param>
/// <param name="SenSlope">The median of the slopes between all pairs of years, in the values' unit per year (Sen 1968).</param>
public sealed record MannKendall(double Tau, double Z, double PValue, double SenSlope)
{
    /// <summary>Tests a series for a trend.</summary>
    /// <param name="series">At least three values, in time order, one a year.</param>
    /// <exception cref="InvalidInputException">There are fewer than three values.</exception>
    public static MannKendall Of(IReadOnlyList<YearValue> series)
    {
        Require.That(series.Count >= 3, "observations", "A trend test needs at least 3 values.");
        var slopes = series
            .SelectMany(
                (earlier, index) =>
                    series.Skip(index + 1).Select(later => (later.Value - earlier.Value) / (later.Year - earlier.Year))
            )
            .ToArray();
        double score = slopes.Sum(Math.Sign);
        var ties = series.CountBy(point => point.Value).Select(tie => (double)tie.Value).ToList();
        static double Variance(double count) => count * (count - 1) * ((2 * count) + 5) / 18;

        var z = score == 0 ? 0 : (score - Math.Sign(score)) / Math.Sqrt(Variance(series.Count) - ties.Sum(Variance));
        var untied = slopes.Length - ties.Sum(count => count * (count - 1) / 2);
        var tau = score == 0 ? 0 : score / Math.Sqrt(untied * slopes.Length);
        return new MannKendall(tau, z, Gaussian.TwoSidedP(z), slopes.Median());
    }
}
