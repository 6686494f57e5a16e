using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Risk;

/// <summary>
/// The correlation between the numbers of events in the decade before the start of a year and the decade after.
/// </summary>
public sealed record DecadeCorrelation(int Year, double Correlation);

/// <summary>
/// The number and timing of all events in a window, whatever their size, by the best fit of an event process. A null value is
/// infinite. The mean, variance and correlation follow Pandey and Mercier (2025, equations 16, 17 and 19).
/// </summary>
public sealed record EventProfile
{
    private const int Decade = 10;
    private const int MaxCounts = 2000;
    private const int ReturnPeriodCount = 6;

    /// <summary>The expected number of events in the window.</summary>
    public double? ExpectedEvents { get; init; }

    /// <summary>The variance of that number.</summary>
    public double? Variance { get; init; }

    /// <summary>The probabilities of exactly 0, 1, 2, … events. The remainder up to 1 is the probability of more.</summary>
    public IReadOnlyList<double> Counts { get; init; } = [];

    /// <summary>In years, the mean wait for the window's first event, then from the first to the second, and so on.</summary>
    public IReadOnlyList<double?> ReturnPeriods { get; init; } = [];

    /// <summary>The correlation between successive decades of the window. It is 0 without dependence.</summary>
    public IReadOnlyList<DecadeCorrelation> Correlations { get; init; } = [];

    /// <summary>Describes the events in the years that start with <paramref name="from"/>.</summary>
    /// <exception cref="InvalidInputException">The model is not an event process, or the window is invalid.</exception>
    public static EventProfile Of(Forecast forecast, int from, int years)
    {
        var load = forecast.EventsIn(from, years);
        var dependence = forecast.Model.Parameters.Dependence ?? 0;
        var cumulativeHazard = load.CumulativeHazardOfAll(from, from + years);
        var mean = load.ExpectedEvents(cumulativeHazard);
        var variance = mean * (1 + (dependence * cumulativeHazard));
        var length = double.IsFinite(variance) ? (int)Math.Min(MaxCounts, 20 + mean + (20 * Math.Sqrt(variance))) : 1;
        var counts = new double[length];
        load.FillCounts([cumulativeHazard], counts);
        double Share(int start) =>
            dependence == 0 ? 0 : 1 - (1 / (1 + (dependence * load.CumulativeHazardOfAll(start, start + Decade))));

        return new EventProfile
        {
            ExpectedEvents = Precise.FiniteOrNull(mean),
            Variance = Precise.FiniteOrNull(variance),
            Counts = counts[..Math.Max(1, Array.FindLastIndex(counts, chance => chance > 1e-12) + 1)],
            ReturnPeriods = [.. Enumerable.Range(0, ReturnPeriodCount).Select(before => TimeAtCount(load, from, before))],
            Correlations =
            [
                .. Enumerable
                    .Range(1, Math.Max(1, years / Decade))
                    .Select(decade => from + (decade * Decade))
                    .Select(year => new DecadeCorrelation(year, Math.Sqrt(Share(year - Decade) * Share(year)))),
            ],
        };
    }

    /// <summary>
    /// The mean time from the n-th event to the next. It equals the integral over time of the probability of exactly n events.
    /// </summary>
    private static double? TimeAtCount(EventLoad load, int from, int count)
    {
        const double Shortest = 1e-10,
            Longest = 1e12;
        var chances = new double[count + 1];
        double Chance(double wait)
        {
            load.FillCounts([load.CumulativeHazardOfAll(from, from + wait)], chances);
            return chances[count];
        }

        double ByLogWait(double logWait) => Chance(Math.Exp(logWait)) * Math.Exp(logWait);
        return Chance(Longest) > 1e-18
            ? null
            : Quadrature
                .Adapt([ByLogWait], Math.Log(Shortest), Math.Log(Longest), 50, 1e-9)
                .Sum(node => node.Weight * ByLogWait(node.At));
    }
}
