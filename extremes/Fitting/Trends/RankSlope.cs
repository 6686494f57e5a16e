using System.Collections.Concurrent;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Trends;

/// <summary>
/// The slope of a record's normal scores on time, in standard deviations a year. A score depends on a value's rank alone,
/// so one great flood counts no more than any other highest value. The mildest years all share one score, so how mild they
/// were does not count at all.
/// </summary>
internal static class RankSlope
{
    /// <summary>The share of the years that count as mild.</summary>
    private const double MildShare = 0.25;

    /// <summary>Tables of scores are kept for records up to this length.</summary>
    private const int LongestCached = 300;

    private static readonly ConcurrentDictionary<int, double[]> CachedScores = new();

    /// <returns>Null if the values are too few, or their ranks do not vary.</returns>
    public static Slope? Of(ReadOnlySpan<YearValue> record, bool minima)
    {
        var count = record.Length;
        if (count < AnnualSamples.FewestValues)
        {
            return null;
        }

        var scores = ScoresOf(record, minima);
        var meanYear = 0.0;
        foreach (var point in record)
        {
            meanYear += (double)point.Year / count;
        }

        var (yearSquares, scoreSquares, products) = (0.0, 0.0, 0.0);
        for (var index = 0; index < count; index++)
        {
            var elapsed = record[index].Year - meanYear;
            yearSquares += elapsed * elapsed;
            scoreSquares += scores[index] * scores[index];
            products += elapsed * scores[index];
        }

        // Shared scores vary less than normal ones, and answer to a shift by just that much less.
        var information = scoreSquares / (count - 1) * yearSquares;
        return information > 1e-9 ? new Slope((minima ? -products : products) / information, 1 / information) : null;
    }

    /// <summary>Each value's score, which is higher the more severe the value is. Equal values get the mean of theirs.</summary>
    private static double[] ScoresOf(ReadOnlySpan<YearValue> record, bool minima)
    {
        var severities = new double[record.Length];
        for (var index = 0; index < record.Length; index++)
        {
            severities[index] = minima ? -record[index].Value : record[index].Value;
        }

        var sums =
            record.Length <= LongestCached ? CachedScores.GetOrAdd(record.Length, RunningSums) : RunningSums(record.Length);
        return Array.ConvertAll(Sorting.Ranks(severities), rank =>
            (sums[rank.Below + rank.Equal] - sums[rank.Below]) / rank.Equal
        );
    }

    /// <summary>The sums of the first 0, 1, 2, … scores, by Blom's plotting position.</summary>
    private static double[] RunningSums(int count)
    {
        var sums = new double[count + 1];
        for (var rank = 1; rank <= count; rank++)
        {
            sums[rank] = sums[rank - 1] + Gaussian.Quantile((rank - 0.375) / (count + 0.25));
        }

        var mild = (int)(MildShare * count);
        for (var rank = 1; rank < mild; rank++)
        {
            sums[rank] = sums[mild] * rank / mild;
        }

        return sums;
    }
}
