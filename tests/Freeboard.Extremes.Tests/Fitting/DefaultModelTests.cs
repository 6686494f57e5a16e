using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Fitting;

public class DefaultModelTests
{
    private static double Level100(FittedModel fit) => Forecast.Of(fit).Level(0.01, 2020);

    [Theory]
    [InlineData(Hazard.River, 0, Distribution.LogPearson3)]
    [InlineData(Hazard.Other, 0, Distribution.LogPearson3)]
    [InlineData(Hazard.Other, 1e5, Distribution.Gev)]
    [InlineData(Hazard.Tide, 0, Distribution.Gev)]
    [InlineData(Hazard.Rain, 0, Distribution.Gev)]
    [InlineData(Hazard.River, -1000, Distribution.Gev)]
    public void Only_flows_get_a_log_model(Hazard hazard, double datum, Distribution expected) =>
        Assert.Equal(
            expected,
            Records.Annual(Records.Floods(60).Select(value => value + datum)).Fit(hazard: hazard).Model.Distribution
        );

    [Fact]
    public void Zero_years_scale_the_risk_whether_or_not_they_have_a_date()
    {
        var specification = new ModelSpecification { Distribution = Distribution.Lognormal, Method = Method.Mle };
        var wet = Records.Annual(Records.Floods(60));
        var dry = wet.With(
            Enumerable
                .Range(1, 20)
                .Select(n => new Observation
                {
                    Value = 0,
                    Year = n > 10 ? 1900 + n : null,
                    Occurrence = n,
                })
        );
        double Risk(ObservationRecord record) =>
            Forecast.Of(record.Fit(specification)).FailureProbability(Capacity.Of(4000), 2030, 1).BestFit;

        Close.Relative(0.75 * Risk(wet), Risk(dry), 1e-9);
        Assert.Equal(80, dry.Fit(specification).N);
        Assert.Contains(dry.Fit(specification).Warnings, warning => warning.StartsWith("Undated", StringComparison.Ordinal));
    }

    [Fact]
    public void How_dry_a_dry_year_was_does_not_move_the_flood()
    {
        double LevelWith(double trickle) =>
            Level100(
                Records.Annual([trickle, trickle, .. Records.Floods(50)]).Fit(new() { Trend = TrendForm.None }, Hazard.River)
            );

        Close.Relative(LevelWith(10), LevelWith(0.001), 1e-4);
    }

    [Fact]
    public void A_historic_flood_counts_for_less_than_a_gauged_one_and_an_opportunistic_one_for_nothing()
    {
        double LevelWith(string? codes) =>
            Level100(
                Records
                    .Annual(Records.Floods(50))
                    .With([
                        new Observation
                        {
                            Year = 1850,
                            Value = 20_000,
                            Codes = codes,
                        },
                    ])
                    .Fit(new() { Trend = TrendForm.None }, Hazard.River)
            );

        Assert.Equal(
            Level100(Records.Annual(Records.Floods(50)).Fit(new() { Trend = TrendForm.None }, Hazard.River)),
            LevelWith("O")
        );
        Assert.InRange(LevelWith("7"), 1.01 * LevelWith("O"), 0.99 * LevelWith(null));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(60)]
    public void A_normal_models_predictive_level_is_Students(int count)
    {
        double[] values = [.. Normal.Samples(new Random(1), 50, 5).Take(count)];
        var fit = Records.Annual(values).Fit(new() { Distribution = Distribution.Normal, Trend = TrendForm.None });
        var exact = StudentT.InvCDF(0, 1, count - 1, 0.99) * values.StandardDeviation() * Math.Sqrt(1 + (1.0 / count));
        Close.Relative(exact, Forecast.Of(fit).ReturnLevel(100, 2020)!.Predictive - values.Mean(), 0.015);
    }

    [Fact]
    public void Predictive_risk_averages_whole_lives_and_not_single_years()
    {
        double[] values = [.. Normal.Samples(new Random(1), 50, 5).Take(30)];
        var forecast = Forecast.Of(
            Records.Annual(values).Fit(new() { Distribution = Distribution.Normal, Trend = TrendForm.None })
        );
        var (mean, spread) = values.MeanStandardDeviation();
        var (random, level) = (new Random(2), mean + (2.5 * spread));

        // Draws from the exact posterior of a normal sample.
        var exact = Enumerable
            .Range(0, 100_000)
            .Average(_ =>
            {
                var sigma = spread * Math.Sqrt(29 / ChiSquared.Sample(random, 29));
                return 1 - Math.Pow(Normal.CDF(Normal.Sample(random, mean, sigma / Math.Sqrt(30)), sigma, level), 100);
            });
        Close.Relative(exact, forecast.PredictiveFailure(Capacity.Of(level), 2030, 100), 0.03);
        Assert.True(1 - Math.Pow(1 - forecast.PredictiveFailure(Capacity.Of(level), 2030, 1), 100) > 1.2 * exact);
    }

    [Theory]
    [InlineData(Hazard.Tide, -0.1)]
    [InlineData(Hazard.Rain, 0.12)]
    [InlineData(Hazard.Wind, -0.1)]
    [InlineData(Hazard.River, 0.2)]
    public void Predictive_levels_of_simulated_sites_are_passed_about_as_often_as_promised(Hazard hazard, double shape)
    {
        var random = new Random(3);
        PooledSite[] sites =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(site => new PooledSite(
                    $"{site}",
                    Records.Annual(Records.Gev(random, 45, 100, 40, shape)).Request(new() { Trend = TrendForm.None }, hazard)
                )),
        ];
        var passed = PooledSite
            .Pool(sites)
            .Average(site =>
            {
                var level = Forecast.Of(site.Request.Fit()).ReturnLevel(100, 2020)!.Predictive!.Value;
                return 1 - Math.Exp(-Math.Pow(Math.Max(0, 1 + (shape * (level - 100) / 40)), -1 / shape));
            });
        Assert.InRange(100 * passed, 0.7, 1.3);
    }

    [Fact]
    public void Minima_are_the_mirror_image_of_maxima()
    {
        var specification = new ModelSpecification
        {
            Distribution = Distribution.Gev,
            Method = Method.Mle,
            Trend = TrendForm.Location,
        };
        var highs = Forecast.Of(Records.Annual(Expected.Values).Fit(specification));
        var lows = Forecast.Of(Records.Annual(Expected.Values.Select(value => -value)).Fit(specification with { Minima = true }));
        var (high, low) = (
            highs.FailureProbability(Capacity.Of(300), 2030, 50),
            lows.FailureProbability(Capacity.Of(-300), 2030, 50)
        );
        Close.Relative(high.BestFit, low.BestFit, 1e-3);
        Close.Relative(high.Predictive, low.Predictive, 0.03);
    }

    [Fact]
    public void A_fit_is_small_and_answers_the_same_after_storage()
    {
        var fit = Records.Annual(Records.Floods(60)).Fit(hazard: Hazard.River);
        var json = JsonSerializer.Serialize(fit, FreeboardJson.Compact);
        var restored = JsonSerializer.Deserialize<FittedModel>(json, FreeboardJson.Strict)!;
        restored.Validate();
        Assert.InRange(json.Length, 100, 1_300);
        Assert.Equal(Forecast.Of(fit).ReturnLevel(100, 2030), Forecast.Of(restored).ReturnLevel(100, 2030));
    }
}
