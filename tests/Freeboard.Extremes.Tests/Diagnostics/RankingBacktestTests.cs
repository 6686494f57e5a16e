using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Formats;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Diagnostics;

/// <summary>The limits here are the targets in docs/validation.md.</summary>
public class RankingBacktestTests
{
    private static List<PooledSite> Rivers() => Records.SharedSites("usgs-portfolio", "peaks.csv", Hazard.River);

    private static List<PooledSite> Tides() => Records.SharedSites("tide-portfolio", "series.csv", Hazard.Tide);

    [Fact]
    public void On_rivers_both_ends_of_the_ranking_come_true()
    {
        var ranking = RankingBacktest.Run(Rivers(), [1975, 1990]);

        Assert.InRange(ranking.All, 0.78, 1.2);
        Assert.InRange(ranking.Riskiest, 0.8, 1.25);
        Assert.InRange(ranking.Safest, 0.7, 1.3);
        Assert.InRange(ranking.LogLoss, 0, 0.1280);
    }

    [Fact]
    public void At_tide_gauges_both_ends_come_true_and_mean_sea_levels_help()
    {
        var options = new ReadOptions { Table = TableKind.MeanSeaLevel };
        var means = DataFile
            .Read(SharedData.PathOf("tide-portfolio/mean-sea-level.csv"), options)
            .MeanSeaLevels.ToDictionary(row => row.Item.Site, row => row.Item.Levels.Levels);
        var informed = Tides()
            .ConvertAll(site => site with { Request = site.Request with { MeanSeaLevels = means.GetValueOrDefault(site.Site) } });

        RankingBacktest[] rankings = [RankingBacktest.Run(Tides(), [1975, 1995]), RankingBacktest.Run(informed, [1975, 1995])];

        Assert.All(rankings, ranking =>
        {
            Assert.InRange(ranking.All, 0.85, 1.2);
            Assert.InRange(ranking.Riskiest, 0.65, 1.3);
            Assert.InRange(ranking.Safest, 0.6, 1.6);
            Assert.InRange(ranking.LogLoss, 0, 0.2140);
        });
        Assert.True(rankings[1].LogLoss < rankings[0].LogLoss);
    }

    [Fact]
    public void Rain_in_the_north_east_is_not_underrated_by_more_than_the_target()
    {
        var ranking = RankingBacktest.Run(Records.SharedSites("rain-northeast", "series.csv", Hazard.Rain), [1990]);

        Assert.InRange(ranking.All, 0, 1.6);
        Assert.InRange(ranking.Safest, 0, 1.5);
        Assert.InRange(ranking.LogLoss, 0, 0.2770);
    }

    [Fact]
    public void Hourly_rain_in_Texas_comes_true()
    {
        var ranking = RankingBacktest.Run(Records.SharedSites("rain-texas-hourly", "series.csv", Hazard.Rain), [1980, 1995]);

        Assert.InRange(ranking.All, 0.85, 1.2);
        Assert.InRange(ranking.LogLoss, 0, 0.1565);
    }

    /// <summary>These figures were found by another program, and so check the backtest itself.</summary>
    [Fact]
    public void The_stationary_fits_of_rivers_score_as_they_did_in_an_independent_backtest()
    {
        var stationary = new ModelSpecification { Trend = TrendForm.None };
        var sites = Rivers().ConvertAll(site => site with { Request = site.Request with { Specification = stationary } });

        var ranking = RankingBacktest.Run(sites, [1975, 1990]);

        Assert.Equal(0.90, ranking.All, 0.01);
        Assert.Equal(0.88, ranking.Riskiest, 0.01);
        Assert.Equal(1.18, ranking.Safest, 0.02);
        Assert.Equal(0.1290, ranking.LogLoss, 0.0002);
    }

    [Fact]
    public void No_fit_sees_past_the_split_and_only_twenty_years_are_scored()
    {
        var sites = Enumerable
            .Range(1, 8)
            .Select(seed => new PooledSite(
                $"{seed}",
                Records.Annual([.. Records.Floods(40, seed), .. Enumerable.Repeat(1e9, 30)]).Request()
            ));

        var ranking = RankingBacktest.Run([.. sites], [1990]);

        Assert.Equal((8, 8 * 3 * 2, 8 * 3 * 20), (ranking.Sites, ranking.Rows, ranking.Exceedances));
        Assert.All(ranking.Groups, group => Assert.InRange(group.Promised, 0, 0.25));
    }

    [Theory]
    [InlineData(1960)]
    [InlineData(2015)]
    public void A_split_without_enough_years_on_each_side_is_refused(int split)
    {
        PooledSite[] sites = [new("a", Records.Annual(Records.Floods(70)).Request())];

        Assert.Equal("split", Assert.Throws<InvalidInputException>(() => RankingBacktest.Run(sites, [split])).Field);
    }
}
