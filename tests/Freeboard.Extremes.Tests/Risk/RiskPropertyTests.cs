using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;
using static Freeboard.Extremes.Tests.Support.Declared;

namespace Freeboard.Extremes.Tests.Risk;

/// <summary>What must hold for any model. Each seed draws one.</summary>
public class RiskPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    private static Forecast AnyModel(Random random, double trend = 1)
    {
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var sizes = new ModelParameters
        {
            Scale = Between(5, 40),
            Shape = Between(-0.3, 0.4),
            LogScaleSlope = trend * Between(-0.003, 0.006),
        };
        return random.Next(2) == 0
            ? Annual(sizes with { Location = 100, LocationSlope = trend * Between(-0.2, 0.6) })
            : Events(
                sizes with
                {
                    Threshold = 100,
                    Rate = Between(0.5, 3),
                    RateSlope = trend * Between(-0.004, 0.02),
                    Dependence = trend * random.Next(2) * Between(0, 0.01),
                }
            );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Risk_falls_with_capacity_and_grows_with_the_window(int seed)
    {
        var forecast = AnyModel(new Random(seed));
        var level = forecast.Level(0.01, 2030);
        double Risk(double factor, int years) =>
            forecast.PredictiveFailure(new Capacity { Level = level * factor, Cv = seed % 3 * 0.05 }, 2030, years);

        Assert.True(Risk(0.98, 30) > Risk(1, 30) && Risk(1, 30) > Risk(1.02, 30));
        Assert.True(Risk(1, 1) < Risk(1, 5) && Risk(1, 5) <= Risk(1, 80));
        Close.Relative(
            Risk(1, 80),
            forecast.CumulativeFailure(new Capacity { Level = level, Cv = seed % 3 * 0.05 }, 2030, 80)[^1],
            1e-7
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Design_inverts_risk(int seed)
    {
        var random = new Random(seed);
        var forecast = AnyModel(random);
        var life = new DesignCriterion { From = 2030, Years = random.Next(1, 100) };
        var level = forecast.Level(Math.Pow(10, -1.5 - (2 * random.NextDouble())), 2030);
        var profile = RiskProfile.Of(forecast, Capacity.Of(level), 2030, life.Years.Value);
        DesignCriterion[] criteria =
        [
            life with
            {
                Risk = profile.FailureProbability,
            },
            life with
            {
                Events = profile.ExpectedEvents,
            },
            life with
            {
                AnnualRisk = profile.ByYear.Average(year => year.AnnualProbability),
            },
            .. profile.ExpectedWaitingTime is { } wait ? new[] { life with { WaitingTime = wait } } : [],
        ];
        Assert.All(criteria, criterion => Close.Relative(level, Design.Level(forecast, criterion).Level, 1e-6));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void With_no_trend_each_measure_is_its_stationary_formula(int seed)
    {
        const double Chance = 0.02;
        var forecast = AnyModel(new Random(seed), trend: 0);
        var level = forecast.Level(Chance, 2030);
        var profile = RiskProfile.Of(forecast, Capacity.Of(level), 2030, 40);
        var isAnnual = forecast.Model.Kind == ModelKind.AnnualMaxima;
        var rate = isAnnual ? Chance : -Math.Log(1 - Chance);
        Close.Relative(1 - Math.Pow(1 - Chance, 40), profile.FailureProbability, 1e-8);
        Close.Relative(40 * rate, profile.ExpectedEvents, 1e-8);
        Close.Relative(1 / rate, profile.ExpectedWaitingTime, 1e-8);
        Close.Relative(
            isAnnual
                ? MathNet.Numerics.Distributions.Binomial.PMF(Chance, 40, 2)
                : MathNet.Numerics.Distributions.Poisson.PMF(40 * rate, 2),
            profile.Exceedances[2],
            1e-8
        );
        Assert.All(profile.ByYear, year => Close.Relative(Chance, year.Hazard, 1e-8));
        if (isAnnual)
        {
            var four = DesignLevels.Of(forecast, 2030, 40, 1 / Chance);
            Assert.All([four.WaitingTime, four.ExpectedEvents, four.DesignLife, four.AverageAnnualRisk], each =>
                Close.Relative(level, each!.Level, 1e-8)
            );
            Assert.All(profile.ReturnPeriodCurve, point =>
                Close.Relative(point.InitialReturnPeriod, point.ExpectedWaitingTime, 1e-8)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Wild_models_end_and_give_numbers(int seed)
    {
        var random = new Random(seed);
        double Pick(params double[] choices) => choices[random.Next(choices.Length)];
        var sizes = new ModelParameters
        {
            Scale = Pick(1e-6, 1, 1e9),
            Shape = Pick(-2, -0.5, 0, 1e-12, 2),
            LogScaleSlope = Pick(-1, -1e-3, 0, 1e-9, 1),
        };
        var forecast =
            seed % 3 == 0
                ? Annual(sizes with { Location = 0, LocationSlope = Pick(-5, 0, 1e-9, 5) })
                : Events(
                    sizes with
                    {
                        Rate = Pick(1e-6, 1, 1e4),
                        RateSlope = Pick(-1, 0, 1),
                        Dependence = Pick(0, 1e-13, 0.5, 20),
                        ScaleSlope = Pick(-0.1, 0, 0.1),
                    }
                );
        var (capacity, years) = (new Capacity { Level = Pick(1e-3, 5, 1e12), Cv = Pick(0, 0, 0.2) }, (int)Pick(1, 50, 500));
        var profile = RiskProfile.Of(forecast, capacity, 2030, years);
        Assert.InRange(profile.FailureProbability, 0, 1);
        object[] answers =
        [
            profile,
            MaximumLoad.Percentiles(forecast, 2030, years),
            .. seed % 3 == 0
                ? []
                : new object[] { EventProfile.Of(forecast, 2030, years), RiskAttribution.Of(forecast, capacity, 2030, years) },
        ];

        // The serializer refuses NaN and infinity.
        Assert.NotEmpty(JsonSerializer.Serialize(answers, FreeboardJson.Options));
    }

    [Fact]
    public void The_causes_add_up_to_the_risk_and_an_absent_one_adds_nothing()
    {
        var plain = new ModelParameters { Rate = 0.1, Scale = 1 };
        var (changing, capacity) = (Events(plain with { RateSlope = 0.001, Dependence = 0.5 }), Capacity.Of(8));
        var parts = RiskAttribution.Of(changing, capacity, Start, 50);
        Close.Relative(1 - Math.Exp(-5 * Math.Exp(-8)), parts.Stationary, 1e-9);
        Close.Relative(
            changing.PredictiveFailure(capacity, Start, 50),
            parts.Stationary + parts.Frequency + parts.Dependence,
            1e-9
        );
        Assert.Equal(0, parts.Intensity);
        Assert.InRange(parts.Frequency, 1e-4, parts.Dependence);
        Assert.Contains(changing.Warnings, warning => warning.Contains("explode"));
    }
}
