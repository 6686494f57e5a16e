using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Tails;

/// <summary>Events with two loads that arrive as a Poisson process. The level is a factor on the whole failure set.</summary>
internal sealed class JointLoad(FailureSetEstimator estimator, FailureSet set, double eventsPerYear, Timeline timeline)
    : Load(timeline)
{
    /// <summary>
    /// Caches each fit's resamples for as long as the fit lives, so that all its assets and reports share them.
    /// </summary>
    private static readonly ConditionalWeakTable<JointTail, List<FailureSetEstimator>> Resamples = [];

    private readonly ConcurrentDictionary<(double Gain, double Shift), double> known = new();

    public static Mixture Mix(HazardModel model, FailureSet set, Timeline timeline)
    {
        var rate = model.Parameters.Rate!.Value;
        return new Mixture(new JointLoad(FailureSetEstimator.Of(model.Joint!), set, rate, timeline), () =>
        {
            var copies = Resamples.GetValue(model.Joint!, FailureSetEstimator.Resample);
            Numerics.Require.That(copies.Count > 0, "joint", "The joint tail has too few distinct points to be resampled.");
            return [.. copies.Select(copy => ((Load)new JointLoad(copy, set, rate, timeline), 1.0 / copies.Count))];
        });
    }

    public override double CumulativeHazard(double level, double year)
    {
        var perEvent =
            level <= 0
                ? 1
                : known.GetOrAdd((Timeline.Intensity(year) / level, Timeline.Shift(year) / level), by =>
                    estimator.PerEvent(set, by.Gain, by.Shift)
                );
        return perEvent * eventsPerYear * Timeline.Frequency(year);
    }

    public override (double Level, double Step) ApproximateLevel(ExceedanceProbability probability, double year) => (1, 0.1);

    /// <summary>If the hazard is constant, the wait is computed in continuous time, as for any event process.</summary>
    public override Wait Wait(double level, int from)
    {
        var hazard = CumulativeHazard(level, from);
        return from >= SteadyFrom ? Risk.Loads.Wait.Of(1 / hazard, hazard > 0 ? 0 : 1) : base.Wait(level, from);
    }
}
