using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Accounts;

public class FitAccountTests
{
    /// <summary>40 years from 1951, with a gap in 1970 and 1971, and one value of each awkward kind.</summary>
    private static readonly ObservationRecord Awkward = Records
        .Annual(Records.Floods(40))
        .Without("1970")
        .Without("1971")
        .With([
            new Observation
            {
                Year = 1931,
                Value = 9000,
                Codes = "7",
            },
            new Observation
            {
                Year = 1940,
                Value = 900,
                Codes = "7",
            },
            new Observation { Year = 1955, Value = 0 },
            new Observation { Year = 1956, Value = 3 },
            new Observation
            {
                Year = 1957,
                Value = 2500,
                Codes = "8",
            },
            new Observation
            {
                Year = 1995,
                Value = 2000,
                Codes = "O",
            },
        ]);

    [Theory]
    [InlineData(null, "1931 historic, 1940 left-out, 1955 zero, 1956 low-outlier, 1957 censored, 1995 left-out")]
    [InlineData(
        Method.Bulletin17c,
        "1931 historic, 1940 left-out, 1955 low-outlier, 1956 low-outlier, 1957 censored, 1995 left-out"
    )]
    [InlineData(Method.Moments, "1931 left-out, 1940 left-out, 1955 zero, 1957 gauged, 1995 left-out")]
    public void Each_value_that_is_not_simply_fitted_is_listed(Method? method, string expected)
    {
        var account = FitReport.Of(Awkward.Request(new() { Method = method }, Hazard.River)).Account;
        var listed = account.Values.Select(value => $"{value.Year} {Names.Of(value.Treatment)}").ToList();
        Assert.All(expected.Split(", "), entry => Assert.Contains(entry, listed));
        Assert.Contains(new YearSpan(1970, 1971), account.Gaps);
        Assert.StartsWith("38 gauged", account.Statements.Single(each => each.Topic == "Years used").Text);
    }

    [Theory]
    [InlineData(1900, true)]
    [InlineData(1955, false)]
    public void A_peak_that_is_the_highest_since_an_ungauged_year_is_pointed_out(int since, bool isExpected)
    {
        var gauged = Records.Annual(Records.Floods(40));
        var record = gauged.With([gauged.Find("1979")! with { Value = 9000, HighestSince = since }]);
        var account = FitReport.Of(record.Request(new() { Method = Method.Bulletin17c })).Account;
        Assert.Equal(isExpected, account.Values.Any(value => value.Reason!.Contains("highest since", StringComparison.Ordinal)));
    }

    /// <summary>The account is worked out after the fit, so this checks it against what the fit really does.</summary>
    [Fact]
    public void A_value_moves_the_fit_unless_the_account_says_that_it_cannot()
    {
        foreach (var method in new Method?[] { null, Method.Bulletin17c })
        {
            var request = Awkward.Request(new() { Method = method }, Hazard.River);
            var fit = request.Fit();
            foreach (
                var value in SiteDiagnostics
                    .Of(request, fit)
                    .Frequency!.Values.Select(each => each.Entry)
                    .Where(value => value.Value > 0)
            )
            {
                var nudged = Awkward.With([Awkward.Find($"{value.Year}")! with { Value = value.Value * (1 - 1e-4) }]);
                var moves =
                    Math.Abs(
                        (request with { Record = nudged }).Fit().Model.Parameters.Scale!.Value - fit.Model.Parameters.Scale!.Value
                    ) > 1e-9;
                Assert.True(moves != value.Treatment is Treatment.LeftOut or Treatment.LowOutlier, $"{method}: {value}");
            }
        }
    }

    [Fact]
    public void The_account_names_the_neighbours_and_gives_the_levels_without_change()
    {
        var sites = PooledSite.Pool([
            .. Enumerable
                .Range(1, 7)
                .Select(seed => new PooledSite(
                    $"s{seed}",
                    Records.Annual(Records.Floods(50, seed)).Request(hazard: Hazard.River) with
                    {
                        Unit = "cfs",
                    }
                )),
        ]);
        var account = FitReport.Of(sites[0].Request).Account;
        var stationary = FitReport.Of(
            sites[0].Request with
            {
                Specification = new() { Trend = TrendForm.None },
            },
            new() { ReturnPeriods = [100] }
        );

        Assert.Equal(["s2", "s3", "s4", "s5", "s6", "s7"], account.Neighbours);
        Assert.Matches(
            "from [0-9,]+ cfs in 1951 to [0-9,]+ cfs in 2000",
            account.Statements.Single(each => each.Topic == "Change").Text
        );
        var without = account.Levels.Single(row => row.Name == "without change").Levels.Single(level => level.Period == 100);
        Close.Relative(stationary.ReturnLevels[0].Level, without.Level, 1e-9);
    }

    [Fact]
    public void The_frequency_plot_has_the_other_methods_and_ranks_a_historic_flood_among_all_its_years()
    {
        var request = Awkward.Request(hazard: Hazard.River);
        var frequency = SiteDiagnostics.Of(request, request.Fit(), PlottingPosition.Weibull).Frequency!;

        // It is the only flood over its threshold in 38 gauged years, its own year, and 19 ungauged ones.
        Assert.Equal(1 / 58.0 / 2, frequency.Values.Single(value => value.Entry.Year == 1931).Exceedance!.Value, 1e-12);
        Assert.Equal(["Bulletin 17C", "stationary"], frequency.Others.Select(curve => curve.Name));
    }

    [Fact]
    public void A_specification_is_put_into_words() =>
        Assert.Equal(
            "method mle, distribution gev, trend location, from 1950",
            new ModelSpecification
            {
                Method = Method.Mle,
                Distribution = Distribution.Gev,
                Trend = TrendForm.Location,
                FirstYear = 1950,
            }.Describe()
        );
}
