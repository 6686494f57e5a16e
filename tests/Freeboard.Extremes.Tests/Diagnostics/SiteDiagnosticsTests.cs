using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Diagnostics;

public class SiteDiagnosticsTests
{
    private static readonly ModelSpecification Gumbel = new() { Distribution = Distribution.Gumbel, Method = Method.Lmoments };

    [Theory]
    [InlineData(PlottingPosition.Weibull, 71.0)]
    [InlineData(PlottingPosition.Gringorten, 70.12 / 0.56)]
    [InlineData(PlottingPosition.Cunnane, 70.2 / 0.6)]
    public void The_largest_value_is_plotted_at_its_position_against_the_models_quantile(PlottingPosition position, double period)
    {
        var request = Records.Annual(Expected.Values).Request(Gumbel);
        var fit = request.Fit();
        var largest = SiteDiagnostics.Of(request, fit, position).Points[0];
        Assert.Equal(Expected.Values.Max(), largest.Value);
        Close.Relative(period, largest.ReturnPeriod, 1e-12);
        var (location, scale) = (fit.Model.Parameters.Location!.Value, fit.Model.Parameters.Scale!.Value);
        Close.Relative(location - (scale * Math.Log(-Math.Log(1 - (1 / period)))), largest.Expected, 1e-9);
    }

    [Fact]
    public void Under_a_trend_old_values_are_brought_to_the_last_year()
    {
        var request = Records.Annual(Expected.Values).Request(Gumbel with { Trend = TrendForm.Location });
        var fit = request.Fit();
        var slope = fit.Model.Parameters.LocationSlope!.Value;
        Assert.All(SiteDiagnostics.Of(request, fit).Points, point =>
            Assert.Equal(point.Value + (slope * (2020 - point.Year!.Value)), point.Adjusted, 1e-9)
        );
    }

    [Fact]
    public void The_test_of_fit_seldom_rejects_the_true_law_and_mostly_a_false_one()
    {
        var random = new Random(1);
        int Rejections(double shape, int trials) =>
            Enumerable
                .Range(0, trials)
                .Count(_ =>
                    GoodnessOfFit
                        .Of(SiteFitter.FitOrThrow(Records.Annual(Records.Gev(random, 60, 100, 20, shape)).Request(Gumbel)))
                        .PValue <= 0.05
                );

        Close.Share(0.05, Rejections(1e-6, 400), 400);
        Assert.InRange(Rejections(0.5, 40), 32, 40);
    }

    [Fact]
    public void The_ranking_finds_the_trend_and_the_heavy_tail_that_made_the_data()
    {
        var request = Records
            .Annual(Records.Gev(new Random(2), 300, 100, 20, 0.3).Select((value, year) => value + (0.3 * year)))
            .Request();
        var ranked = Candidates.Rank(request, request.Fit());
        var best = ranked.MinBy(candidate => candidate.Bic)!;
        Assert.Equal(TrendForm.Location, best.Trend);
        Assert.Contains(best.Distribution, new[] { Distribution.Gev, Distribution.Lognormal3, Distribution.Logistic3 });
        Assert.Equal(8 - (2 * best.LogLikelihood), best.Aic, 1e-9);
        Assert.True(best.TrendPValue < 1e-6);
    }

    [Fact]
    public void Warnings_name_a_short_record_regulation_and_far_extrapolation()
    {
        var record = Records.Annual(Expected.Values.Take(15));
        var warnings = string.Join('\n', FitReport.Of(record.With([record.All.First() with { Codes = "6" }]).Request()).Warnings);
        Assert.All(["Short record", "Regulated", "beyond 150 years"], words => Assert.Contains(words, warnings));
    }
}
