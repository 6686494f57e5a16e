using System.Numerics.Tensors;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Risk;

/// <summary>The risk in one year of a life. Probabilities are from 0 to 1, and predictive unless stated otherwise.</summary>
/// <param name="AnnualProbability">The chance of an exceedance in this year, whatever came before.</param>
/// <param name="Hazard">The chance of failing in this year, having lasted until it; null if it cannot have lasted.</param>
/// <param name="Density">The chance that the first failure falls in this year.</param>
/// <param name="FailureProbability">The probability of a failure by the end of this year.</param>
/// <param name="Year">The calendar year.</param>
/// <param name="Reliability">The probability of no failure by the end of this year.</param>
/// <param name="CumulativeHazard">Minus the natural logarithm of the reliability. Null if it is infinite.</param>
/// <param name="BestFit">The failure probability by the best-fit parameters alone.</param>
/// <param name="Lower">The lower end of the failure probability's 95% interval.</param>
/// <param name="Upper">The upper end of that interval.</param>
public sealed record ProfileYear(
    int Year,
    double AnnualProbability,
    double? Hazard,
    double Density,
    double Reliability,
    double? CumulativeHazard,
    double FailureProbability,
    double BestFit,
    double Lower,
    double Upper
);

/// <summary>The level with an initial return period in the first year, and the expected wait until it is passed.</summary>
public sealed record ReturnPeriodPoint(double InitialReturnPeriod, double Level, double? ExpectedWaitingTime);

/// <summary>All measures of risk for one capacity over one life. A null value is infinite.</summary>
public record RiskProfile
{
    private const int MaxCounts = 1000;
    private static readonly double[] InitialPeriods = [2, 5, 10, 25, 50, 100, 200, 500, 1000];

    /// <summary>The first year of the life.</summary>
    public int From { get; init; }

    /// <summary>The length of the life in years.</summary>
    public int Years { get; init; }

    /// <summary>
    /// The probability of at least one failure in the life, from 0 to 1. It is predictive if the model was fitted.
    /// </summary>
    public double FailureProbability { get; init; }

    /// <summary>The same probability with its best fit and its 95% interval.</summary>
    public RiskEstimate Estimate { get; init; }

    /// <summary>The reliability index, −Φ⁻¹ of the failure probability. Higher is safer.</summary>
    public double? ReliabilityIndex { get; init; }

    /// <summary>The expected number of exceedances in the life.</summary>
    public double? ExpectedEvents { get; init; }

    /// <summary>
    /// The expected years until the first failure, by the best fit. It counts from the start of the life, and may run past its
    /// end.
    /// </summary>
    public double? ExpectedWaitingTime { get; init; }

    /// <summary>
    /// The best-fit probability that no failure ever comes. It is above 0 only if the hazard fades or is bounded.
    /// </summary>
    public double ChanceOfNeverFailing { get; init; }

    /// <summary>The probabilities of exactly 0, 1, 2, … exceedances. The remainder up to 1 is the probability of more.</summary>
    public IReadOnlyList<double> Exceedances { get; init; } = [];

    /// <summary>One entry for each year of the life.</summary>
    public IReadOnlyList<ProfileYear> ByYear { get; init; } = [];

    /// <summary>The expected waiting time against the initial return period. It is empty at a compound site.</summary>
    public IReadOnlyList<ReturnPeriodPoint> ReturnPeriodCurve { get; init; } = [];

    /// <summary>The warnings of the forecast. See <see cref="Forecast.Warnings"/>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Computes the profile of a capacity over the years that start with <paramref name="from"/>.</summary>
    public static RiskProfile Of(Forecast forecast, Capacity capacity, int from, int years)
    {
        var (loads, levels) = forecast.Prepare(capacity, from, years);
        var byYear = YearByYear(loads, levels, from, years);
        var last = byYear[^1];
        var wait = WaitOf(loads.Best, levels, from);
        var (expected, counts) = Count(loads, levels, from, years);
        return new RiskProfile
        {
            From = from,
            Years = years,
            FailureProbability = last.FailureProbability,
            Estimate = new RiskEstimate(last.FailureProbability, last.BestFit, last.Lower, last.Upper),
            ReliabilityIndex = Precise.FiniteOrNull(
                last.FailureProbability < 0.5 ? -Gaussian.Quantile(last.FailureProbability) : Gaussian.Quantile(last.Reliability)
            ),
            ExpectedEvents = Precise.FiniteOrNull(expected),
            ExpectedWaitingTime = Precise.FiniteOrNull(wait.Years),
            ChanceOfNeverFailing = wait.ChanceOfNever,
            Exceedances = counts,
            ByYear = byYear,
            ReturnPeriodCurve = capacity.FailureSet is null ? [.. Curve(forecast, from)] : [],
            Warnings = forecast.Warnings,
        };
    }

    internal static Wait WaitOf(Load load, QuadratureNode[] levels, int from)
    {
        var waits = levels.Select(level => (level.Weight, Wait: load.Wait(level.At, from))).ToList();
        return Wait.Of(
            waits.Sum(each => each.Weight * each.Wait.Years),
            Math.Min(1, waits.Sum(each => each.Weight * each.Wait.ChanceOfNever))
        );
    }

    private static IEnumerable<ReturnPeriodPoint> Curve(Forecast forecast, int from)
    {
        var best = forecast.Mixture.Best;
        foreach (var period in InitialPeriods)
        {
            if (Design.BestFitLevel(forecast, ExceedanceProbability.OfReturnPeriod(period), from) is { } level)
            {
                yield return new ReturnPeriodPoint(period, level, Precise.FiniteOrNull(best.Wait(level, from).Years));
            }
        }
    }

    private static ProfileYear[] YearByYear(Mixture loads, QuadratureNode[] levels, int from, int years)
    {
        double[] Cumulative(Load load) => Mixture.ByYear([(load, 1)], levels, from, years, cumulative: true);

        var annual = Mixture.ByYear(loads.Members, levels, from, years, cumulative: false);
        var best = Cumulative(loads.Best);
        var byMember = loads.Members.ToDictionary(member => member.Load, member => Cumulative(member.Load));
        var logReliability = LogReliability(loads, levels, from, years);
        var profile = new ProfileYear[years];
        var (failedBefore, logBefore) = (0.0, 0.0);
        for (var index = 0; index < years; index++)
        {
            var (failed, lower, upper) = loads.Summarise(load => byMember[load][index]);
            var logNow = failed < 0.5 ? Precise.Log1P(-failed) : logReliability[index];
            var hazard = Precise.FiniteOrNull(Math.Max(0, Precise.Complement(logNow - logBefore)));
            profile[index] = new ProfileYear(
                from + index,
                annual[index],
                hazard,
                hazard * Math.Exp(logBefore) ?? Math.Max(0, failed - failedBefore),
                Math.Exp(logNow),
                Precise.FiniteOrNull(0 - logNow),
                Math.Min(1, failed),
                best[index],
                Math.Min(lower, best[index]),
                Math.Max(upper, best[index])
            );
            (failedBefore, logBefore) = (failed, logNow);
        }

        return profile;
    }

    /// <summary>
    /// The log-reliability by the end of each year. It is summed in logarithms, so that it stays accurate when failure is almost
    /// certain.
    /// </summary>
    private static double[] LogReliability(Mixture loads, QuadratureNode[] levels, int from, int years)
    {
        var sums = Enumerable.Repeat(double.NegativeInfinity, years).ToArray();
        ForEachOutcome(loads, levels, from, years, (load, weight, hazards) =>
        {
            var total = 0.0;
            for (var index = 0; index < years; index++)
            {
                var term = Math.Log(weight) + load.LogSurvival(total += hazards[index]);
                var (low, high) = (Math.Min(term, sums[index]), Math.Max(term, sums[index]));
                sums[index] = double.IsFinite(low) ? high + Precise.Log1P(Math.Exp(low - high)) : high;
            }
        });
        return sums;
    }

    private static (double Expected, double[] Counts) Count(Mixture loads, QuadratureNode[] levels, int from, int years)
    {
        var expected = 0.0;
        ForEachOutcome(loads, levels, from, years, (load, weight, hazards) =>
            expected += weight * hazards.Sum(load.ExpectedEvents)
        );
        var counts = new double[(int)Math.Min(MaxCounts, 20 + (8 * expected))];
        var one = new double[counts.Length];
        ForEachOutcome(loads, levels, from, years, (load, weight, hazards) =>
        {
            load.FillCounts(hazards, one);
            TensorPrimitives.MultiplyAdd(one, weight, counts, counts);
        });
        var lastLikely = Array.FindLastIndex(counts, chance => chance > 1e-12);
        return (expected, counts[..Math.Max(2, lastLikely + 1)]);
    }

    private static void ForEachOutcome(
        Mixture loads,
        QuadratureNode[] levels,
        int from,
        int years,
        Action<Load, double, double[]> visit
    )
    {
        var hazards = new double[years];
        foreach (var (load, weight) in loads.Members)
        {
            foreach (var level in levels)
            {
                load.FillCumulativeHazards(level.At, from, hazards);
                visit(load, weight * level.Weight, hazards);
            }
        }
    }
}
