using Freeboard.Extremes.Change;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using MathNet.Numerics;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Freeboard.Extremes.Tests.Manual;

/// <summary>Draws the figures about one site. Every record is synthetic, and ends in 2024.</summary>
public class SiteFigureTests
{
    private const int LastYear = 2024;

    private static readonly double[] Periods = Generate.LogSpaced(40, Math.Log10(1.5), 4);

    [Fact]
    public void A_frequency_curve_with_its_uncertainty()
    {
        var request = River(years: 50, seed: 3);
        var diagnostics = SiteDiagnostics.Of(request, Fit(request));
        var curve = diagnostics.Curve.Where(level => level.Period <= 200).ToList();

        var figure = new Figure("A fit of 50 annual peaks", Figure.ReturnPeriods(), Figure.Linear("Flow (cfs)"));
        figure.AddBand("95% interval", curve.Select(level => (level.Period, level.Lower!.Value, level.Upper!.Value)));
        figure.AddLine("Best fit", curve.Select(level => (level.Period, level.Level)));
        figure.AddLine("Predictive", curve.Select(level => (level.Period, level.Predictive!.Value)));
        figure.AddDots("Observed", diagnostics.Points.Select(point => (point.ReturnPeriod, point.Adjusted)));
        figure.AssertRecorded("frequency-curve");
    }

    [Fact]
    public void The_effect_of_the_shape()
    {
        var figure = new Figure("The GEV with location 100 and scale 30", Figure.ReturnPeriods(), Figure.Linear("Level"));
        foreach (var shape in new[] { 0.2, 0, -0.2 })
        {
            figure.AddLine($"Shape {shape}", CurveOf(Forecast.Of(Gev(shape))));
        }

        figure.AssertRecorded("shapes");
    }

    [Fact]
    public void Four_estimators_of_one_record()
    {
        var figure = new Figure("Four GEV fits of the same 30 peaks", Figure.ReturnPeriods(), Figure.Linear("Flow (cfs)"));
        foreach (var method in new[] { Method.Moments, Method.Lmoments, Method.Mle, Method.Gmle })
        {
            var specification = new ModelSpecification { Distribution = Distribution.Gev, Method = method };
            var fit = Fit(River(years: 30, seed: 3) with { Specification = specification });
            figure.AddLine(Names.Of(method), CurveOf(Forecast.Of(fit)));
        }

        figure.AssertRecorded("estimators");
    }

    [Fact]
    public void The_distributions_of_an_average()
    {
        var fit = Fit(River(years: 50, seed: 3) with { Specification = new() { Distribution = Distribution.Average } });

        var figure = new Figure("Five distributions and their weights", Figure.ReturnPeriods(), Figure.Linear("Flow (cfs)"));
        foreach (var (distribution, weight, component) in fit.Components!)
        {
            figure.AddLine($"{Names.Of(distribution)} {weight:0%}", CurveOf(Forecast.Of(component)));
        }

        figure.AssertRecorded("average");
    }

    [Fact]
    public void The_shape_against_the_threshold()
    {
        var random = new Random(2);
        var days = Enumerable.Range(0, 40 * 365).Select(day => new DateOnly(1985, 1, 1).AddDays(day));
        var rain = days.Select(day => new Observation
        {
            Date = $"{day:yyyy-MM-dd}",
            Value = Math.Exp(Normal.Sample(random, 1, 0.9)),
        });
        var request = new FitRequest
        {
            Record = ObservationRecord.Empty(SeriesKind.Daily).With(rain),
            Specification = new() { AutomaticThreshold = true, Method = Method.Mle },
        };
        var points = SiteDiagnostics.Of(request, Fit(request)).Thresholds;

        var figure = new Figure("Choosing a threshold for daily rain", Figure.Linear("Threshold (mm)"), Figure.Linear("Shape"));
        figure.AddBand(
            "95% interval",
            points.Select(each => (each.Threshold, each.Shape - (1.96 * each.ShapeError), each.Shape + (1.96 * each.ShapeError)))
        );
        figure.AddLine("Fitted shape", points.Select(each => (each.Threshold, each.Shape)));
        figure.AssertRecorded("threshold");
    }

    [Fact]
    public void The_risk_over_a_life()
    {
        var steady = Gev(shape: 0.1);
        var rising = steady with { Parameters = steady.Parameters with { LocationSlope = 1 } };
        var capacity = Capacity.Of(Forecast.Of(steady).Level(0.01, LastYear));

        var figure = new Figure(
            "An asset built for today's 100-year flood",
            Figure.Linear("Years in service"),
            Figure.Linear("Probability of at least one failure", "0%")
        );
        foreach (var (name, model) in new[] { ("No change", steady), ("Location rises by 1 a year", rising) })
        {
            var failures = Forecast.Of(model).CumulativeFailure(capacity, LastYear, 100);
            figure.AddLine(name, failures.Select((failure, index) => (index + 1.0, failure)));
        }

        figure.AssertRecorded("lifetime-risk");
    }

    [Fact]
    public void Four_design_levels_under_a_trend()
    {
        var steady = Gev(shape: 0.1);
        var rising = Forecast.Of(steady with { Parameters = steady.Parameters with { LocationSlope = 1 } });
        var designs = Enumerable.Range(1, 20).Select(step => DesignLevels.Of(rising, LastYear, 5 * step, 50)).ToList();
        IEnumerable<(double, double)> Curve(Func<DesignLevels, LevelEstimate?> criterion) =>
            designs.Select(design => ((double)design.Years, criterion(design)!.Level));

        var figure = new Figure(
            "The 50-year level when the location rises by 1 a year",
            Figure.Linear("Design life (years)"),
            Figure.Linear("Level")
        );
        figure.AddLine("DLL", Curve(design => design.DesignLife));
        figure.AddLine("ENE and AAR", Curve(design => design.ExpectedEvents));
        figure.AddLine("EWT", Curve(design => design.WaitingTime));
        figure.AddLine("Today's 50-year level", designs.Select(design => ((double)design.Years, rising.Level(0.02, LastYear))));
        figure.AssertRecorded("design-levels");
        Assert.All(designs, design => Assert.Equal(design.ExpectedEvents!.Level, design.AverageAnnualRisk!.Level, 6));
    }

    [Fact]
    public void The_risk_of_an_uncertain_capacity()
    {
        var forecast = Forecast.Of(Gev(shape: 0));

        var figure = new Figure(
            "The risk over 50 years, with a normal capacity",
            Figure.Linear("Mean capacity"),
            Figure.Logarithmic("Probability of at least one failure")
        );
        foreach (var (name, cv) in new[] { ("Known exactly", 0), ("Uncertain by 10%", 0.1), ("Uncertain by 20%", 0.2) })
        {
            double Risk(double mean) => forecast.PredictiveFailure(new Capacity { Level = mean, Cv = cv }, LastYear, 50);

            figure.AddLine(name, Generate.LinearSpaced(41, 200, 450).Select(mean => (mean, Risk(mean))));
        }

        figure.AssertRecorded("uncertain-capacity");
    }

    [Fact]
    public void Observed_against_fitted_levels()
    {
        var request = River(years: 50, seed: 3);
        var points = SiteDiagnostics.Of(request, Fit(request)).Points;

        var figure = new Figure(
            "A Q-Q plot of 50 annual peaks",
            Figure.Linear("Fitted flow at the same return period (cfs)"),
            Figure.Linear("Observed flow (cfs)")
        );
        figure.AddLine("A perfect fit", points.Select(point => (point.Expected, point.Expected)));
        figure.AddDots("Peaks", points.Select(point => (point.Expected, point.Adjusted)));
        figure.AssertRecorded("quantiles");
    }

    [Fact]
    public void The_number_of_dependent_events()
    {
        var figure = new Figure(
            "Events in 50 years at a base rate of 0.1",
            Figure.Linear("Events"),
            Figure.Linear("Probability")
        );
        foreach (var dependence in new[] { 0, 0.1, 0.25 })
        {
            var model = new HazardModel
            {
                Kind = ModelKind.EventProcess,
                ReferenceYear = LastYear,
                Parameters = new()
                {
                    Rate = 0.1,
                    Scale = 1,
                    Dependence = dependence,
                },
            };
            var counts = EventProfile.Of(Forecast.Of(model), LastYear, 50).Counts.Take(31);
            figure.AddLine($"Dependence {dependence}", counts.Select((probability, count) => ((double)count, probability)));
        }

        figure.AssertRecorded("event-counts");
    }

    [Fact]
    public void A_failure_set_beyond_the_data()
    {
        var random = new Random(1);
        (double, double) Storm(int _)
        {
            var strength = -Math.Log(1 - random.NextDouble());
            return (1 + (strength * (0.7 + (0.6 * random.NextDouble()))), 0.3 * strength * (0.5 + random.NextDouble()));
        }

        var figure = new Figure("A wall that no storm has reached", Figure.Linear("Wave height (m)"), Figure.Linear("Surge (m)"));
        figure.AddDots("Storms", [.. Enumerable.Range(0, 300).Select(Storm)]);
        figure.AddLine("The wall fails above this line", [(0, 6), (20, 0)]);
        figure.AddLine("The same set, shrunk into the data", [(0, 2.1), (7, 0)]);
        figure.AssertRecorded("two-loads");
    }

    [Fact]
    public void The_risk_after_a_wet_spell()
    {
        var random = new Random(4);
        var anomaly = 0.0;
        var peaks = Series(80, _ => 5000 * Math.Exp(anomaly = (0.7 * anomaly) + Normal.Sample(random, 0, 0.3)));
        var capacity = peaks.Select(peak => peak.Value).OrderDescending().ElementAt(7);
        var persistence = Persistence.Fit(peaks);
        var specification = new ModelSpecification { Distribution = Distribution.Lognormal, Method = Method.Moments };
        var independent = Forecast.Of(Fit(Request(peaks, Hazard.River) with { Specification = specification }));
        var lives = Enumerable.Range(1, 30).ToList();

        var figure = new Figure(
            "A river with runs of wet and dry years",
            Figure.Linear("Years in service"),
            Figure.Linear("Probability of at least one failure", "0%")
        );
        figure.AddLine(
            "Independent years",
            lives.Select(life =>
                ((double)life, independent.FailureProbability(Capacity.Of(capacity), LastYear + 1, life).BestFit)
            )
        );
        figure.AddLine(
            "With persistence",
            lives.Select(life => ((double)life, persistence.Risk(capacity, LastYear + 1, life).FailureProbability))
        );
        figure.AssertRecorded("persistence");
    }

    [Fact]
    public void A_trend_in_a_river()
    {
        var random = new Random(5);
        var peaks = Series(70, year => 5000 * Math.Exp((0.01 * (year - LastYear)) + Normal.Sample(random, 0, 0.4)));

        var figure = new Figure("The 10-year flood of a growing river", Figure.Years(), Figure.Linear("Flow (cfs)"));
        AddScenarios(
            figure,
            peaks,
            Fit(Request(peaks, Hazard.River)),
            ("current", Outlook.Current),
            ("trend", Outlook.Continuing)
        );
        figure.AssertRecorded("river-trend");
    }

    [Fact]
    public void The_rise_of_the_sea()
    {
        var random = new Random(6);
        var tides = Series(70, year => 2 + (0.004 * (year - LastYear)) - (0.1 * Math.Log(-Math.Log(random.NextDouble()))));

        var figure = new Figure("The 10-year level of a rising sea", Figure.Years(), Figure.Linear("Level (m)"));
        AddScenarios(figure, tides, Fit(Request(tides, Hazard.Tide) with { MetresPerUnit = 1 }), ("current", Outlook.Current));
        figure.AssertRecorded("sea-trend");
    }

    [Fact]
    public void The_growth_of_drift()
    {
        var fit = Fit(River(years: 50, seed: 3));
        var capacity = Capacity.Of(Forecast.Of(fit).Level(0.01, LastYear));
        IEnumerable<(double, double)> Annual(FittedModel model) =>
            Forecast.Of(model).AnnualFailure(capacity, LastYear, 120).Select((risk, index) => ((double)LastYear + index, risk));

        var figure = new Figure("The best fit's 100-year flood", Figure.Years(), Figure.Linear("Annual probability", "0.0%"));
        figure.AddLine("Predictive, with drift", Annual(fit));
        figure.AddLine("Predictive, without drift", Annual(fit with { Drift = null }));
        figure.AddLine("Best fit", [(LastYear, 0.01), (LastYear + 119, 0.01)]);
        figure.AssertRecorded("drift");
    }

    [Fact]
    public void The_pooling_of_skews()
    {
        var sites = Enumerable.Range(1, 40).Select(seed => new PooledSite($"{seed}", River(years: 30, seed))).ToList();
        var fits = PooledSite.Pool(sites).Select(site => Fit(site.Request)).ToList();

        var figure = new Figure(
            "Forty rivers whose true skew is 0",
            Figure.Linear("Skew of the record alone"),
            Figure.Linear("Skew after pooling")
        );
        figure.AddDots("Sites", fits.Select(fit => (fit.Station!.Shape, fit.Model.Parameters.Shape!.Value)));
        figure.AddLine("No pooling", [(-1.2, -1.2), (1.2, 1.2)]);
        figure.AssertRecorded("pooling");
    }

    private static void AddScenarios(
        Figure figure,
        List<YearValue> record,
        FittedModel fit,
        params (string Name, Outlook Outlook)[] scenarios
    )
    {
        figure.AddDots("Annual maxima", record.Select(peak => ((double)peak.Year, peak.Value)));
        foreach (var (name, outlook) in scenarios.Append(("stationary", new Outlook { Trend = TrendHandling.Stationary })))
        {
            var forecast = Forecast.Of(fit, outlook);
            var years = Enumerable.Range(record[0].Year, record.Count + 50);
            figure.AddLine(name, years.Select(year => ((double)year, forecast.ProjectedLevel(0.1, year)!.Value)));
        }
    }

    private static IEnumerable<(double, double)> CurveOf(Forecast forecast) =>
        Periods.Select(period => (period, forecast.Level(1 / period, LastYear)));

    private static HazardModel Gev(double shape) =>
        new()
        {
            Distribution = Distribution.Gev,
            ReferenceYear = LastYear,
            Parameters = new()
            {
                Location = 100,
                Scale = 30,
                Shape = shape,
            },
        };

    /// <summary>Log-normal peaks without a trend.</summary>
    private static FitRequest River(int years, int seed)
    {
        var random = new Random(seed);
        return Request(Series(years, _ => 5000 * Math.Exp(Normal.Sample(random, 0, 0.5))), Hazard.River);
    }

    private static List<YearValue> Series(int years, Func<int, double> valueIn) =>
        [.. Enumerable.Range(LastYear - years + 1, years).Select(year => new YearValue(year, valueIn(year)))];

    private static FitRequest Request(List<YearValue> values, Hazard hazard) =>
        new() { Record = ObservationRecord.OfAnnual(values), Hazard = hazard };

    private static FittedModel Fit(FitRequest request) => SiteFitter.Fit(request).Fit!;
}
