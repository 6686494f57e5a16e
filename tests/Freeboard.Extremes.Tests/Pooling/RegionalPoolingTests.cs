using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Pooling;

public class RegionalPoolingTests
{
    private static PoolMember Member(int number, double longitude, double shape, Hazard hazard = Hazard.Rain) =>
        new($"{number}", hazard, number % 7, longitude, new StationShape(Distribution.Gev, shape, 0.002));

    [Fact]
    public void A_site_hears_its_neighbours_of_the_same_hazard_and_not_itself()
    {
        PoolMember[] members =
        [
            Member(0, 179.5, 0.9),
            .. Enumerable.Range(1, 50).Select(number => Member(number, -179.5, 0.3)),
            .. Enumerable.Range(51, 50).Select(number => Member(number, 100, -0.1)),
            Member(101, 179.5, 0.9, Hazard.Tide),
        ];
        var estimates = RegionalPooling.Estimate(members);
        Assert.Equal(0.3, estimates[0]!.Shape, 0.02);
        Assert.Equal(-0.1, estimates[60]!.Shape, 0.02);
        Assert.Null(estimates[101]);
        Assert.Equal(estimates.Reverse(), RegionalPooling.Estimate([.. members.Reverse()]));
    }

    [Fact]
    public void Pooling_brings_short_records_closer_to_their_common_shape()
    {
        var random = new Random(1);
        PooledSite[] sites =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(site => new PooledSite(
                    $"{site}",
                    Records.Annual(Records.Gev(random, 25, 100, 20, -0.2)).Request(hazard: Hazard.Waves)
                )),
        ];
        static double Error(PooledSite[] fitted) =>
            fitted.Average(site => Math.Abs(site.Request.Fit().Model.Parameters.Shape!.Value + 0.2));

        Assert.True(Error(PooledSite.Pool(sites)) < 0.7 * Error(sites));
    }

    [Theory]
    [InlineData(Hazard.River, Distribution.LogPearson3)]
    [InlineData(Hazard.Tide, Distribution.Gev)]
    public void A_regional_estimate_moves_the_default_fit_but_not_the_stations_say_nor_a_named_method(
        Hazard hazard,
        Distribution name
    )
    {
        var alone = Records.Annual(Expected.Values).Request(hazard: hazard);
        var pooled = alone with { Regional = new RegionalEstimate(name, 0.4, 1e-5, 40) };
        Assert.NotEqual(alone.Fit().Model.Parameters.Shape!.Value, pooled.Fit().Model.Parameters.Shape!.Value, 0.05);
        Assert.Equal(alone.Fit().Station, pooled.Fit().Station);
        var named = new ModelSpecification { Distribution = name, Method = Method.Gmle };
        Assert.Equal((alone with { Specification = named }).Fit().Model, (pooled with { Specification = named }).Fit().Model);
    }
}
