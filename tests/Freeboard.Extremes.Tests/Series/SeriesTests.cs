using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Series;

public class SeriesTests
{
    [Theory]
    [InlineData(YearBasis.Calendar, 2001)]
    [InlineData(YearBasis.Water, 2002)]
    [InlineData(YearBasis.UkWater, 2001)]
    public void An_October_flood_belongs_to_the_year_of_its_basis(YearBasis basis, int year)
    {
        var record = ObservationRecord.Empty(SeriesKind.Daily, basis).With([new Observation { Date = "2001-10-05", Value = 9 }]);
        Assert.Equal([new YearValue(year, 9)], record.AnnualExtremes(new() { Coverage = 0 }));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(5000, 4)]
    public void An_incomplete_year_counts_only_if_it_holds_a_large_flood(double flood, int years) =>
        Assert.Equal(years, Records.Daily((3 * 365) + 20, day => day < 3 * 365 ? day : flood).AnnualExtremes().Count);

    [Fact]
    public void A_long_year_of_readings_gives_back_what_was_put_in_through_additions_and_removals()
    {
        Observation Reading(int step) =>
            new()
            {
                Year = 2001,
                Date = $"{new DateTime(2001, 1, 1).AddMinutes(5 * step):yyyy-MM-ddTHH:mm}",
                Value = step,
                Flags = step is > 3_500 and < 3_600 ? "estimated" : null,
            };
        var readings = Enumerable.Range(0, 4_000).Select(Reading).ToList();

        var record = ObservationRecord.Empty(SeriesKind.Hourly).With(readings[..3_000]).With(readings[3_000..]);
        Assert.Equal(readings, record.All);

        readings[7] = readings[7] with { Value = null };
        record = record.With([readings[7]]).Without(readings[9].Date!);
        readings.RemoveAt(9);
        Assert.Equal(readings, record.All);
        Assert.Equal(readings[3_550], record.Find(readings[3_550].Date!));
    }

    [Fact]
    public void Totals_and_lowest_means_span_the_new_year_but_no_gap()
    {
        var record = Records.Daily(730, day => day switch
            {
                364 or 365 or 500 or 502 => 10,
                501 => null,
                100 or 101 => 0,
                _ => 1,
            });
        Assert.Equal([11.0, 20], record.AnnualExtremes(new() { DurationHours = 48 }).Select(year => year.Value));
        Assert.Equal(
            0.5,
            record
                .AnnualExtremes(
                    new()
                    {
                        DurationHours = 96,
                        Average = true,
                        Minima = true,
                    }
                )[0]
                .Value
        );
    }

    [Theory]
    [InlineData(0, new double[] { 40, 60, 50, 45 })]
    [InlineData(3, new double[] { 60, 45 })]
    [InlineData(4, new double[] { 60 })]
    public void Close_exceedances_are_one_event_with_their_peak(double separation, double[] expected)
    {
        var record = Records.Daily(30, day => day switch
            {
                5 => 40,
                6 => 60,
                8 => 50,
                11 => 45,
                20 => 35,
                _ => 0,
            });
        Assert.Equal(expected, new EventSeries(record, new() { SeparationDays = separation }).Over(35).Select(each => each.Size));
    }

    [Fact]
    public void A_new_day_leaves_the_work_on_earlier_years_in_place()
    {
        var record = Records.Daily(3650, day => day % 97);
        var summaries = record.Blocks.Select(block => block.Summary).ToList();
        var next = record.With([new Observation { Date = "2010-12-31", Value = 500 }]);
        Assert.Equal(500, next.AnnualExtremes()[^1].Value);
        Assert.Equal(9, next.Blocks.Zip(summaries).Count(pair => ReferenceEquals(pair.First.Summary, pair.Second)));
    }

    [Fact]
    public void Depths_never_fall_with_duration_even_where_separate_fits_cross()
    {
        var raised = 0;
        for (var seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            var record = Records.Daily(25 * 365, _ =>
                random.Next(60) == 0 ? 10 * Math.Pow(random.NextDouble(), -0.4) : random.NextDouble()
            );
            var depths = DurationCurves.Of(record.Request(new() { Method = Method.Lmoments }), [120, 24, 48], [2, 1000]);
            raised += depths.Count(depth => depth.Raised);
            foreach (var curve in depths.GroupBy(depth => depth.Period))
            {
                Assert.Equal([24.0, 48, 120], curve.Select(depth => depth.Hours));
                Assert.Equal(curve.Select(depth => depth.Depth).Order(), curve.Select(depth => depth.Depth));
                Assert.Equal(curve.Select(depth => depth.Predictive).Order(), curve.Select(depth => depth.Predictive));
            }
        }

        Assert.NotEqual(0, raised);
    }
}
