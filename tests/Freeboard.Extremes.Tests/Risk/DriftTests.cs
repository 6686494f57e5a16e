using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tests.Risk;

public class DriftTests
{
    /// <summary>A standard normal model whose parameters are known, so that drift is its only doubt.</summary>
    private static readonly FittedModel Normal01 = new()
    {
        Model = new HazardModel
        {
            Distribution = Distribution.Normal,
            ReferenceYear = 2000,
            Parameters = new() { Location = 0, Scale = 1 },
        },
        Uncertainty = new() { Parameters = ["logScale"], Errors = [1e-9] },
        Drift = new Drift(Location: 0.3, LogScale: 0, DoublingYears: 20, GrowthYears: 100),
        FirstYear = 1950,
        LastYear = 2000,
    };

    [Theory]
    [InlineData(1990, 0.09)]
    [InlineData(2020, 0.18)]
    [InlineData(2100, 0.54)]
    [InlineData(2300, 0.54)]
    public void Drift_adds_its_variance_to_that_of_a_year(int year, double variance)
    {
        var risk = Forecast.Of(Normal01).FailureProbability(Capacity.Of(2.5), year, 1);

        Close.Relative(Normal.CDF(0, Math.Sqrt(1 + variance), -2.5), risk.Predictive, 0.01);
        Close.Relative(Normal.CDF(0, 1, -2.5), risk.BestFit, 1e-9);
    }

    [Fact]
    public void Asking_for_the_risk_and_its_years_together_gives_what_asking_for_each_does()
    {
        var forecast = Forecast.Of(Records.Annual(Records.Floods(50)).Fit(hazard: Hazard.River));
        var capacity = Capacity.Of(forecast.Level(0.01, 2030)) with { Cv = 0.1 };

        var (estimate, annual) = forecast.FailureWithAnnual(capacity, 2030, 50);

        Assert.Equal(forecast.FailureProbability(capacity, 2030, 50), estimate);
        Assert.Equal(forecast.AnnualFailure(capacity, 2030, 50), annual, (apart, together) => Math.Abs(apart - together) < 1e-14);
    }

    [Fact]
    public void One_error_holds_for_a_whole_life()
    {
        double FailureGiven(double error) =>
            1
            - Enumerable
                .Range(30, 90)
                .Aggregate(1.0, (lasted, age) =>
                    lasted * Normal.CDF(0.3 * error * Math.Sqrt(1 + (Math.Min(age, 100) / 20.0)), 1, 2.5)
                );

        var exact = MathNet.Numerics.Integrate.OnClosedInterval(error => Normal.PDF(0, 1, error) * FailureGiven(error), -8, 8);

        Close.Relative(exact, Forecast.Of(Normal01).PredictiveFailure(Capacity.Of(2.5), 2030, 90), 0.005);
    }

    [Theory]
    [InlineData(Hazard.River, TrendHandling.Hold, false)]
    [InlineData(Hazard.River, TrendHandling.Continue, true)]
    [InlineData(Hazard.Rain, TrendHandling.Continue, false)]
    [InlineData(Hazard.Tide, TrendHandling.Hold, false)]
    [InlineData(Hazard.Wind, TrendHandling.Hold, true)]
    public void A_window_gives_each_year_the_chance_that_it_has_alone(Hazard hazard, TrendHandling trend, bool hasFactors)
    {
        var outlook = hasFactors
            ? new Outlook
            {
                Trend = trend,
                Intensity = year => 1 + ((year - 2000) / 500.0),
                Frequency = year => year % 2 + 1,
            }
            : new Outlook { Trend = trend };
        for (var seed = 1; seed <= 5; seed++)
        {
            var values = Records.Gev(new Random(seed), 50, 100, 30, 0.3 - (0.13 * seed));
            var forecast = Forecast.Of(Records.Annual(values).Fit(hazard: hazard), outlook);
            foreach (var capacity in new[] { 0.5, 1, 1.3 }.Select(share => Capacity.Of(share * values.Max())))
            {
                Assert.All(forecast.AnnualFailure(capacity, 1990, 150), (chance, index) =>
                    Close.Relative(forecast.PredictiveFailure(capacity, 1990 + index, 1), chance, 1e-3)
                );
            }
        }
    }

    [Fact]
    public void The_stationary_outlook_has_no_drift()
    {
        var fit = Records.Annual(Records.Floods(50)).Fit(hazard: Hazard.River);
        var named = Records.Annual(Records.Floods(50)).Fit(new() { Trend = TrendForm.None }, Hazard.River);

        Assert.Equal(
            Forecast.Of(named).FailureProbability(Capacity.Of(5000), 2060, 30),
            Forecast.Of(fit, new Outlook { Trend = TrendHandling.Stationary }).FailureProbability(Capacity.Of(5000), 2060, 30)
        );
    }
}
