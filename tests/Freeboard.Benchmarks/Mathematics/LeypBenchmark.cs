using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using MathNet.Numerics.Distributions;

namespace Freeboard.Benchmarks.Mathematics;

/// <summary>
/// Pandey and Mercier's case of rising frequency and loads with an uncertain strength: quadrature against Monte Carlo.
/// </summary>
internal static class LeypBenchmark
{
    private const int Samples = 250_000;
    private const int Start = 2020;
    private const int Years = 50;
    private const double Rate = 0.1;
    private const double RateSlope = 0.001;
    private const double ScaleSlope = 0.004;
    private const double Dependence = 0.5;
    private const double Strength = 8.55;
    private const double StrengthCv = 0.1;

    public static object Run()
    {
        var model = new HazardModel
        {
            Kind = ModelKind.EventProcess,
            ReferenceYear = Start,
            Parameters = new()
            {
                Rate = Rate,
                RateSlope = RateSlope,
                Scale = 1,
                ScaleSlope = ScaleSlope,
                Dependence = Dependence,
            },
        };
        var capacity = new Capacity { Level = Strength, Cv = StrengthCv };
        double exact = 0,
            simulated = 0;
        var ours = Timing.Seconds(() => exact = Forecast.Of(model).PredictiveFailure(capacity, Start, Years));
        var baseline = Timing.Seconds(() => simulated = Simulate());
        if (Math.Abs(simulated - exact) > 4 * Math.Sqrt(exact * (1 - exact) / Samples))
        {
            throw new InvalidOperationException($"The closed form gives {exact}, and the simulation {simulated}.");
        }

        return new
        {
            Probability = exact,
            Simulated = simulated,
            Milliseconds = ours * 1e3,
            MonteCarloMilliseconds = baseline * 1e3,
            Ratio = baseline / ours,
        };
    }

    /// <summary>Written for this one case, with exact event times and no allocation, so as to be a hard baseline.</summary>
    private static double Simulate()
    {
        var random = new Random(1);
        var failures = 0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var (strength, clock) = (Normal.Sample(random, Strength, Strength * StrengthCv), 0.0);
            for (var events = 0; ; events++)
            {
                clock -= Math.Log(1 - random.NextDouble()) / (1 + (Dependence * events));
                var time = (Math.Sqrt((Rate * Rate) + (2 * RateSlope * clock)) - Rate) / RateSlope;
                if (time > Years)
                {
                    break;
                }

                if (-Math.Log(1 - random.NextDouble()) * (1 + (ScaleSlope * time)) > strength)
                {
                    failures++;
                    break;
                }
            }
        }

        return (double)failures / Samples;
    }
}
