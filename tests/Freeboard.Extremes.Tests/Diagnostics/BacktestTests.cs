using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Diagnostics;

public class BacktestTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void On_real_gauges_the_default_keeps_its_promise_and_scores_no_worse_than_the_usual_methods(bool located)
    {
        var sites = Records
            .SharedSites("usgs-portfolio", "peaks.csv", Hazard.River)
            .Select(site => located ? site : site with { Latitude = null, Longitude = null });
        var scores = Backtest.Run([.. sites], new() { Split = 1990 }).Scores.ToDictionary(score => (score.Method, score.Period));

        Assert.InRange(scores[("default", 10)].Ratio, 0.90, 1.15);
        Assert.InRange(scores[("default", 100)].Ratio, 0.75, 1.30);

        // These two were found independently, and so check the backtest itself.
        Assert.Equal(1.7, scores[("gev lmoments", 100)].Ratio, 0.05);
        Assert.Equal(2.3, scores[("log-pearson3 moments", 100)].Ratio, 0.05);
        Assert.All(scores.Values.Where(score => score.Method is "gev lmoments" or "log-pearson3 moments"), rival =>
        {
            Assert.True(scores[("default", rival.Period)].QuantileScore <= rival.QuantileScore);
            Assert.True(scores[("default", rival.Period)].LogQuantileScore <= rival.LogQuantileScore);
        });
    }

    [Fact]
    public void No_fit_sees_past_the_split()
    {
        var random = new Random(1);
        var sites = Enumerable
            .Range(0, 8)
            .Select(site => new PooledSite(
                $"{site}",
                Records.Annual([.. Records.Gev(random, 40, 100, 20, 0.1), .. Records.Gev(random, 20, 1e5, 20, 0.1)]).Request()
            ));
        Assert.All(Backtest.Run([.. sites], new() { Split = 1990 }).Scores, score => Assert.Equal(160, score.Observed));
    }
}
