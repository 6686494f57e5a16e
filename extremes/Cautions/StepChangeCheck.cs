using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Cautions;

/// <summary>Finds a jump in a record, such as a new dam or a new datum makes.</summary>
internal static class StepChangeCheck
{
    private const int MinYearsOnEachSide = 5;

    /// <summary>
    /// In standard errors. The largest jump in a stationary record of 30 to 100 years passes this less than once in 100 records.
    /// </summary>
    private const double MinScore = 3.5;

    /// <summary>
    /// A steady trend also makes the two ends of a record differ. So the jump must explain more of the ranks than a straight
    /// line does, and it is sought after the rise of the sea has been taken out.
    /// </summary>
    /// <param name="record">In time order.</param>
    /// <param name="rise">The rise of the sea a year, or 0.</param>
    public static Finding? Find(List<YearValue> record, double rise)
    {
        var count = record.Count;
        if (count < AnnualFitter.FewestForTrend)
        {
            return null;
        }

        var ranks = Sorting.Ranks([.. record.ConvertAll(point => point.Value - (rise * (point.Year - record[0].Year)))]);
        var (sum, squares, products, largestJump, split) = (0.0, 0.0, 0.0, 0.0, 0);
        for (var index = 0; index < count; index++)
        {
            // Each sum of squares is that which the jump, or the line, explains of the centred ranks.
            var rank = ranks[index].Below + ((ranks[index].Equal - count) / 2.0);
            (sum, squares, products) = (sum + rank, squares + (rank * rank), products + (rank * index));
            var (before, after) = (index + 1, count - index - 1);
            var jump = Math.Min(before, after) < MinYearsOnEachSide ? 0 : sum * sum * count / ((double)before * after);
            (largestJump, split) = jump > largestJump ? (jump, before) : (largestJump, split);
        }

        var line = products * products * 12 / (count * (((double)count * count) - 1));
        if (largestJump <= line || largestJump * (count - 1) <= MinScore * MinScore * squares)
        {
            return null;
        }

        var earlier = record.Take(split).Select(point => point.Value).Median();
        var later = record.Skip(split).Select(point => point.Value).Median();
        var year = record[split].Year;
        return new Finding(
            CautionCodes.StepChange,
            $"The record jumps in {year}: its median goes from {Rounded(earlier)} to {Rounded(later)}.",
            $"The fit blends both periods. If a dam, a diversion or a new datum explains it, fit from {year} on."
        );
    }

    private static string Rounded(double value) => $"{Precise.Significant(value, 3):#,0.####}";
}
