using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Fitting;

public class AverageTests
{
    private static readonly ModelSpecification Average = new() { Distribution = Distribution.Average };

    [Theory]
    [InlineData(TrendHandling.Hold)]
    [InlineData(TrendHandling.Stationary)]
    public void Its_risk_is_the_weighted_mean_of_those_of_the_separate_fits(TrendHandling trend)
    {
        var record = Records.Annual(Records.Floods(60));
        var (fit, outlook) = (record.Fit(Average, Hazard.River), new Outlook { Trend = trend });
        var average = Forecast.Of(fit, outlook);
        var level = Capacity.Of(average.Level(0.001, 2010));
        double Mean(Func<Forecast, double> risk) =>
            fit.Components!.Sum(each =>
                each.Weight * risk(Forecast.Of(record.Fit(new() { Distribution = each.Distribution }, Hazard.River), outlook))
            );

        Assert.Equal(1, fit.Components!.Sum(each => each.Weight), 1e-12);
        Close.Relative(0.001, Mean(forecast => forecast.FailureProbability(level, 2010, 1).BestFit), 1e-6);
        Close.Relative(
            Mean(forecast => forecast.PredictiveFailure(level, 2030, 50)),
            average.PredictiveFailure(level, 2030, 50),
            1e-9
        );
    }

    [Fact]
    public void A_long_record_gives_the_weight_to_its_own_distribution()
    {
        var values = Records.Gev(new Random(3), 2000, 100, 20, -0.2);
        var fit = Records.Annual(values).Fit(Average with { Trend = TrendForm.None });
        Assert.Equal(Distribution.Gev, fit.Components![0].Distribution);
        Assert.DoesNotContain(fit.Components, each => each.Distribution == Distribution.Logistic3);
    }

    [Fact]
    public void It_cannot_be_declared_or_fitted_to_minima()
    {
        var declared = new HazardModel
        {
            Distribution = Distribution.Average,
            ReferenceYear = 2000,
            Parameters = new() { Location = 1, Scale = 1 },
        };
        Assert.Contains("A model needs one distribution", Assert.Throws<InvalidInputException>(declared.Validate).Message);
        Assert.Contains("annual maxima", Assert.Throws<InvalidInputException>((Average with { Minima = true }).Validate).Message);
    }
}
