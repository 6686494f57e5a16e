using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tests.Portfolios;

public class LifetimeRiskTests
{
    /// <summary>Reports take a short cut over the years of a trend, and simulations go through each. They must agree.</summary>
    [Theory]
    [InlineData(Distribution.LogPearson3)]
    [InlineData(Distribution.Gev)]
    public void A_lifetime_risk_under_a_trend_is_that_of_its_years_one_by_one(Distribution distribution)
    {
        var random = new Random(1);
        for (var round = 0; round < 60; round++)
        {
            var slope = ContinuousUniform.Sample(random, -0.02, 0.02);
            var record = ObservationRecord.OfAnnual(
                Enumerable
                    .Range(1970, 50)
                    .Select(year => new YearValue(year, Math.Exp(Normal.Sample(random, 5 + (slope * (year - 2020)), 0.3))))
            );
            var specification = new ModelSpecification { Distribution = distribution, Trend = TrendForm.Location };
            var forecast = Forecast.Of(
                SiteFitter.Fit(new FitRequest { Record = record, Specification = specification }).Fit!,
                Outlook.Continuing
            );
            var (capacity, years) = (Capacity.Of(random.Next(200, 900)), random.Next(20, 150));

            var oneByOne = forecast.CumulativeFailure(capacity, 2030, years)[^1];

            Assert.Equal(oneByOne, forecast.PredictiveFailure(capacity, 2030, years), 1e-6 * oneByOne);
        }
    }
}
