using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Risk;

/// <summary>
/// The correlation between the numbers of events in the decade before the start of a year and the decade after.
/// </summary>
public sealed record DecadeCorrelation(int Year, double Correlation);

/// <summary>The events of any size that an event process brings in a window, by its best fit. Null stands for infinite.</summary>
public sealed record EventProfile
{
    private const int Decade = 10;
    private const int MostCounts = 2000;
    private const int ReturnPeriodCount = 6;

    public double? ExpectedEvents { get; init; }

    public double? Variance { get; init; }

    /// <summary>The chances of exactly 0, 1, 2, … events. What they lack of 1 is the chance of more.</summary>
    public IReadOnlyList<double> Counts { get; init; } = [];

    /// <summary>The mean wait for the window's first event, then from the first to the second, and so on.</summary>
    public IReadOnlyList<double?> ReturnPeriods { get; init; } = [];

    public IReadOnlyList<DecadeCorrelation> Correlations { get; init; } = [];

    /// <exception cref="InvalidInputException">The model is not an event process, or the window is invalid.</exception>
    public static EventProfile Of(Forecast forecast, int from, int years)
    {
        var load = forecast.EventsIn(from, years);
        var dependence = forecast.Model.Parameters.Dependence ?? 0;
        var exposure = load.ExposureOfAll(from, from + years);
        var mean = load.ExpectedEvents(exposure);
        var variance = mean * (1 + (dependence * exposure));
        var counts = new double[
            double.IsFinite(variance) ? (int)Math.Min(MostCounts, 20 + mean + (20 * Math.Sqrt(variance))) : 1
        ];
        load.FillCounts([exposure], counts);
        double Share(int start) => dependence == 0 ? 0 : 1 - (1 / (1 + (dependence * load.ExposureOfAll(start, start + Decade))));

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

    /// <summary>The mean gap after the n-th event is the mean time for which the count stands at n.</summary>
    private static double? TimeAtCount(EventLoad load, int from, int count)
    {
        const double Shortest = 1e-10,
            Longest = 1e12;
        var chances = new double[count + 1];
        double Chance(double wait)
        {
            load.FillCounts([load.ExposureOfAll(from, from + wait)], chances);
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
