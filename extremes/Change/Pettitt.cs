using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Change;

/// <summary>The rank test for one abrupt change, such as a new dam.</summary>
/// <param name="Year">The last year before the likeliest change.</param>
public sealed record Pettitt(int Year, double Statistic, double PValue)
{
    /// <param name="series">At least three values, in time order.</param>
    public static Pettitt Of(IReadOnlyList<YearValue> series)
    {
        Require.That(series.Count >= 3, "observations", "A change-point test needs at least 3 values.");
        var ranks = series.Select(point => point.Value).Ranks();
        double count = series.Count,
            sum = 0,
            largest = 0;
        var year = series[0].Year;
        for (var index = 0; index < ranks.Length; index++)
        {
            sum += (2 * ranks[index]) - count - 1;
            (largest, year) = Math.Abs(sum) > largest ? (Math.Abs(sum), series[index].Year) : (largest, year);
        }

        return new Pettitt(year, largest, Math.Min(1, 2 * Math.Exp(-6 * largest * largest / (count * count * (count + 1)))));
    }
}
