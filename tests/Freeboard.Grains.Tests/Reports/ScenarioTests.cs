using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Tests.Support;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Reports;

public class ScenarioTests(Databases databases)
{
    private const double Wall = 18;
    private const int Years = 20;

    private readonly Book book = new(databases.Shared);

    [Fact]
    public Task A_magnification_compounds_by_decade() =>
        ExpectAsync(new Adjustment { From = From + 5, MagnificationPerDecade = 1.1 }, year =>
            Exceedance(Wall / Math.Pow(1.1, Math.Max(0, year - 5) / 10.0))
        );

    [Fact]
    public Task Factors_grow_until_their_year() =>
        ExpectAsync(
            new Adjustment
            {
                From = From,
                ReachedBy = From + 10,
                FrequencyFactor = 2,
                IntensityFactor = 1.2,
            },
            year => 1 - Math.Pow(1 - Exceedance(Wall / (1 + (0.02 * Math.Min(year, 10)))), 1 + (0.1 * Math.Min(year, 10)))
        );

    [Fact]
    public Task An_added_path_is_converted_to_the_unit_of_the_site() =>
        ExpectAsync(
            new Adjustment
            {
                AddedPath = new() { Unit = "ft", Points = [new(From, 1), new(From + 100, 11)] },
            },
            year => Exceedance(Wall - (0.3048 * (1 + (0.1 * year))))
        );

    [Fact]
    public Task A_rebased_path_adds_only_the_rise_since_the_year_of_the_model() =>
        ExpectAsync(
            new Adjustment
            {
                AddedPath = new()
                {
                    Unit = "cm",
                    Rebase = true,
                    Points = [new(From - 30, 0), new(From + 70, 100)],
                },
            },
            year => Exceedance(Wall - (0.01 * year))
        );

    [Fact]
    public Task A_trend_stops_in_its_year() =>
        ExpectAsync(
            new Adjustment { TrendStops = From + 8 },
            year => Exceedance(Wall - (0.1 * Math.Min(year, 8))),
            Gumbel with
            {
                Parameters = Gumbel.Parameters with { LocationSlope = 0.1 },
            }
        );

    [Fact]
    public async Task A_projection_is_put_on_the_baseline_of_the_observed_covariate()
    {
        static YearValue[] Line(int first, int count, double offset) =>
            [.. Enumerable.Range(first, count).Select(year => new YearValue(year, offset + (0.05 * (year - From))))];
        await book.Cluster.Catalog.DefineCovariate(
            new Covariate { Name = book.Id("warming"), Points = Line(2000, 25, 0) },
            Tester
        );

        await ExpectAsync(
            new Adjustment
            {
                CovariatePath = new() { Covariate = book.Id("warming"), Points = Line(2015, 80, 0.3) },
            },
            year => Exceedance(Wall - (2 * 0.05 * year)),
            Gumbel with
            {
                Covariates = [new CovariateEffect(book.Id("warming"), Location: 2)],
            }
        );
    }

    [Fact]
    public async Task Dependence_between_events_makes_their_count_negative_binomial()
    {
        var storms = new HazardModel
        {
            Kind = ModelKind.EventProcess,
            ReferenceYear = From,
            Parameters = new() { Rate = 0.5, Scale = 4 },
        };
        await book.DeclareAsync("a", storms);
        await book.AssetAsync("a", "wall", new Asset { Capacity = Wall });

        var report = await book.ReportAsync(Years, await book.ScenarioAsync(new Adjustment { Dependence = 0.1 }));

        // The generating function of a Yule process, at the chance that one event stays below the wall.
        Assert.Equal(
            1 - Math.Pow(1 + (Math.Exp(-Wall / 4) * (Math.Exp(0.1 * 0.5 * Years) - 1)), -1 / 0.1),
            report.ExpectedFailures,
            1e-7
        );
    }

    [Fact]
    public async Task A_scenario_touches_the_sites_it_selects_and_names_those_it_cannot_change()
    {
        var coast = new Dictionary<string, string> { ["zone"] = "coast" };
        await book.DeclareAsync("inland");
        await book.DeclareAsync(
            "port",
            details: new SiteDetails
            {
                Hazard = Hazard.Tide,
                Unit = "m",
                Tags = coast,
            }
        );
        await book.DeclareAsync(
            "river",
            details: new SiteDetails
            {
                Hazard = Hazard.River,
                Unit = "m3/s",
                Tags = coast,
            }
        );
        foreach (var site in new[] { "inland", "port", "river" })
        {
            await book.AssetAsync(site, site, new Asset { Capacity = Wall });
        }

        var current = await book.ReportAsync(1);
        var report = await book.ReportAsync(
            1,
            await book.ScenarioAsync(
                new Adjustment
                {
                    Tags = coast,
                    AddedPath = new() { Unit = "m", Points = [new(From, 1)] },
                }
            )
        );

        Assert.Equal(
            [Exceedance(Wall), Exceedance(Wall - 1), Exceedance(Wall)],
            report.Assets.Select(asset => asset.FailureProbability),
            Near
        );
        Assert.Equal(book.Id("river"), Assert.Single(report.NotApplied).Site);
        Assert.Equal(current.Sites, report.Sites);
        Assert.Contains(current.Warnings, warning => warning.Contains("sea"));
        Assert.DoesNotContain(report.Warnings, warning => warning.Contains("sea"));
    }

    [Fact]
    public async Task A_changed_scenario_is_a_new_version_and_the_old_one_still_answers()
    {
        await book.DeclareAsync("a");
        await book.AssetAsync("a", "wall", new Asset { Capacity = Wall });
        static Adjustment Rise(double metres) =>
            new()
            {
                AddedPath = new() { Unit = "m", Points = [new(From, metres)] },
            };
        var name = await book.ScenarioAsync(Rise(1));
        await book.ScenarioAsync(Rise(1));
        var first = await book.ReportAsync(1, name);

        await book.ScenarioAsync(Rise(2));

        var reports = await Task.WhenAll(
            book.ReportAsync(1, name),
            book.ReportAsync(1, $"{name}@1"),
            book.ReportAsync(1, name, first.AsOf)
        );
        Assert.Equal([2, 1, 1], reports.Select(report => report.ScenarioVersion));
        Assert.Equal(
            [Exceedance(Wall - 2), Exceedance(Wall - 1), Exceedance(Wall - 1)],
            reports.Select(report => report.ExpectedFailures),
            Near
        );
    }

    [Fact]
    public async Task A_fitted_trend_is_held_continued_or_dropped()
    {
        var peaks = Peaks(slope: 0.02);
        await book.GaugeAsync("a", peaks);
        await book.Site("a")
            .Specify(
                new()
                {
                    Distribution = Distribution.Lognormal,
                    Method = Method.Mle,
                    Trend = TrendForm.Location,
                },
                Tester
            );
        await book.AssetAsync("a", "wall", new Asset { Capacity = 500 });
        double[] years = [.. peaks.Select(peak => (double)peak.Year!)],
            logs = [.. peaks.Select(peak => Math.Log(peak.Value!.Value))];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(years, logs);
        double Expected(Func<double, double> mean, int year) =>
            1
            - MathNet.Numerics.Distributions.Normal.CDF(
                mean(year),
                Math.Sqrt(years.Zip(logs, (x, y) => Math.Pow(y - mean(x), 2)).Average()),
                Math.Log(500)
            );

        var reports = await Task.WhenAll(book.ReportAsync(1), book.ReportAsync(1, "trend"), book.ReportAsync(1, "stationary"));

        Assert.Equal(Expected(year => intercept + (slope * year), 2019), reports[0].BestFitExpectedFailures, 1e-5);
        Assert.Equal(Expected(year => intercept + (slope * year), From), reports[1].BestFitExpectedFailures, 1e-5);
        Assert.Equal(Expected(_ => logs.Average(), From), reports[2].BestFitExpectedFailures, 1e-5);
        Assert.Equal(reports[1].ExpectedFailures, reports[0].TrendExpectedFailures!.Value, 1e-12);
    }

    [Fact]
    public async Task A_new_version_of_a_covariate_refits_only_the_sites_that_use_it()
    {
        Task DefineAsync(double slope) =>
            book.Cluster.Catalog.DefineCovariate(
                new Covariate
                {
                    Name = book.Id("x"),
                    Points = [.. Enumerable.Range(1960, 65).Select(year => new YearValue(year, slope * (year - 2000)))],
                },
                Tester
            );
        await DefineAsync(0.01);
        await book.GaugeAsync("uses", Peaks(slope: 0.02));
        await book.GaugeAsync("other", Peaks());
        await book.Site("uses")
            .Specify(
                new()
                {
                    Distribution = Distribution.Lognormal,
                    Method = Method.Mle,
                    LocationCovariates = [book.Id("x")],
                },
                Tester
            );
        var before = (await book.Site("uses").Describe(null)).Model!.Covariates![0].Location;

        await DefineAsync(0.02);

        Assert.Equal([book.Id("uses")], await book.Cluster.PortfolioIndex.SitesUsing(book.Id("x")));
        Assert.Equal(1, (await book.Site("uses").FollowCovariates(Tester)).Events);
        Assert.Equal(0, (await book.Site("other").FollowCovariates(Tester)).Events);
        Assert.Equal(before / 2, (await book.Site("uses").Describe(null)).Model!.Covariates![0].Location, 1e-4);
    }

    [Fact]
    public async Task A_covariate_model_has_one_level_for_this_year_and_says_what_it_leaves_out()
    {
        var path = Enumerable.Range(1960, 64).Select(year => new YearValue(year, 0.02 * (year - 2000)));
        await book.Cluster.Catalog.DefineCovariate(new Covariate { Name = book.Id("x"), Points = [.. path] }, Tester);
        await book.GaugeAsync("a", Peaks(slope: 0.02));
        await book.Site("a").Specify(new() { LocationCovariates = [book.Id("x")] }, Tester);
        var level = (await book.Site("a").Describe(null)).ReturnLevels.Single(each => each.Period == 100).Level;
        await book.AssetAsync("a", "wall", new Asset { Capacity = level });

        var report = await book.ReportAsync(1);

        Assert.Equal(0.01, report.BestFitExpectedFailures, 1e-9);
        Assert.Null(report.TrendExpectedFailures);
        Assert.Contains(report.Warnings, warning => warning.Contains("does not cover all the years"));
        Assert.Contains((await book.ObserveAsync("a", 2025, 500)).Warnings, warning => warning.Contains("left out"));
    }

    [Fact]
    public async Task An_added_path_stands_for_the_trend_and_warns_where_it_ends()
    {
        await book.GaugeAsync("a", Peaks(slope: 0.02));
        await book.AssetAsync("a", "wall", new Asset { Capacity = 600 });
        var scenario = await book.ScenarioAsync(
            new Adjustment
            {
                AddedPath = new() { Unit = "m3/s", Points = [new(2020, 0), new(From + 9, 50)] },
            }
        );

        var (within, beyond) = (await book.ReportAsync(10, scenario), await book.ReportAsync(11, scenario));

        Assert.Null(within.TrendExpectedFailures);
        Assert.DoesNotContain(within.Warnings, warning => warning.Contains("does not cover all the years"));
        Assert.Contains(beyond.Warnings, warning => warning.Contains("does not cover all the years"));
    }

    [Theory]
    [InlineData("adjustments[0]", "{}")]
    [InlineData("adjustments[0].from", """{"magnificationPerDecade": 1.1}""")]
    [InlineData("adjustments[0].magnificationPerDecade", """{"from": 2030, "magnificationPerDecade": -1}""")]
    [InlineData("adjustments[0].magnificationPerDecade", """{"from": 2030, "magnificationPerDecade": 5}""")]
    [InlineData("adjustments[0].intensityFactor", """{"from": 2030, "intensityFactor": 20, "reachedBy": 2060}""")]
    [InlineData("adjustments[0].intensityFactor", """{"from": 2030, "intensityFactor": 0.2, "reachedBy": 2060}""")]
    [InlineData("adjustments[0].frequencyFactor", """{"from": 2030, "frequencyFactor": 10, "reachedBy": 2060}""")]
    [InlineData("adjustments[0].reachedBy", """{"from": 2030, "frequencyFactor": 2, "reachedBy": 2020}""")]
    [InlineData("adjustments[0].addedPath.unit", """{"addedPath": {"points": [{"year": 2030, "value": 1}]}}""")]
    [InlineData("adjustments[0].addedPath.path", """{"addedPath": {"path": "nothing", "unit": "m"}}""")]
    public Task An_invalid_scenario_is_refused_by_field(string field, string json) =>
        RefusedAsync(field, () => book.ScenarioAsync(JsonSerializer.Deserialize<Adjustment>(json, FreeboardJson.Options)!));

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-10;

    /// <param name="expected">The chance of failure, by years since the start of the window.</param>
    private async Task ExpectAsync(Adjustment adjustment, Func<int, double> expected, HazardModel? model = null)
    {
        await book.DeclareAsync("a", model);
        await book.AssetAsync("a", "wall", new Asset { Capacity = Wall });
        var scenario = await book.ScenarioAsync(adjustment);

        var comparison = await book.Cluster.PortfolioIndex.Compare(
            book.Portfolio,
            new ReportQuery { From = From, Years = Years },
            [scenario]
        );

        var chances = Enumerable.Range(0, Years).Select(expected).ToList();
        Assert.Equal(chances, comparison.Scenarios[0].Years.Select(year => year.ExpectedFailures), Near);
        Assert.Equal(
            1 - chances.Aggregate(1.0, (stands, chance) => stands * (1 - chance)),
            (await book.ReportAsync(Years, scenario)).ExpectedFailures,
            1e-10
        );
    }
}
