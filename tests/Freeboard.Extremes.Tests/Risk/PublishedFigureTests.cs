using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;
using static Freeboard.Extremes.Tests.Support.Declared;

namespace Freeboard.Extremes.Tests.Risk;

/// <summary>The papers' cases, declared by the papers' own parameters. The digits come from independent quadrature.</summary>
public class PublishedFigureTests
{
    private static RiskProfile ReadVogel(double magnification, int years, double cv = 0.75)
    {
        var forecast = Events(
            new()
            {
                Cv = cv,
                Magnification = magnification,
                DesignProbability = 0.002,
            }
        );
        return RiskProfile.Of(forecast, Capacity.Of(forecast.Model.DesignLevel()!.Value), Start, years);
    }

    private static Forecast Yule(double dependence) =>
        Events(
            new()
            {
                Rate = 0.02,
                Scale = 1,
                Dependence = dependence,
            }
        );

    [Fact]
    public void Read_and_Vogel_cumulative_hazard_and_reliability()
    {
        var years = ReadVogel(1.1, 500).ByYear;
        double Hazard(int after) => years[after - 1].CumulativeHazard!.Value;
        var reachesOne = MathNet.Numerics.Interpolate.Polynomial(
            [Hazard(35), Hazard(36), Hazard(37), Hazard(38)],
            [35, 36, 37, 38]
        );
        Assert.Equal(36.0934, reachesOne.Interpolate(1), 1e-4);
        Assert.Equal(333.132, Hazard(500), 1e-3);
        Assert.Equal(0.904837, ReadVogel(1, 50).ByYear[^1].Reliability, 1e-6);
    }

    [Theory]
    [InlineData(0.75, 0.98)]
    [InlineData(1.5, 0.9)]
    public void Read_and_Vogel_with_a_falling_trend_may_never_fail(double cv, double magnification)
    {
        var kappa = (1 - (cv * cv)) / (2 * cv * cv);
        double Hazard(double t) =>
            Math.Pow(Math.Max(0, 1 - ((1 - Math.Pow(0.002, kappa)) / Math.Pow(magnification, t / 10))), 1 / kappa);
        var total = Enumerable.Range(0, 2000).Sum(year => MathNet.Numerics.Integrate.GaussLegendre(Hazard, year, year + 1, 16));
        var profile = ReadVogel(magnification, 50, cv);
        Assert.Null(profile.ExpectedWaitingTime);
        Close.Relative(Math.Exp(-total), profile.ChanceOfNeverFailing, 1e-7);
    }

    [Theory]
    [InlineData(0.5, 28.3326)]
    [InlineData(1, 20.2376)]
    public void Pandey_and_Mercier_mean_wait_at_year_80(double dependence, double expected)
    {
        Assert.Equal(expected, RiskProfile.Of(Yule(dependence), Capacity.Of(0), Start + 80, 10).ExpectedWaitingTime!.Value, 1e-4);
        Assert.Equal(expected, EventProfile.Of(Yule(dependence), Start + 80, 10).ReturnPeriods[0]!.Value, 1e-4);
    }

    [Fact]
    public void Pandey_and_Mercier_decadal_correlations_and_return_periods()
    {
        var profile = EventProfile.Of(Yule(1), Start, 80);
        Assert.Equal(0.196431, profile.Correlations[0].Correlation, 1e-6);
        Assert.Equal(0.497435, profile.Correlations.Single(each => each.Year == Start + 80).Correlation, 1e-6);

        // Their equation 43: the n-th return period is 1/(λ(1 + a(n − 1))).
        Assert.All(profile.ReturnPeriods.Index(), period => Close.Relative(50.0 / (1 + period.Index), period.Item, 1e-6));
    }

    [Fact]
    public void Pandey_and_Mercier_reliability_index() =>
        Assert.Equal(
            2.99047,
            RiskProfile
                .Of(Events(new() { Rate = 0.1, Scale = 1 }), new Capacity { Level = 8.55, Cv = 0.1 }, Start, 50)
                .ReliabilityIndex!.Value,
            1e-5
        );

    [Fact]
    public void Pandey_and_Mercier_Toronto_rain()
    {
        var toronto = Events(
            new ModelParameters
            {
                Rate = 0.91,
                FrequencyFactor = 1.55,
                Horizon = 80,
                Dependence = 0.00734,
                Threshold = 35,
                Scale = 13.037809647979138,
            }
        );
        var events = EventProfile.Of(toronto, Start, 80);
        Assert.Equal(133.030, events.ExpectedEvents!.Value, 1e-3);
        Assert.Equal(0.0711, events.Correlations[0].Correlation, 1e-4);
        Assert.Equal(
            133.676,
            MaximumLoad.Percentiles(toronto, 2050, 50).Single(load => load.Probability == 0.95).Level.Level,
            1e-3
        );
    }
}
