using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Diagnostics;

public class IntervalTests(ITestOutputHelper output)
{
    private static readonly ModelSpecification Gev = new() { Distribution = Distribution.Gev, Method = Method.Mle };

    private static FitReport Report(FitRequest request, IntervalMethod interval, int seed = 1) =>
        FitReport.Of(
            request,
            new()
            {
                ReturnPeriods = [100],
                Interval = interval,
                Seed = seed,
            }
        );

    [Fact]
    public void Port_Piries_errors_and_intervals_agree_with_extRemes()
    {
        var request = Records.Shared("textbook/portpirie.csv", "SeaLevel").Request(Gev);
        var delta = Report(request, IntervalMethod.Delta);
        Close.Relative(0.02793, delta.StandardErrors["location"], 1e-3);
        Close.Relative(0.02025, delta.StandardErrors["scale"], 1e-3);
        Close.Relative(0.09825, delta.StandardErrors["shape"], 1e-3);
        Assert.Equal(4.377, delta.ReturnLevels[0].Lower!.Value, 1e-3);
        Assert.Equal(5.000, delta.ReturnLevels[0].Upper!.Value, 1e-3);
        var profile = Report(request, IntervalMethod.Profile).ReturnLevels[0];
        Assert.Equal(4.49, profile.Lower!.Value, 5e-3);
        Assert.Equal(5.26, profile.Upper!.Value, 5e-3);
    }

    [Theory]
    [InlineData(0.1, 0)]
    [InlineData(-0.1, 0)]
    [InlineData(0.1, 0.5)]
    public void Profile_intervals_cover_the_true_level_95_times_in_100(double shape, double slope)
    {
        const int Trials = 1000,
            Years = 70;
        var random = new Random(1);
        var truth = 100 + (slope * (Years - 1)) + (30 * (Math.Pow(-Math.Log(0.99), -shape) - 1) / shape);
        var covered = Enumerable
            .Range(0, Trials)
            .Count(_ =>
            {
                var values = Records.Gev(random, Years, 100, 30, shape).Select((value, year) => value + (slope * year));
                var request = Records
                    .Annual(values)
                    .Request(Gev with { Trend = slope == 0 ? TrendForm.None : TrendForm.Location });
                var level = Report(request, IntervalMethod.Profile).ReturnLevels[0];
                return level.Lower < truth && truth < level.Upper;
            });
        output.WriteLine($"Shape {shape}, slope {slope}: covered {covered} of {Trials}.");
        Assert.InRange(covered, 920, 970);
    }

    [Fact]
    public void Every_reference_gauge_gets_both_limits_of_its_profile() => Assert.All(ReferenceGauges.Read(), gauge =>
        {
            var record = ObservationRecord.OfAnnual(gauge.Years.Zip(gauge.Values, (year, value) => new YearValue(year, value)));
            var levels = FitReport.Of(record.Request(Gev), new() { ReturnPeriods = [2, 10, 100, 1000] }).ReturnLevels;
            Assert.All(levels, level =>
                Assert.True(level.Lower < level.Level && level.Level < level.Upper, $"{gauge.Site}: {level}")
            );
        });

    [Theory]
    [InlineData(Distribution.Gev, TrendForm.Location)]
    [InlineData(Distribution.Gumbel, TrendForm.LocationScale)]
    [InlineData(Distribution.LogPearson3, TrendForm.None)]
    [InlineData(Distribution.Gamma, TrendForm.None)]
    [InlineData(Distribution.GeneralizedPareto, TrendForm.None)]
    public void In_a_long_record_the_four_kinds_of_interval_agree(Distribution distribution, TrendForm trend)
    {
        var random = new Random(2);
        var values =
            distribution == Distribution.Gamma
                ? MathNet.Numerics.Distributions.Gamma.Samples(random, 9, 0.1).Take(600)
                : Records.Gev(random, 600, 100, 20, 1e-6);
        var threshold = distribution == Distribution.GeneralizedPareto ? 100 : (double?)null;
        var request = Records
            .Annual(values)
            .Request(Gev with { Distribution = distribution, Trend = trend, Threshold = threshold });
        double Width(IntervalMethod interval) =>
            FitReport
                .Of(
                    request,
                    new()
                    {
                        ReturnPeriods = [100],
                        Interval = interval,
                        Resamples = 300,
                    }
                )
                .ReturnLevels.Select(level => level.Upper - level.Lower)
                .Single()!
                .Value;

        var delta = Width(IntervalMethod.Delta);
        IntervalMethod[] kinds =
        [
            IntervalMethod.Ensemble,
            IntervalMethod.Delta,
            IntervalMethod.Profile,
            IntervalMethod.Bootstrap,
        ];
        Assert.All(kinds, interval => Close.Relative(delta, Width(interval), 0.2));
    }

    [Fact]
    public void The_bootstrap_follows_its_seed_and_counts_its_failures()
    {
        var request = Records.Annual(Records.Gev(new Random(4), 14, 100, 30, -0.2)).Request(Gev);
        var report = Report(request, IntervalMethod.Bootstrap);
        Assert.Equal(report.ReturnLevels, Report(request, IntervalMethod.Bootstrap).ReturnLevels);
        Assert.NotEqual(report.ReturnLevels, Report(request, IntervalMethod.Bootstrap, seed: 2).ReturnLevels);
        Assert.InRange(report.FailedResamples!.Value, 1, 600);
    }
}
