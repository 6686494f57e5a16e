using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Grains.Tests.Support;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Reports;

public class SiteProjectionTests(Databases databases)
{
    private readonly Book book = new(databases.Shared);

    [Fact]
    public async Task A_tide_site_takes_the_path_of_its_id_or_else_of_a_gauge_that_is_near_enough()
    {
        // A tenth of a degree of latitude is 11.1 km.
        var local = new LocalPaths
        {
            WithinKm = 30,
            Years = [2000, 2100],
            Gauges = [new("South", 40, -70, [0, 100]) { Id = book.Id("named") }, new("North", 45, -70, [0, 200])],
        };
        var path = new AddedPath
        {
            Local = local,
            Unit = "cm",
            Rebase = true,
        };
        var scenario = await book.ScenarioAsync(new Adjustment { Hazard = Hazard.Tide, AddedPath = path });
        async Task<SiteView> InAsync(string site, double latitude, Hazard hazard = Hazard.Tide)
        {
            await book.DeclareAsync(
                site,
                details: new()
                {
                    Hazard = hazard,
                    Unit = "m",
                    Latitude = latitude,
                    Longitude = -70,
                }
            );
            await book.AssetAsync(site, $"{site}-wall", new Asset { Capacity = 20 });
            return await book.Site(site).Project(scenario, From + 50, null);
        }

        SiteView[] sites =
        [
            await InAsync("named", 45),
            await InAsync("near", 45.2),
            await InAsync("far", 45.4),
            await InAsync("river", 45, Hazard.River),
        ];

        Assert.Equal([0.5, 1, 0, 0], sites.Select(site => Math.Round(Level100(site) - LevelOf(0.01), 6)));
        Assert.Equal(Exceedance(19), sites[1].Assets[0].AnnualProbability!.Value, 1e-9);
        Assert.Equal(
            ["", CautionCodes.DistantScenarioGauge, CautionCodes.ScenarioNotApplied, ""],
            sites.Select(site => string.Concat(site.Cautions.Select(caution => caution.Code)))
        );
        Assert.Contains("No adjustment", Assert.Single(sites[3].ScenarioNotes));
        Assert.Contains("44 km away", Assert.Single((await book.ReportAsync(scenario: scenario)).NotApplied).Reason);
    }

    [Fact]
    public async Task A_fitted_trend_runs_past_the_record_only_where_the_scenario_says_so()
    {
        await book.GaugeAsync("a", Peaks(slope: 0.02));
        await book.Site("a")
            .Specify(
                new()
                {
                    Distribution = Distribution.Gumbel,
                    Trend = TrendForm.Location,
                    Method = Method.Mle,
                },
                Tester
            );
        var today = await book.Site("a").Describe(null);

        var (held, continued) = (
            await book.Site("a").Project(null, 2119, null),
            await book.Site("a").Project("trend", 2119, null)
        );

        Assert.Equal(Level100(today), Level100(held), 1e-6);
        Assert.Equal(100 * today.Model!.Parameters.LocationSlope!.Value, Level100(continued) - Level100(held), 1e-6);
        Assert.All(continued.ReturnLevels, level => Assert.InRange(level.Level, level.Lower!.Value, level.Upper!.Value));
        await RefusedAsync("scenario", () => book.Site("a").Project("none", null, null));
        await RefusedAsync("year", () => book.Site("a").Project(null, 99_999, null));
    }

    private static double Level100(SiteView site) => site.ReturnLevels.Single(level => level.Period == 100).Level;
}
