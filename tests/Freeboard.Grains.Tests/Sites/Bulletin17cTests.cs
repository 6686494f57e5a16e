using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Simulations;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Sites;

public class Bulletin17cTests(Databases databases)
{
    private static readonly ModelSpecification Bulletin = new() { Method = Method.Bulletin17c };
    private readonly Book book = new(databases.Shared);

    [Fact]
    public async Task Thresholds_are_stored_as_events_and_move_only_a_fit_that_uses_them()
    {
        await book.GaugeAsync("a", Book.Peaks());
        var inputs = new Bulletin17cInputs
        {
            Thresholds = [new(1900, 1969, 700), new(1930, 1935, null)],
            Intervals = [new(1913, 900, 1200, Historic: true)],
            RegionalSkew = new(-0.1, 0.2),
        };

        Assert.Equal(3, (await book.Site("a").SetBulletin17c(inputs, Book.Tester)).Events);
        Assert.Equal(0, (await book.Site("a").SetBulletin17c(inputs, Book.Tester)).Events);
        await book.Site("a").Specify(Bulletin, Book.Tester);
        var before = await book.Site("a").Describe(null);
        await book.Site("a").SetBulletin17c(Bulletin17cInputs.None, Book.Tester);

        Assert.Equal((114, SkewOption.Weighted), (before.Fit!.Bulletin17c!.Years, before.Fit.Bulletin17c.SkewOption));
        Assert.Equal(50, (await book.Site("a").Describe(null)).Fit!.Bulletin17c!.Years);
        Assert.Equal(inputs.Thresholds, (await book.Site("a").Describe(before.ChangedAt)).Bulletin17c.Thresholds);
        var history = (await book.Site("a").History(new(), new())).Items;
        Assert.Contains(history, entry => entry.Summary == "Specified the model: method bulletin17c");
    }

    [Theory]
    [InlineData(1900, 1970, "The peak of 1970")]
    [InlineData(2020, 2999, "2999, which is still to come")]
    public async Task A_threshold_that_cannot_be_true_is_refused(int from, int to, string message)
    {
        var version = (await book.GaugeAsync("a", Book.Peaks())).Version;
        var inputs = new Bulletin17cInputs { Thresholds = [new(from, to, 5000)] };
        Assert.Contains(
            message,
            (await Book.RefusedAsync("thresholds", () => book.Site("a").SetBulletin17c(inputs, Book.Tester))).Message
        );
        Assert.Equal(version, (await book.Site("a").Describe(null)).Version);
    }

    [Fact]
    public async Task A_study_is_converted_to_the_sites_unit_and_does_not_replace_other_work_unasked()
    {
        await book.GaugeAsync("a", Book.Peaks());
        SiteImport Study(double cfs) =>
            new()
            {
                Study = new(
                    new() { Thresholds = [new(1900, 1969, cfs), new(1970, 2019, 0)] },
                    Bulletin with
                    {
                        LastYear = 2019,
                    },
                    "cfs"
                ),
            };

        await book.Site("a").Import(Study(30_000), Book.Tester);
        await Book.RefusedAsync("study", () => book.Site("a").Import(Study(40_000), Book.Tester));
        await book.ObserveAsync("a", 2020, 150);

        var site = await book.Site("a").Describe(null);
        Assert.Equal(30_000 * Math.Pow(0.3048, 3), site.Bulletin17c.Thresholds[0].Lower!.Value, 1e-6);
        Assert.Equal(2020, site.Fit!.LastYear);
    }

    [Theory]
    [InlineData(Method.Bulletin17c, null)]
    [InlineData(null, Distribution.Average)]
    public async Task Reports_scenarios_and_simulations_follow_the_fit(Method? method, Distribution? distribution)
    {
        await book.GaugeAsync("a", Book.Peaks());
        await book.Site("a").Specify(new() { Method = method, Distribution = distribution }, Book.Tester);
        var level = (await book.Site("a").Describe(null)).ReturnLevels.Single(each => each.Period == 50).Level;
        await book.AssetAsync("a", "wall", new Asset { Capacity = level });
        await book.AssetAsync("a", "twice", new Asset { Capacity = 2 * level });

        var report = await book.ReportAsync();
        var doubled = await book.ReportAsync(
            scenario: await book.ScenarioAsync(
                new Adjustment
                {
                    From = 2020,
                    ReachedBy = 2021,
                    IntensityFactor = 2,
                }
            )
        );
        var simulated = await book.SimulateAsync(
            new SimulationRequest
            {
                Years = 10,
                Trials = 30_000,
                Seed = 1,
                Dependence = SiteDependence.Independent,
            }
        );

        var tenYears = 1 - Math.Pow(0.98, 10);
        Assert.Equal(tenYears, report.Assets.Single(asset => asset.Id == book.Id("wall")).BestFit, 1e-6);
        Assert.Equal(tenYears, doubled.Assets.Single(asset => asset.Id == book.Id("twice")).BestFit, 1e-6);
        Assert.Equal(report.ExpectedFailures, simulated.Failures.Mean, 0.04 * report.ExpectedFailures);
    }

    [Fact]
    public async Task A_site_that_cannot_take_a_portfolios_specification_keeps_its_model()
    {
        await book.GaugeAsync("dammed", [.. Book.Peaks().Select(peak => peak with { Codes = "6" })]);
        await book.GaugeAsync("late", Book.Peaks());
        await book.Site("late").Specify(new() { FirstYear = 1990 }, Book.Tester);
        await book.DeclareAsync("declared");

        Assert.Contains("regulated", (await book.Site("dammed").Respecify(Bulletin, Book.Tester)).WhyKept);
        Assert.Contains("declared", (await book.Site("declared").Respecify(Bulletin, Book.Tester)).WhyKept);
        Assert.True((await book.Site("late").Respecify(Bulletin, Book.Tester)).Changed);

        Assert.Equal(Method.ExpectedMoments, (await book.Site("dammed").Describe(null)).Fit!.Method);
        Assert.Equal(30, (await book.Site("late").Describe(null)).Fit!.Bulletin17c!.Years);
    }

    [Fact]
    public async Task A_sites_choices_come_back_after_its_portfolio_has_had_another_method()
    {
        var choices = new Bulletin17cOptions { LowOutlierThreshold = 0, Confidence = 0.8 };
        await book.GaugeAsync("a", Book.Peaks());
        await book.Site("a").Specify(Bulletin with { Bulletin17c = choices }, Book.Tester);

        await book.Site("a").Respecify(ModelSpecification.Automatic, Book.Tester);
        await book.Site("a").Respecify(Bulletin, Book.Tester);

        Assert.Equal(choices, (await book.Site("a").Describe(null)).Specification!.Bulletin17c);
    }
}
