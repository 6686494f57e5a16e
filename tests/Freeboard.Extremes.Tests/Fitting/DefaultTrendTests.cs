using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Fitting;

public class DefaultTrendTests
{
    private const int Trials = 300;

    public static TheoryData<string> Blemishes { get; } = ["none", "dry start", "dry end", "zeros first", "great flood last"];

    /// <summary>The 100-year level at the end of the record, as a multiple of that without a trend.</summary>
    private static double Growth(FittedModel fit) =>
        Forecast.Of(fit).Level(0.01, 2030) / Forecast.Of(fit, new Outlook { Trend = TrendHandling.Stationary }).Level(0.01, 2030);

    private static FittedModel River(IEnumerable<double> values) => Records.Annual(values).Fit(hazard: Hazard.River);

    [Theory]
    [MemberData(nameof(Blemishes))]
    public void No_trend_is_invented_in_a_stationary_record(string blemish)
    {
        double Blemished(double value, int year) =>
            (blemish, year) switch
            {
                ("dry start", < 6) or ("dry end", >= 34) => value / 300,
                ("zeros first", < 8) => 0,
                ("great flood last", 39) => 30 * value,
                _ => value,
            };

        var growths = Enumerable
            .Range(1, Trials)
            .Select(seed => Growth(River(Records.Floods(40, seed).Select(Blemished))))
            .ToList();

        // The sampling error of a 100-year flood from 40 such years is about 20%.
        Assert.InRange(growths.Median(), 0.94, 1.06);
        Assert.InRange(growths.Select(growth => Math.Abs(Math.Log(growth))).Quantile(0.95), 0, 0.25);
    }

    [Fact]
    public void One_flood_after_a_long_gap_makes_no_trend_and_does_not_pass_for_a_recent_record()
    {
        FittedModel Fit(int seed, int lastYear) =>
            ObservationRecord
                .OfAnnual([
                    .. Records.Floods(30, seed).Select((flood, year) => new YearValue(1900 + year, flood)),
                    new(lastYear, 6000),
                ])
                .Fit(hazard: Hazard.River);

        var growths = Enumerable.Range(1, 100).Select(seed => Growth(Fit(seed, 2025))).ToList();

        Assert.InRange(growths.Median(), 0.9, 1.2);
        Assert.Contains(Fit(1, 2025).Cautions, caution => caution.Code == Extremes.Cautions.CautionCodes.LongGap);
        Assert.DoesNotContain(Fit(1, 1935).Cautions, caution => caution.Code == Extremes.Cautions.CautionCodes.LongGap);
        Assert.True(Fit(1, 2025).Drift!.Location > 1.8 * Fit(1, 1935).Drift!.Location);
    }

    [Fact]
    public void How_great_the_greatest_flood_was_does_not_change_the_trend()
    {
        double SlopeWith(double last) => River([.. Records.Floods(50), last]).Station!.Trend!.Slope;

        Assert.Equal(SlopeWith(20_000), SlopeWith(30_000));
    }

    [Theory]
    [InlineData("usgs/assunpink_01464000.csv", "cfs")]
    [InlineData("usgs/aberjona_01102500.csv", "peak_va")]
    public void The_rise_of_an_urbanised_river_is_followed(string file, string column)
    {
        var record = Records.Shared(file, column);
        var peaks = record.AnnualExtremes();
        var line = MathNet.Numerics.Fit.Line(
            [.. peaks.Select(peak => (double)peak.Year)],
            [.. peaks.Select(peak => Math.Log(peak.Value))]
        );

        var fit = record.Fit(hazard: Hazard.River);

        Assert.InRange(fit.Model.Parameters.LocationSlope!.Value / line.B, 0.55, 1.1);
        Assert.True(Growth(fit) > 1.15);
    }

    [Theory]
    [InlineData(70, 0.02)]
    [InlineData(100, -0.02)]
    public void Most_of_a_strong_trend_is_kept(int years, double slope)
    {
        var kept = Enumerable
            .Range(1, Trials)
            .Select(seed => River(Records.Floods(years, seed).Select((value, year) => value * Math.Exp(slope * year))))
            .Select(fit => fit.Model.Parameters.LocationSlope!.Value / slope);

        Assert.InRange(kept.Median(), 0.6, 1);
    }

    [Fact]
    public void A_rising_river_is_riskier_held_than_stationary_and_riskier_still_continued()
    {
        var fit = River(Records.Floods(70).Select((value, year) => value * Math.Exp(0.02 * year)));
        double Under(TrendHandling trend) =>
            Forecast.Of(fit, new Outlook { Trend = trend }).PredictiveFailure(Capacity.Of(20_000), 2030, 50);

        Assert.True(Under(TrendHandling.Stationary) < Under(TrendHandling.Hold));
        Assert.True(Under(TrendHandling.Hold) < Under(TrendHandling.Continue));
    }

    [Fact]
    public void The_trend_grows_smoothly_with_the_evidence_and_never_switches_on()
    {
        var growths = Enumerable
            .Range(0, 60)
            .Select(step => Growth(River(Records.Floods(50).Select((value, year) => value * Math.Exp(0.0005 * step * year)))))
            .ToList();

        Assert.All(growths.Zip(growths.Skip(1)), pair => Assert.InRange(pair.Second / pair.First, 0.96, 1.04));
        Assert.True(growths[^1] > 1.2 * growths[0]);
    }

    [Fact]
    public void A_site_borrows_the_trend_of_near_neighbours_but_not_of_far_ones()
    {
        double SlopeAmongRisingAt(double latitude)
        {
            PooledSite Rising(int seed) =>
                new(
                    $"{seed}",
                    Records
                        .Annual(Records.Floods(50, seed).Select((value, year) => value * Math.Exp(0.015 * year)))
                        .Request(hazard: Hazard.River),
                    latitude,
                    0.01 * seed
                );

            var steady = new PooledSite("steady", Records.Annual(Records.Floods(30)).Request(hazard: Hazard.River), 40, 0);
            return PooledSite
                .Pool([steady, .. Enumerable.Range(2, 12).Select(Rising)])[0]
                .Request.Fit()
                .Model.Parameters.LocationSlope!.Value;
        }

        var alone = River(Records.Floods(30)).Model.Parameters.LocationSlope!.Value;
        Assert.True(SlopeAmongRisingAt(40.5) > alone + 0.003);
        Assert.Equal(alone, SlopeAmongRisingAt(60), 0.0005);
    }

    [Fact]
    public void The_prior_for_rain_adds_little_to_a_long_stationary_record()
    {
        var random = new Random(1);
        var growths = Enumerable
            .Range(0, 100)
            .Select(_ =>
                Growth(
                    ObservationRecord
                        .OfAnnual(
                            Records.Gev(random, 150, 50, 15, 0.1).Select((depth, year) => new YearValue(1870 + year, depth))
                        )
                        .Fit(hazard: Hazard.Rain)
                )
            );

        Assert.InRange(growths.Median(), 0.99, 1.03);
    }

    [Fact]
    public void Rain_changes_in_proportion()
    {
        var depths = Records.Gev(new Random(1), 80, 50, 15, 0.1).Select((value, year) => value * Math.Exp(0.006 * year));
        var forecast = Forecast.Of(Records.Annual(depths).Fit(hazard: Hazard.Rain));
        double GrowthOf(double chance) => forecast.Level(chance, 2030) / forecast.Level(chance, 2010);

        Assert.True(GrowthOf(0.5) > 1.04);
        Close.Relative(GrowthOf(0.5), GrowthOf(0.001), 0.005);
    }

    [Fact]
    public void Falling_minima_mirror_rising_maxima()
    {
        double[] highs = [.. Records.Gev(new Random(1), 70, 100, 10, 0.05).Select((value, year) => value + (0.4 * year))];
        var specification = new ModelSpecification { Distribution = Distribution.Gev };
        var high = Forecast.Of(Records.Annual(highs).Fit(specification));
        var low = Forecast.Of(Records.Annual(highs.Select(value => -value)).Fit(specification with { Minima = true }));

        Close.Relative(high.Model.Parameters.LocationSlope!.Value, -low.Model.Parameters.LocationSlope, 1e-3);
        Close.Relative(
            high.PredictiveFailure(Capacity.Of(190), 2030, 30),
            low.PredictiveFailure(Capacity.Of(-190), 2030, 30),
            0.03
        );
    }

    [Fact]
    public void Every_distribution_takes_the_default_trend()
    {
        var record = Records.Annual(Records.Floods(70).Select((value, year) => value * Math.Exp(0.015 * year)));
        var annual = Enum.GetValues<Distribution>().Except([Distribution.GeneralizedPareto, Distribution.Exponential]);

        Assert.All(annual, distribution =>
        {
            var fit = record.Fit(new() { Distribution = distribution }, Hazard.River);
            fit.Validate();
            var risk = Forecast.Of(fit).FailureProbability(Capacity.Of(Forecast.Of(fit).Level(0.02, 2030)), 2030, 1);
            Assert.InRange(Growth(fit), 1.05, 1.7);
            Assert.InRange(risk.Predictive, 0.018, 0.05);
        });
    }

    [Fact]
    public void A_named_method_has_neither_the_default_trend_nor_drift()
    {
        var record = Records.Annual(Records.Floods(70).Select((value, year) => value * Math.Exp(0.02 * year)));

        var fit = record.Fit(new() { Method = Method.Lmoments }, Hazard.River);

        Assert.False(fit.HasTrend);
        Assert.Null(fit.Drift);
    }

    [Fact]
    public void A_record_without_dates_has_drift_but_no_trend()
    {
        var undated = Records.Floods(40).Select(value => new Observation { Value = value });

        var fit = ObservationRecord.Empty(SeriesKind.Annual).With(undated).Fit(hazard: Hazard.Rain);

        Assert.False(fit.HasTrend);
        Assert.NotNull(fit.Drift);
    }
}
