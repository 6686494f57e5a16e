using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using static Freeboard.Extremes.Cautions.CautionCodes;

namespace Freeboard.Extremes.Tests.Cautions;

public class CautionTests
{
    private static FittedModel River(IEnumerable<double> values) => Records.Annual(values).Fit(hazard: Hazard.River);

    private static List<string> CodesOf(IEnumerable<Caution> cautions) => [.. cautions.Select(caution => caution.Code)];

    [Fact]
    public void Few_sound_records_get_any_caution()
    {
        var cautioned = Enumerable.Range(1, 500).Count(seed => River(Records.Floods(60, seed)).Cautions.Count > 0);

        Assert.InRange(cautioned, 0, 15);
    }

    [Theory]
    [InlineData(2020, false)]
    [InlineData(2021, true)]
    public void A_record_is_stale_once_it_has_ended_over_ten_years_ago(int year, bool isStale)
    {
        var endingIn2010 = River(Records.Floods(60));

        Assert.Equal(isStale, CodesOf(FitCautions.Of(endingIn2010, year)).Contains(StaleRecord));
    }

    [Theory]
    [InlineData(29, true)]
    [InlineData(30, false)]
    public void A_record_is_short_under_thirty_years(int years, bool isShort) =>
        Assert.Equal(isShort, CodesOf(River(Records.Floods(years)).Cautions).Contains(ShortRecord));

    [Theory]
    [InlineData("6", RegulatedRecord)]
    [InlineData("C", UrbanisedRecord)]
    [InlineData("3", DoubtfulValues)]
    [InlineData("O", ValuesLeftOut)]
    public void A_peaks_code_gives_its_caution(string codes, string expected)
    {
        var record = Records
            .Annual(Records.Floods(60))
            .With([
                new Observation
                {
                    Year = 2011,
                    Value = 1000,
                    Codes = codes,
                },
            ]);

        Assert.Equal([expected], CodesOf(record.Fit(hazard: Hazard.River).Cautions));
    }

    [Fact]
    public void Many_zeros_are_counted()
    {
        var fit = River(Records.Floods(60).Select((value, year) => year % 6 == 0 ? 0 : value));

        Assert.Contains("10 of 60 years", Assert.Single(fit.Cautions, caution => caution.Code == ManyZeros).Message);
    }

    [Fact]
    public void A_step_is_dated_and_a_steady_trend_is_seldom_taken_for_one()
    {
        var dammed = River(Records.Floods(70).Select((value, year) => year < 35 ? 30 * value : value));
        var mistaken = Enumerable
            .Range(1, 200)
            .Select(seed => River(Records.Floods(70, seed).Select((value, year) => value * Math.Exp(0.04 * year))))
            .Count(fit => CodesOf(fit.Cautions).Contains(StepChange));

        Assert.Contains("jumps in 1986", Assert.Single(dammed.Cautions, caution => caution.Code == StepChange).Message);
        Assert.Contains(TrendLowersRisk, CodesOf(dammed.Cautions));
        Assert.InRange(mistaken, 0, 30);
    }

    [Fact]
    public void A_fit_that_its_last_years_contradict_says_which_way()
    {
        var fit = River(Records.Floods(100).Select((value, year) => year >= 86 && year % 2 == 0 ? 10_000 + value : value));

        Assert.Contains("risk is higher", Assert.Single(fit.Cautions, caution => caution.Code == RecentYearsDisagree).Message);
    }

    [Fact]
    public void A_named_trend_warns_of_correlated_years()
    {
        var record = Records.Annual(Records.Floods(70).Select((value, year) => year < 35 ? 30 * value : value));

        Assert.Contains(CorrelatedYears, CodesOf(record.Fit(new() { Trend = TrendForm.Location }, Hazard.River).Cautions));
    }

    [Fact]
    public void Only_a_capacity_far_beyond_the_record_is_cautioned()
    {
        var fit = River(Records.Floods(50));
        var forecast = Forecast.Of(fit);

        Assert.Null(FitCautions.OfCapacity(fit, forecast, forecast.Level(1e-3, 2000)));
        Assert.Equal(CapacityBeyondRecord, FitCautions.OfCapacity(fit, forecast, forecast.Level(1e-4, 2000))?.Code);
    }

    [Fact]
    public void Each_warning_is_the_start_of_its_caution_and_both_survive_storage()
    {
        var fit = River([0, 0, 0, .. Records.Floods(20)]);

        var stored = JsonSerializer.Deserialize<FittedModel>(
            JsonSerializer.Serialize(fit, FreeboardJson.Compact),
            FreeboardJson.Strict
        )!;

        Assert.Equal([ShortRecord, ManyZeros], CodesOf(stored.Cautions));
        Assert.All(stored.Cautions, (caution, index) => Assert.StartsWith($"{stored.Warnings[index]} ", caution.Message));
    }

    [Fact]
    public void A_fit_by_method_1_keeps_its_warnings_and_says_that_it_is_old()
    {
        var old = River(Records.Floods(20)) with
        {
            MethodVersion = 1,
            Cautions = [],
            Warnings = ["Short record: 20 years say little about rare events.", "Years affected by urbanisation: 3."],
        };

        Assert.Equal([OlderMethod, ShortRecord, OlderWarning], CodesOf(FitCautions.Of(old, 1975)));
    }
}
