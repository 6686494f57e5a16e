using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Change;

/// <summary>The rank test of Pettitt (1979) for one abrupt change, such as a new dam causes.</summary>
/// <param name="Year">The last year before the likeliest change.</param>
/// <param name="Statistic">The largest absolute value of the running rank statistic, 0 or more.</param>
/// <param name="PValue">The approximate two-sided p-value, from 0 to 1.</param>
public sealed record Pettitt(int Year, double Statistic, double PValue)
{
    /// <summary>Tests a series for an abrupt change.</summary>
    /// <param name="series">At least three values, in time order.</param>
    /// <exception cref="InvalidInputException">There are fewer than three values.</exception>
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
            if (Math.Abs(sum) > largest)
            {
                (largest, year) = (Math.Abs(sum), series[index].Year);
            }
        }

        var pValue = 2 * Math.Exp(-6 * largest * largest / (count * count * (count + 1)));
        return new Pettitt(year, largest, Math.Min(1, pValue));
    }
}
