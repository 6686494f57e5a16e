using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Formats;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Fitting;

public class SeaLevelTests
{
    private const int Years = 70;
    private const int LastYear = Records.FirstYear + Years - 1;

    private static FitRequest Gauge(double rise, int years = Years, double metresPerUnit = 1)
    {
        var levels = Records
            .Gev(new Random(1), years, 2, 0.12, 0.02)
            .Select((level, year) => (level + (rise * year)) / metresPerUnit);
        return Records.Annual(levels).Request(hazard: Hazard.Tide) with { MetresPerUnit = metresPerUnit };
    }

    private static double RiseOf(FittedModel fit) => fit.Model.Parameters.LocationSlope!.Value;

    [Theory]
    [InlineData(0.004)]
    [InlineData(0.012)]
    [InlineData(-0.015)]
    public void The_sea_goes_on_rising_or_falling_after_the_record(double rise)
    {
        var forecast = Forecast.Of(Gauge(rise).Fit());

        Assert.Equal(50 * rise, forecast.Level(0.01, LastYear + 50) - forecast.Level(0.01, LastYear), 0.09);
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0.5)]
    public void A_new_datum_is_cautioned_and_mean_levels_keep_it_out_of_the_rise(double shift)
    {
        double MeanLevel(int year) => (0.003 * year) + (year < 35 ? 0 : shift);
        var levels = Records.Gev(new Random(1), Years, 2, 0.12, 0.02).Select((level, year) => level + MeanLevel(year));
        var means = Enumerable.Range(0, Years).Select(year => MeanLevel(year) + (0.02 * Math.Sin(year)));
        var gauge = Gauge(0) with { Record = Records.Annual(levels) };

        var alone = gauge.Fit();
        var withMeans = (gauge with { MeanSeaLevels = Records.Annual(means).AnnualExtremes() }).Fit();

        Assert.Equal(0.003, RiseOf(withMeans), 0.001);
        Assert.Contains(withMeans.Cautions, caution => caution.Code == CautionCodes.StepChange);
        Assert.Contains(alone.Cautions, caution => caution.Code == CautionCodes.StepChange);
        Assert.Contains(alone.Cautions, caution => caution.Code == CautionCodes.DoubtfulRise);
    }

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(1, -0.25, false)]
    [InlineData(3.28, 0, true)]
    public void Mean_levels_in_a_wrong_unit_or_with_a_new_datum_do_not_overrule_the_peaks(
        double factor,
        double shift,
        bool isDoubted
    )
    {
        var means = Enumerable
            .Range(0, Years)
            .Select(year => (factor * ((0.004 * year) + (0.02 * Math.Sin(year)))) + (year < 40 ? 0 : shift))
            .Select((level, year) => new YearValue(Records.FirstYear + year, level));

        var fit = (Gauge(0.004) with { MeanSeaLevels = [.. means] }).Fit();

        Assert.Equal(0.004, RiseOf(fit), 0.0015);
        Assert.Equal(isDoubted, fit.Cautions.Any(caution => caution.Code == CautionCodes.DoubtfulRise));
    }

    [Fact]
    public void A_rate_that_only_moving_land_explains_is_cautioned()
    {
        Assert.Contains(Gauge(-0.015).Fit().Cautions, caution => caution.Code == CautionCodes.DoubtfulRise);
        Assert.DoesNotContain(Gauge(0.004).Fit().Cautions, caution => caution.Code == CautionCodes.DoubtfulRise);
    }

    [Fact]
    public void The_sea_rises_as_fast_under_a_distribution_of_logarithms()
    {
        var request = Gauge(0.004) with
        {
            Specification = new() { Distribution = Extremes.Distributions.Distribution.Lognormal },
        };

        var forecast = Forecast.Of(request.Fit());

        Assert.Equal(0.004, (forecast.Level(0.5, LastYear + 20) - forecast.Level(0.5, LastYear)) / 20, 0.0015);
    }

    /// <summary>NOAA gives about 3 mm a year since 1856, and the rate since 1950 is higher.</summary>
    [Fact]
    public void The_rise_at_the_Battery_is_taken_from_its_mean_level_and_is_not_doubted()
    {
        var file = DataFile.Read(SharedData.PathOf("noaa/CO-OPS_8518750_battery_monthly.csv"));
        var (series, means) = (file.Series.Single(), file.MeanSeaLevels.Single().Item.Levels.Levels);
        var request = ObservationRecord.Empty(series.Kind).With(series.Observations).Request(hazard: Hazard.Tide);
        var line = MathNet.Numerics.Fit.Line([.. means.Select(mean => (double)mean.Year)], [.. means.Select(mean => mean.Value)]);

        var fit = (request with { MetresPerUnit = 1, MeanSeaLevels = means }).Fit();

        Assert.InRange(line.B, 0.003, 0.004);
        Assert.Equal(line.B, RiseOf(fit), 0.0004);
        Assert.DoesNotContain(fit.Cautions, caution => caution.Code is CautionCodes.TrendRaisesRisk or CautionCodes.StepChange);
    }

    [Fact]
    public void A_short_record_rises_like_the_worlds_seas_unless_its_mean_level_says_otherwise()
    {
        var gauge = Gauge(-0.01, years: 12);
        var means = Enumerable
            .Range(Records.FirstYear - 40, 52)
            .Select(year => new YearValue(year, (-0.01 * year) + (0.02 * Math.Sin(year))));

        Assert.InRange(RiseOf(gauge.Fit()), -0.003, 0.003);
        Assert.Equal(-0.01, RiseOf((gauge with { MeanSeaLevels = [.. means] }).Fit()), 0.001);
    }

    [Fact]
    public void Mean_levels_after_the_last_year_of_a_specification_are_not_seen()
    {
        var gauge = Gauge(0.002) with { Specification = new() { LastYear = 1990 } };
        var later = Enumerable.Range(1991, 30).Select(year => new YearValue(year, 0.05 * year));

        Assert.Equal(RiseOf(gauge.Fit()), RiseOf((gauge with { MeanSeaLevels = [.. later] }).Fit()));
    }

    [Fact]
    public void The_unit_does_not_change_the_rise() =>
        Close.Relative(RiseOf(Gauge(0.006, 25).Fit()), 0.3048 * RiseOf(Gauge(0.006, 25, metresPerUnit: 0.3048).Fit()), 1e-3);

    [Fact]
    public void The_doubt_about_the_level_grows_with_the_years()
    {
        var forecast = Forecast.Of(Gauge(0.004).Fit());
        double Width(int year) => forecast.ReturnLevel(2, year) is { } level ? level.Upper!.Value - level.Lower!.Value : 0;

        // An error of 1.5 mm a year alone gives a 95% interval that is 0.47 m wide after 80 years.
        Assert.InRange(Width(LastYear), 0.1, 0.3);
        Assert.InRange(Width(LastYear + 80), 0.47, 0.7);
    }

    [Theory]
    [InlineData(TrendHandling.Hold)]
    [InlineData(TrendHandling.Continue)]
    public void An_added_path_replaces_the_rise(TrendHandling trend)
    {
        var fit = Gauge(0.004).Fit();
        var withPath = Forecast.Of(fit, new Outlook { Trend = trend, Shift = year => 0.01 * (year - LastYear) });

        Assert.Equal(0.5, withPath.Level(0.01, LastYear + 50) - Forecast.Of(fit).Level(0.01, LastYear), 1e-9);
    }

    [Fact]
    public void Surges_over_a_threshold_ride_on_the_rising_sea_and_do_not_multiply()
    {
        const double Rise = 0.008;
        var random = new Random(1);
        var record = Records.Daily(40 * 365, day => 1 - (0.03 * Math.Log(random.NextDouble())) + (Rise * day / 365));

        var fit = (record.Request(new() { Threshold = 1.46 }, Hazard.Tide) with { MetresPerUnit = 1 }).Fit();

        // The 100-year level of daily exponential values is 0.03 × ln(36,500) above their base.
        var forecast = Forecast.Of(fit);
        Assert.Equal(Rise, fit.Model.Parameters.ThresholdSlope!.Value, 0.0015);
        Assert.Null(fit.Model.Parameters.RateSlope);
        Assert.Equal(1 + (0.03 * Math.Log(36_500)) + (70 * Rise), forecast.Level(0.01, 2071), 0.08);
        Assert.True(
            forecast.PredictiveFailure(Capacity.Of(1.8), 2080, 1) > 5 * forecast.PredictiveFailure(Capacity.Of(1.8), 2041, 1)
        );
    }
}
