using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Fitting;

public class MomentTests
{
    [Fact]
    public void Nachtnebels_Gumbel_example_agrees()
    {
        double[] floods = [342, 415, 199, 278, 512, 333, 395, 607, 212, 437];
        ReturnLevel Level(bool smallSample) =>
            FitReport
                .Of(
                    Records
                        .Annual(floods)
                        .Request(
                            new()
                            {
                                Distribution = Distribution.Gumbel,
                                Method = Method.Moments,
                                SmallSample = smallSample,
                            }
                        ),
                    new() { ReturnPeriods = [100] }
                )
                .ReturnLevels.Single();

        var level = Level(smallSample: true);
        Assert.Equal(927.707, level.Level, 1e-3);
        Assert.Equal(4.32270, (level.Level - floods.Mean()) / floods.StandardDeviation(), 1e-5);

        // The lecture rounds its constants to 1.96, 1.14 and 1.1, and prints 409.18.
        Assert.Equal(409.30, level.Upper!.Value - level.Level, 0.05);
        Assert.Equal(775.5, Level(smallSample: false).Level, 0.05);
    }

    [Theory]
    [InlineData(Distribution.Gev)]
    [InlineData(Distribution.Lognormal3)]
    [InlineData(Distribution.Logistic3)]
    [InlineData(Distribution.Weibull)]
    [InlineData(Distribution.Pearson3)]
    public void A_fit_by_moments_has_the_samples_mean_spread_and_skewness(Distribution distribution)
    {
        var model = Records.Annual(Expected.Values).Fit(new() { Distribution = distribution, Method = Method.Moments }).Model;
        var (given, standard) = (model.Parameters, model.Family.Standard(model.Parameters.Shape!.Value));

        // The quantile function is integrated, so the formulas for the moments play no part in the check.
        double Mean(Func<double, double> of) =>
            MathNet.Numerics.Integrate.GaussLegendre(
                u =>
                    Math.Exp(-u * u)
                    * 2
                    * u
                    * of(given.Location!.Value + (given.Scale!.Value * standard.UpperQuantile(Math.Exp(-u * u)))),
                1e-6,
                12,
                512
            );
        var (mean, spread) = Expected.Values.MeanStandardDeviation();
        Close.Relative(mean, Mean(x => x), 1e-5);
        Close.Relative(1, Mean(x => Math.Pow((x - mean) / spread, 2)), 1e-4);
        Close.Relative(Expected.Values.Skewness(), Mean(x => Math.Pow((x - mean) / spread, 3)), 1e-3);
    }

    [Fact]
    public void Aberjonas_magnification_is_that_of_the_log_regression()
    {
        var request = Records
            .Shared("usgs/aberjona_01102500.csv", "peak_va")
            .Request(
                new()
                {
                    Distribution = Distribution.Lognormal,
                    Method = Method.Moments,
                    Trend = TrendForm.Location,
                }
            );
        Assert.Equal(1.135384, FitReport.Of(request).Magnification!.Value, 1e-6);
    }

    [Fact]
    public void The_trend_test_of_a_moment_fit_is_that_of_the_regression() =>
        Close.Relative(
            (double)Expected.SciPyAndR["change"]!["regressionPValue"]!,
            Records
                .Annual(Expected.Values)
                .Fit(new() { Method = Method.Moments, Trend = TrendForm.Auto }, Hazard.River)
                .TrendTest!.PValue,
            1e-3
        );

    [Fact]
    public void Expected_moments_recover_a_distribution_whose_lower_third_is_censored()
    {
        var random = new Random(1);
        var logs = Enumerable
            .Range(0, 5000)
            .Select(_ => 7 + ((MathNet.Numerics.Distributions.Gamma.Sample(random, 16, 1) - 16) / 4));
        var record = ObservationRecord
            .Empty(SeriesKind.Annual)
            .With(
                logs.Select(
                    (log, index) =>
                        new Observation
                        {
                            Year = 1 + index,
                            Value = Math.Exp(Math.Max(log, 6.5)),
                            Codes = log < 6.5 ? "4" : null,
                        }
                )
            );
        var found = record
            .Fit(new() { Distribution = Distribution.LogPearson3, Method = Method.ExpectedMoments })
            .Model.Parameters;
        Assert.Equal(7, found.Location!.Value, 0.05);
        Assert.Equal(1, found.Scale!.Value, 0.05);
        Assert.Equal(0.5, found.Shape!.Value, 0.2);
    }
}
