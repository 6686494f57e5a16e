using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tests.Ungauged;

/// <summary>On invented rivers, whose true floods are log-normal with a known median.</summary>
public class TransferTests
{
    private const double Spread = 0.5;

    /// <summary>The part of a catchment's log flood that nothing about it explains.</summary>
    private const double Unexplained = 0.2;

    private static readonly Lazy<List<Gauge>> Gauges = new(() => [.. Rivers(seed: 1, count: 250).Select(GaugeOf)]);
    private static readonly Lazy<GaugeNetwork> Described = new(() => new GaugeNetwork(Gauges.Value));

    [Fact]
    public void Descriptors_narrow_the_error_and_the_stated_error_is_the_real_one()
    {
        var rivers = Rivers(seed: 2, count: 150);
        (double Real, double Stated) Errors(Func<RiverSite, RiverSite> given)
        {
            var pairs = rivers
                .Select(river => (river.LogMedian, Described.Value.Transfer(given(river.Site)).Fit))
                .Where(pair => pair.Fit is not null)
                .ToList();
            Assert.InRange(pairs.Count, 140, 150);
            var squares = pairs.Select(pair => Math.Pow(Math.Log(Level(pair.Fit!, 2)) - pair.LogMedian, 2));
            return (Math.Sqrt(squares.Average()), pairs.Average(pair => pair.Fit!.Transfer!.Error));
        }

        var with = Errors(site => site);
        var without = Errors(site => site with { Catchment = site.Catchment with { Descriptors = null } });

        // Without the rainfall, its own scatter of 0.3 to the power 1.5 is unexplained too.
        Assert.InRange(with.Real, 0.85 * Unexplained, 1.35 * Unexplained);
        Assert.InRange(without.Real / Math.Sqrt((Unexplained * Unexplained) + (0.45 * 0.45)), 0.85, 1.2);
        Assert.InRange(with.Stated / with.Real, 0.8, 1.25);
        Assert.InRange(without.Stated / without.Real, 0.8, 1.25);
    }

    [Fact]
    public void A_named_donor_is_scaled_by_area_and_converted_to_the_unit_of_the_site()
    {
        var river = Rivers(seed: 1, count: 1)[0];
        var own = SiteFitter.Fit(RequestOf(Floods(river.LogMedian, years: 40, seed: 0))).Fit!;
        var network = new GaugeNetwork([Gauge.Of(river.Site, Hazard.River, null, own)!]);
        var catchment = new Catchment(2 * river.Site.Catchment.AreaKm2) { Donor = river.Site.Id };

        var fit = network.Transfer(new RiverSite("below", null, null, catchment) { Unit = "cfs", CfsPerUnit = 1 }).Fit!;

        foreach (var period in new[] { 2, 10, 100, 1000 })
        {
            Assert.Equal(Math.Pow(2, 0.6) * 35.3147, Level(fit, period) / Level(own, period), 0.01);
        }

        Assert.Equal((river.Site.Id, 1.0), (fit.Transfer!.Donors[0].Site, fit.Transfer.Donors[0].Weight));
        Assert.Contains(fit.Cautions, caution => caution.Code == CautionCodes.Ungauged);
    }

    [Theory]
    [InlineData(45, -100, 0.001, null, "outside the gauges' range")]
    [InlineData(30, -100, 300, null, "km away")]
    [InlineData(45, -100, 300, "nobody", "Its donor, nobody, must be a gauge")]
    [InlineData(45, -100, 5e6, "r0", "differ over 10 times")]
    public void A_site_unlike_any_gauge_gets_a_reason(
        double latitude,
        double longitude,
        double area,
        string? donor,
        string reason
    )
    {
        var outcome = Described.Value.Transfer(new RiverSite("x", latitude, longitude, new Catchment(area) { Donor = donor }));

        Assert.Null(outcome.Fit);
        Assert.Contains(reason, SiteFitter.Fit(RequestOf([]) with { Transferred = outcome }).Failure);
    }

    [Fact]
    public void A_short_record_is_blended_as_two_normal_estimates_would_be()
    {
        var outcome = Described.Value.Transfer(new RiverSite("x", 45, -100, new Catchment(300)));
        var prior = outcome.Fit!.Stationary!;
        var (mean, error, scale) = (prior.Parameters.Location!.Value, prior.Uncertainty.Errors[0], prior.Parameters.Scale!.Value);
        double[] scores = [-1.4, -0.7, -0.2, 0.2, 0.7, 1.4];
        var request = RequestOf([.. scores.Select(score => Math.Exp(mean + 0.6 + (scale * score)))]) with
        {
            Transferred = outcome,
        };

        var blended = SiteFitter.Fit(request).Fit!;

        var (ofRecord, ofPrior) = (scores.Length / (scale * scale), 1 / (error * error));
        Assert.Equal(mean + (0.6 * ofRecord / (ofRecord + ofPrior)), blended.Stationary!.Parameters.Location!.Value, 0.02);
        Assert.Equal(1 / Math.Sqrt(ofRecord + ofPrior), blended.Stationary.Uncertainty.Errors[0], 0.015);
        Assert.Equal(6, blended.N);
        blended.Validate();
    }

    [Theory]
    [InlineData]
    [InlineData(0.0, 0.0, 0.0)]
    [InlineData(0.0, 80.0, 1e5)]
    public void Every_view_of_a_transferred_fit_can_be_made(params double[] floods)
    {
        var outcome = Described.Value.Transfer(new RiverSite("x", 45, -100, new Catchment(300)));
        var request = RequestOf(floods) with { Transferred = outcome };

        var report = FitReport.Of(request);

        Assert.All(report.ReturnLevels, level => Assert.InRange(level.Level, level.Lower!.Value, level.Upper!.Value));
        Assert.Equal(1, FitAccount.Of(request, report.Fit).Donors.Sum(donor => donor.Weight), 0.002);
        Assert.Equal(floods.Length, SiteDiagnostics.Of(request, report.Fit).Points.Count);
    }

    [Fact]
    public void Dry_years_lower_the_common_flood_although_one_year_was_wet()
    {
        var outcome = Described.Value.Transfer(new RiverSite("x", 45, -100, new Catchment(300)));
        var usual = Level(outcome.Fit!, 2);

        var blended = SiteFitter.Fit(RequestOf([0, 0, 0, 0, 0, 0, 0, 0, 3 * usual]) with { Transferred = outcome }).Fit!;

        Assert.InRange(Level(blended, 2), 0, usual / 2);
        Assert.Contains(blended.Cautions, caution => caution.Code == CautionCodes.ManyZeros);
    }

    [Fact]
    public void A_descriptor_that_is_unused_or_out_of_range_is_cautioned()
    {
        var descriptors = new Dictionary<string, double> { ["rain"] = 1e5, ["soil"] = 1 };

        var fit = Described.Value.Transfer(new RiverSite("x", 45, -100, new Catchment(300) { Descriptors = descriptors })).Fit!;

        Assert.Contains("soil", fit.Cautions.Single(caution => caution.Code == CautionCodes.IncompleteAnalysis).Message);
        Assert.Contains("rain", fit.Cautions.Single(caution => caution.Code == CautionCodes.DoubtfulValues).Message);
    }

    [Fact]
    public void Ten_years_are_fitted_alone()
    {
        var request = RequestOf(Floods(logMedian: 3, years: 10, seed: 5));
        var outcome = Described.Value.Transfer(new RiverSite("x", 45, -100, new Catchment(300)));

        Assert.Equal(SiteFitter.Fit(request).Fit!.Model, SiteFitter.Fit(request with { Transferred = outcome }).Fit!.Model);
    }

    private static double Level(FittedModel fit, double period) => Forecast.Of(fit).Level(1 / period, fit.LastYear!.Value);

    private static List<(RiverSite Site, double LogMedian)> Rivers(int seed, int count)
    {
        var random = new Random(seed);
        (RiverSite, double) River(int number)
        {
            var (latitude, longitude) = (43 + (4 * random.NextDouble()), -103 + (6 * random.NextDouble()));
            var (area, rain) = (Math.Exp(3 + (5 * random.NextDouble())), LogNormal.Sample(random, 0, 0.3));
            var catchment = new Catchment(area) { Descriptors = new Dictionary<string, double> { ["rain"] = 800 * rain } };
            var site = new RiverSite($"r{number}", latitude, longitude, catchment) { Unit = "m3/s", CfsPerUnit = 35.3147 };
            var explained = (0.7 * Math.Log(area)) + (1.5 * Math.Log(rain)) + (0.3 * (latitude - 45));
            return (site, explained + Normal.Sample(random, 0, Unexplained));
        }

        return [.. Enumerable.Range(0, count).Select(River)];
    }

    private static double[] Floods(double logMedian, int years, int seed) =>
        [.. LogNormal.Samples(new Random(seed), logMedian, Spread).Take(years)];

    private static FitRequest RequestOf(double[] floods) =>
        new()
        {
            Record = ObservationRecord
                .Empty(SeriesKind.Annual, YearBasis.Calendar)
                .With([.. floods.Select((flood, index) => new Observation { Year = 2020 - index, Value = flood })]),
            Hazard = Hazard.River,
            Unit = "m3/s",
        };

    private static Gauge GaugeOf((RiverSite Site, double LogMedian) river, int number) =>
        Gauge.Of(river.Site, Hazard.River, null, SiteFitter.Fit(RequestOf(Floods(river.LogMedian, 50, number))).Fit!)!;
}
