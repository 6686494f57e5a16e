using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Simulation;
using Freeboard.Testing;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Portfolios;

public class DependenceTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(null)]
    [InlineData(4.0)]
    public void Two_sites_pass_their_medians_together_as_Sheppard_found(double? freedom)
    {
        var fit = new DependenceFit(0.9, 100, 1, freedom);

        Assert.Equal(0.25 + (Math.Asin(0.9 * Math.Exp(-0.5)) / Math.Tau), fit.JointExceedance(50, 0.5), 1e-9);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void The_sparse_field_spreads_failures_as_a_dense_one_does(double? freedom)
    {
        var fit = new DependenceFit(0.85, 300, 0.8, freedom);
        var positions = Scatter(200);
        var dense = DenseYears(positions, fit, 20_000);
        var limit = freedom is null ? Normal.InvCDF(0, 1, 0.9) : StudentT.InvCDF(0, 1, freedom.Value, 0.9);
        var counts = dense.EnumerateColumns().Select(year => (double)year.Count(load => load > limit)).ToList();

        var sparse = Simulate(positions, fit, SiteDependence.Fitted);

        Assert.Equal(20, sparse.Mean, 4 * sparse.MeanError);
        Assert.Equal(counts.StandardDeviation(), sparse.Sd, 0.04 * sparse.Sd);
        Assert.Equal(counts.Percentile(99), sparse.P99, 0.06 * sparse.P99);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4.0)]
    public void The_estimate_finds_the_range_and_tells_a_heavy_tail_from_a_Gaussian_one(double? freedom)
    {
        var truth = new DependenceFit(0.8, 150, 1, freedom);
        var positions = Scatter(150);
        var years = DenseYears(positions, truth, 128);

        var fit = DependenceEstimator.Estimate([
            .. positions.Select(
                (position, site) =>
                    new LocatedRecord(
                        position,
                        [.. years.Row(site).Select((load, year) => new YearValue(1890 + year, load))],
                        false
                    )
            ),
        ])!;

        Assert.All([30.0, 150, 600], distance => Assert.Equal(truth.Correlation(distance), fit.Correlation(distance), 0.06));
        Assert.Equal(freedom is not null, fit.DegreesOfFreedom < 12);
    }

    [Fact]
    public void The_spread_of_yearly_floods_at_real_gauges_is_reproduced()
    {
        var places = File.ReadLines(SharedData.PathOf("usgs-portfolio/sites.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Where(cells => cells[^5].Length > 0)
            .ToDictionary(cells => cells[0], cells => Position.Of(Number(cells[^5]), Number(cells[^4]))!.Value);
        var gauges = File.ReadLines(SharedData.PathOf("usgs-portfolio/peaks.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Where(cells => cells[1].Length > 0 && cells[3].Length > 0 && Number(cells[1]) is >= 1970 and <= 2009)
            .GroupBy(cells => cells[0], cells => new YearValue((int)Number(cells[1]), Number(cells[3])))
            .Where(gauge => gauge.Count() == 40)
            .Select(gauge => new LocatedRecord(places[gauge.Key], [.. gauge], HasTrend: false))
            .ToList();
        var floodYears = gauges
            .SelectMany(gauge => gauge.Extremes.OrderByDescending(peak => peak.Value).Take(4))
            .ToLookup(peak => peak.Year);
        var observed = Enumerable.Range(1970, 40).Select(year => (double)floodYears[year].Count()).ToList();

        var fit = DependenceEstimator.Estimate(gauges)!;
        Position[] positions = [.. gauges.Select(gauge => gauge.Position)];
        var (fitted, independent) = (
            Simulate(positions, fit, SiteDependence.Fitted),
            Simulate(positions, fit, SiteDependence.Independent)
        );

        output.WriteLine($"{fit}\nobserved: sd {observed.StandardDeviation()}, worst {observed.Max()}\n{fitted}\n{independent}");
        Assert.Equal(407, gauges.Count);
        Assert.Equal(23, observed.StandardDeviation(), 0.7);
        Assert.InRange(fitted.Sd, 0.75 * 23, 1.25 * 23);
        Assert.Equal(Math.Sqrt(407 * 0.1 * 0.9), independent.Sd, 4 * independent.SdError);
    }

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static Position[] Scatter(int count)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Position.Of(35 + (10 * random.NextDouble()), -100 + (15 * random.NextDouble()))!.Value),
        ];
    }

    /// <summary>The textbook way: a row for each site, a column for each year.</summary>
    private static Matrix<double> DenseYears(Position[] positions, DependenceFit fit, int years)
    {
        var random = new Random(2);
        var correlation = CreateMatrix.Dense(positions.Length, positions.Length, (i, j) =>
            i == j ? 1 : fit.Correlation(positions[i].DistanceKm(positions[j]))
        );
        var loads = correlation.Cholesky().Factor * CreateMatrix.Random<double>(positions.Length, years, new Normal(random));
        var scales = Enumerable
            .Range(0, years)
            .Select(_ => fit.DegreesOfFreedom is { } freedom ? Math.Sqrt(ChiSquared.Sample(random, freedom) / freedom) : 1)
            .ToList();
        return loads.MapIndexed((_, year, load) => load / scales[year]);
    }

    /// <summary>The yearly number of sites over their 10-year level.</summary>
    private static CountSummary Simulate(Position[] positions, DependenceFit fit, SiteDependence dependence)
    {
        var simulator = new Simulator(
            new SimulatedPortfolio
            {
                Assets = [.. positions.Select(_ => new SimulatedAsset([0.1], [0.1], [], 0))],
                Sites = [.. positions.Select((position, index) => new SimulatedSite(position, [index]))],
                Dependence = fit,
                Years = 1,
                Trials = 100_000,
            }
        );
        return Summaries.OfCounts(
            [.. Enumerable.Range(0, Simulator.Sections).Select(section => simulator.Run(section)[(int)dependence].Year.Failures)],
            []
        );
    }
}
