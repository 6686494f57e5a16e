using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Freeboard.Extremes.Tests.Support.Declared;

namespace Freeboard.Extremes.Tests.Risk;

/// <summary>Each closed form against lives drawn one by one.</summary>
public class SimulationTests
{
    private const int Lives = 20_000;

    private static readonly ModelParameters Storms = new()
    {
        Rate = 0.1,
        RateSlope = 0.002,
        Dependence = 0.15,
        Threshold = 2,
        Scale = 1,
        ScaleSlope = 0.005,
        Shape = 0.1,
    };

    private static void AssertMean(double? expected, IEnumerable<double> draws)
    {
        var statistics = new RunningStatistics(draws);
        Assert.Equal(expected!.Value, statistics.Mean, 4 * statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    [Fact]
    public void Annual_maxima_under_a_trend()
    {
        var forecast = Annual(
            new()
            {
                Location = 100,
                Scale = 30,
                Shape = 0.1,
                LocationSlope = 0.5,
                LogScaleSlope = 0.002,
            }
        );
        var profile = RiskProfile.Of(forecast, Capacity.Of(280), Start, 50);
        var random = new Random(1);
        var lives = Enumerable
            .Range(0, Lives)
            .Select(_ =>
                Enumerable
                    .Range(0, 300)
                    .Where(t => Records.Gev(random, 1, 100 + (0.5 * t), 30 * Math.Exp(0.002 * t), 0.1)[0] > 280)
                    .ToList()
            )
            .ToList();

        Close.Share(profile.FailureProbability, lives.Count(life => life[0] < 50), Lives);
        Close.Share(profile.ByYear[30].Density, lives.Count(life => life[0] == 30), Lives);
        Close.Share(profile.ByYear[30].Hazard!.Value, lives.Count(life => life[0] == 30), lives.Count(life => life[0] >= 30));
        Assert.All([0, 1, 2, 3], count =>
            Close.Share(profile.Exceedances[count], lives.Count(life => life.Count(t => t < 50) == count), Lives)
        );
        AssertMean(profile.ExpectedEvents, lives.Select(life => (double)life.Count(t => t < 50)));
        AssertMean(profile.ExpectedWaitingTime, lives.Select(life => life[0] + 1.0));
    }

    [Fact]
    public void Dependent_events_after_a_history()
    {
        const int Lives = 100_000;
        var forecast = Events(Storms, new ObservedEvents(4, 2030));
        var (risk, events) = (RiskProfile.Of(forecast, Capacity.Of(6), 2040, 20), EventProfile.Of(forecast, 2040, 20));
        var lives = EventSimulator.Lives(forecast, 2040, 20, seed: 1).Take(Lives).ToList();

        Close.Share(risk.FailureProbability, lives.Count(life => life.Exists(each => each.Size > 6)), Lives);
        Close.Share(risk.Exceedances[2], lives.Count(life => life.Count(each => each.Size > 6) == 2), Lives);
        Assert.All([0, 3, 8, 15], count => Close.Share(events.Counts[count], lives.Count(life => life.Count == count), Lives));
        AssertMean(events.ExpectedEvents, lives.Select(life => (double)life.Count));
        AssertMean(events.Variance, lives.Select(life => Math.Pow(life.Count - events.ExpectedEvents!.Value, 2)));
        var correlation = Correlation.Pearson(
            lives.Select(life => (double)life.Count(each => each.Time < 2050)),
            lives.Select(life => (double)life.Count(each => each.Time >= 2050))
        );
        Assert.Equal(events.Correlations[0].Correlation, correlation, 4 / Math.Sqrt(Lives));
        Assert.All(MaximumLoad.Percentiles(forecast, 2040, 20), load =>
            Close.Share(load.Probability, lives.Count(life => life.TrueForAll(each => each.Size <= load.Level.Level)), Lives)
        );
    }

    [Fact]
    public void Waits_between_dependent_events()
    {
        var forecast = Events(Storms);
        var lives = EventSimulator.Lives(forecast, Start, 100, seed: 2).Take(4000).ToList();
        AssertMean(EventProfile.Of(forecast, Start, 10).ReturnPeriods[2], lives.Select(life => life[2].Time - life[1].Time));
        AssertMean(
            RiskProfile.Of(forecast, Capacity.Of(3), Start, 10).ExpectedWaitingTime,
            lives.Select(life => life.First(each => each.Size > 3).Time - Start)
        );
    }

    [Fact]
    public void An_outlook_on_dependent_events()
    {
        var outlook = new Outlook
        {
            Frequency = year => 1 + (0.02 * (year - Start)),
            Intensity = _ => 1.1,
            Shift = year => 0.01 * (year - Start),
        };
        var (forecast, capacity) = (Events(Storms, outlook: outlook), new Capacity { Level = 8, Cv = 0.15 });
        var simulated = EventSimulator.Risk(forecast, capacity, 2030, 25, Lives, seed: 3);
        Assert.Equal(forecast.PredictiveFailure(capacity, 2030, 25), simulated.FailureProbability, 4 * simulated.StandardError);
    }

    [Fact]
    public void A_log_normal_capacity_is_drawn_once_for_the_life()
    {
        var forecast = Annual(
            new()
            {
                Location = 100,
                Scale = 30,
                Shape = 0.1,
            }
        );
        var capacity = new Capacity
        {
            Level = 350,
            Cv = 0.3,
            Distribution = CapacityDistribution.Lognormal,
        };
        var random = new Random(4);
        var strengths = LogNormal.WithMeanVariance(350, 105 * 105, random).Samples().Take(Lives);
        var failures = strengths.Count(strength => Records.Gev(random, 50, 100, 30, 0.1).Max() > strength);
        Close.Share(forecast.PredictiveFailure(capacity, Start, 50), failures, Lives);
    }
}
