using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Fitting;

public class EventFitTests
{
    private static readonly ModelSpecification Leyp = new()
    {
        Threshold = 35,
        Method = Method.Mle,
        Dependence = DependenceForm.Fitted,
        FirstYear = 1901,
        LastYear = 2000,
    };

    /// <summary>A century from 1901 by thinning, which shares nothing with the library's simulator.</summary>
    private static ObservationRecord Century(Random random, double rate, double slope, double dependence)
    {
        var events = new List<LoadEvent>();
        var highest = Math.Max(rate, rate + (100 * slope));
        for (var time = 0.0; (time -= Math.Log(random.NextDouble()) / (highest * (1 + (dependence * events.Count)))) < 100;)
        {
            if (random.NextDouble() * highest < rate + (slope * time))
            {
                events.Add(new LoadEvent(1901 + time, 35 + (10 * (Math.Pow(random.NextDouble(), -0.1) - 1) / 0.1)));
            }
        }

        return Records.Events(events);
    }

    [Fact]
    public void The_fit_recovers_a_known_rate_dependence_and_sizes()
    {
        var random = new Random(1);
        var fits = Enumerable.Range(0, 100).Select(_ => Century(random, 2, 0, 0.01).Fit(Leyp)).ToList();
        double Median(Func<Models.ModelParameters, double?> of) => fits.Select(fit => of(fit.Model.Parameters)).Median();

        Close.Relative(2, Median(found => found.Rate), 0.06);
        Close.Relative(0.01, Median(found => found.Dependence), 0.08);
        Close.Relative(10, Median(found => found.Scale), 0.02);
        Assert.Equal(0.1, Median(found => found.Shape), 0.02);
        Assert.All(fits, fit => Assert.True(fit.DependencePValue < 1e-4));
        var spread = fits.Select(fit => fit.Model.Parameters.Dependence).StandardDeviation();
        Close.Relative(spread, fits.Select(fit => fit.Uncertainty!.Errors[^1]).Median(), 0.3);
    }

    [Fact]
    public void The_fit_recovers_a_rising_rate()
    {
        var random = new Random(2);
        var fits = Enumerable
            .Range(0, 100)
            .Select(_ =>
                Century(random, 1, 0.03, 0).Fit(Leyp with { Trend = TrendForm.Location, Dependence = DependenceForm.None })
            )
            .ToList();
        Close.Relative(0.03, fits.Average(fit => fit.Model.Parameters.RateSlope!.Value), 0.05);
        Close.Relative(1 + (0.03 * 99), fits.Average(fit => fit.Model.Parameters.Rate!.Value), 0.03);
    }

    [Fact]
    public void The_test_against_Poisson_rejects_one_Poisson_record_in_twenty()
    {
        var random = new Random(3);
        Close.Share(0.05, Enumerable.Range(0, 800).Count(_ => Century(random, 1.5, 0, 0).Fit(Leyp).DependencePValue < 0.05), 800);
    }

    [Fact]
    public void Each_new_storm_raises_the_forecast_and_the_current_year_may_be_asked_about()
    {
        var record = Century(new Random(4), 1, 0, 0.02);
        var stormier = record.With([new Observation { Date = "2000-12-30", Value = 46 }]);
        double Expected(ObservationRecord seen) => EventProfile.Of(Forecast.Of(seen.Fit(Leyp)), 2000, 10).ExpectedEvents!.Value;

        Assert.Equal(record.Count + 1, stormier.Fit(Leyp).Model.Observed!.Events);
        Assert.True(Expected(stormier) > Expected(record));
        var error = Assert.Throws<InvalidInputException>(() =>
            Forecast.Of(record.Fit(Leyp)).PredictiveFailure(Capacity.Of(99), 1990, 5)
        );
        Assert.Equal("from", error.Field);
    }

    [Fact]
    public void The_rate_leaves_out_gaps()
    {
        var record = Records.Daily(3650, day => day is >= 1000 and < 2825 ? null
            : day % 73 == 0 ? 40 + (day % 17)
            : 0);
        Close.Relative(5, record.Fit(new() { Threshold = 35, Method = Method.Moments }).Model.Parameters.Rate, 0.002);
    }

    [Fact]
    public void The_automatic_threshold_lies_above_the_bulk_of_another_law()
    {
        // Ten days a year are uniform up to 30, and two follow an exponential tail above it.
        var random = new Random(5);
        var record = Records.Daily(36500, _ => (365 * random.NextDouble()) switch
            {
                < 2 => 30 - (15 * Math.Log(random.NextDouble())),
                < 12 => 20 + (10 * random.NextDouble()),
                _ => 0,
            });
        var request = record.Request(
            new()
            {
                AutomaticThreshold = true,
                Method = Method.Mle,
                SeparationDays = 0,
            }
        );
        var fit = request.Fit();
        Assert.InRange(fit.Model.Parameters.Threshold!.Value, 29.5, 45);
        var tail = SiteDiagnostics.Of(request, fit).Thresholds.First(point => point.Threshold > 30);
        Close.Relative(15, tail.MeanExcess, 0.15);
    }
}
