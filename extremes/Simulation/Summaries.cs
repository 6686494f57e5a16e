using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Simulation;

/// <summary>
/// Figures from all sections together. Every error is one Monte Carlo standard error, from the scatter between the
/// sections, which holds although the years of one trial are not independent.
/// </summary>
public static class Summaries
{
    private static readonly int[] RoundDigits = [1, 2, 5];
    private static readonly double[] CurveProbabilities =
    [
        0.5,
        0.2,
        0.1,
        0.05,
        0.02,
        0.01,
        0.005,
        0.002,
        0.001,
        0.0005,
        0.0002,
        0.0001,
    ];

    public static CountSummary OfCounts(IReadOnlyList<Histogram> sections, IEnumerable<int> atLeast)
    {
        var all = Histogram.Merge(sections);
        var most = all.Bins.Keys.Last();
        var usual = Enumerable.Range(0, 7).SelectMany(power => RoundDigits, (power, digit) => digit * (int)Math.Pow(10, power));
        var chances = usual
            .Where(count => count <= most)
            .Append(1)
            .Union(atLeast)
            .Order()
            .Select(count => new CountChance(count, all.ShareFrom(count), Error(sections.Select(part => part.ShareFrom(count)))));
        return new CountSummary(
            all.Mean,
            Error(sections.Select(part => part.Mean)),
            all.StandardDeviation(),
            Error(sections.Select(part => part.StandardDeviation())),
            all.Tail(0.5).Cut.Bin,
            all.Tail(0.1).Cut.Bin,
            all.Tail(0.01).Cut.Bin,
            [.. chances]
        );
    }

    public static LossSummary OfLosses(IReadOnlyList<Histogram> sections, double confidence)
    {
        var all = Histogram.Merge(sections);
        var (_, valueAtRisk, tailMean) = all.Tail(1 - confidence);
        var excesses = sections.Select(part =>
            part.Bins.Values.Sum(bin => bin.Count * Math.Max(0, bin.Mean - valueAtRisk)) / part.Total
        );

        // A point of the curve needs some outcomes beyond it.
        var curve = CurveProbabilities
            .Where(probability => probability * all.Total >= 10)
            .Select(probability => new LossPoint(
                probability,
                all.Tail(probability).Edge,
                QuantileError(sections, all, probability)
            ));
        return new LossSummary(
            all.Mean,
            Error(sections.Select(part => part.Mean)),
            valueAtRisk,
            QuantileError(sections, all, 1 - confidence),
            tailMean,
            Error(excesses) / (1 - confidence),
            [.. curve]
        );
    }

    public static TailCut CutOf(IReadOnlyList<Histogram> sections, double confidence) =>
        Histogram.Merge(sections).Tail(1 - confidence).Cut;

    /// <summary>The standard error of the mean of the sections' own estimates.</summary>
    public static double Error(IEnumerable<double> bySection) => bySection.StandardDeviation() / Math.Sqrt(Simulator.Sections);

    /// <summary>
    /// A section is too small to have a far quantile of its own, so the error of the probability is carried over.
    /// </summary>
    private static double QuantileError(IReadOnlyList<Histogram> sections, Histogram all, double probability)
    {
        var edge = all.Tail(probability).Cut.Bin;
        var slack = Math.Min(
            Error(sections.Select(part => part.ShareFrom(edge + 1))),
            0.9 * Math.Min(probability, 1 - probability)
        );
        return (all.Tail(probability - slack).Edge - all.Tail(probability + slack).Edge) / 2;
    }
}

/// <param name="P99">The smallest count that is passed with a chance of at most 1%.</param>
public sealed record CountSummary(
    double Mean,
    double MeanError,
    double Sd,
    double SdError,
    int Median,
    int P90,
    int P99,
    IReadOnlyList<CountChance> AtLeast
);

public sealed record CountChance(int K, double Probability, double Error);

public sealed record LossSummary(
    double Mean,
    double MeanError,
    double ValueAtRisk,
    double ValueAtRiskError,
    double TailValueAtRisk,
    double TailValueAtRiskError,
    IReadOnlyList<LossPoint> Exceedance
);

/// <summary>A loss that is passed with a chance of at most <paramref name="Probability"/>.</summary>
public sealed record LossPoint(double Probability, double Loss, double Error);
