using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Risk;

/// <summary>Simulates an event process event by event, from its best fit.</summary>
public static class EventSimulator
{
    private const double MaxEventsPerLife = 1e5;
    private const int MaxLives = 1_000_000;

    /// <summary>
    /// The share of simulated lives in which an event exceeds the capacity. It serves to check the closed form. Between 1 and
    /// 1,000,000 lives may be asked for.
    /// </summary>
    public static Change.SimulatedRisk Risk(Forecast forecast, Capacity capacity, int from, int years, int lives, int seed)
    {
        capacity.Validate();
        Require.Within(lives, 1, MaxLives, "simulate");
        var strengths = new Random(~seed & int.MaxValue);
        var path = capacity.PathOf(failsBelow: false);
        bool Fails(List<LoadEvent> life)
        {
            var draw = capacity.LevelAt(Normal.Sample(strengths, 0, 1));
            return life.Exists(each => each.Size > path(draw, (int)each.Time));
        }

        var share = (double)Lives(forecast, from, years, seed).Take(lives).Count(Fails) / lives;
        return new Change.SimulatedRisk(share, Math.Sqrt(share * (1 - share) / lives));
    }

    /// <summary>An endless sequence of lives, each the events of the window in time order.</summary>
    /// <exception cref="InvalidInputException">The model is not an event process, or its events are too many to list.</exception>
    public static IEnumerable<List<LoadEvent>> Lives(Forecast forecast, int from, int years, int seed)
    {
        var load = forecast.EventsIn(from, years);
        var model = forecast.Model;
        var dependence = model.Parameters.Dependence ?? 0;

        // Events between the end of the history and the window raise the rate inside it.
        var start = dependence > 0 ? Math.Min(from, model.Observed?.Until ?? model.ReferenceYear) : from;
        Require.That(
            load.ExpectedEvents(load.CumulativeHazardOfAll(start, from + years)) < MaxEventsPerLife,
            "years",
            $"A life would hold over {MaxEventsPerLife:N0} events. Simulate fewer years."
        );
        var (random, sizes) = (new Random(seed), new GeneralizedPareto(model.Parameters.Shape ?? 0));
        var (opens, closes) = (load.Rate.Cumulative(from), load.Rate.Cumulative(from + years));
        return Enumerable.Range(0, int.MaxValue).Select(_ => Life());

        List<LoadEvent> Life()
        {
            var (life, clock, count) = (new List<LoadEvent>(), load.Rate.Cumulative(start), model.Observed?.Events ?? 0);

            // The clock runs in units of the cumulative base rate. On it, the gap after n events is exponential with rate 1 +
            // dependence·n.
            while ((clock += Exponential.Sample(random, 1 + (dependence * count++))) < closes)
            {
                if (clock > opens)
                {
                    var time = Roots.Between(instant => load.Rate.Cumulative(instant) - clock, from, from + years, 1e-7) ?? from;
                    var (threshold, scale) = load.Sizes(time);
                    life.Add(new LoadEvent(time, forecast.Timeline.FromModel(threshold + (scale * sizes.Draw(random)), time)));
                }
            }

            return life;
        }
    }
}
