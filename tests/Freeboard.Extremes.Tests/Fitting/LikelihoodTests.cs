using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Likelihood;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Fitting;

public class LikelihoodTests
{
    private static readonly ModelSpecification Gev = new() { Distribution = Distribution.Gev, Method = Method.Mle };

    [Fact]
    public void Every_family_trend_and_kind_of_censoring_reaches_the_peak_that_SciPy_finds() =>
        Assert.All(Expected.SciPyAndR["fits"]!.AsArray(), expected =>
        {
            var record = Records.Annual(Expected.Values);
            if ((bool)expected!["censored"]!)
            {
                record = record.With([
                    .. record.All.Where(peak => peak.Value < 95).Select(peak => peak with { Value = 95, Codes = "4" }),
                    new Observation
                    {
                        Year = Records.FirstYear - 50,
                        Value = 400,
                        Codes = "7",
                    },
                ]);
            }

            var fit = record.Fit(
                new ModelSpecification
                {
                    Distribution = Names.Parse<Distribution>((string)expected["distribution"]!, ""),
                    Method = Method.Mle,
                    Trend = Names.Parse<TrendForm>((string)expected["trend"]!, ""),
                    Quadratic = (bool)expected["quadratic"]!,
                }
            );
            Assert.Equal((double)expected["logLikelihood"]!, fit.LogLikelihood!.Value, 1e-3);
        });

    [Theory]
    [InlineData(TrendForm.None)]
    [InlineData(TrendForm.Location)]
    public void All_666_gauges_reach_their_optimum_with_no_hints(TrendForm trend)
    {
        var gauges = ReferenceGauges.Read();
        Assert.Equal(666, gauges.Count);
        Assert.All(gauges, gauge =>
        {
            if ((trend == TrendForm.None ? gauge.Best : gauge.BestWithTrend) is { } best)
            {
                var record = ObservationRecord.OfAnnual(
                    gauge.Years.Zip(gauge.Values, (year, value) => new YearValue(year, value))
                );
                Assert.InRange(record.Fit(Gev with { Trend = trend }).LogLikelihood!.Value, best - 0.01, double.MaxValue);
            }
        });
    }

    [Theory]
    [InlineData(-0.2)]
    [InlineData(0)]
    [InlineData(1.9e-4)]
    [InlineData(2.1e-4)]
    [InlineData(0.4)]
    public void The_analytic_GEV_derivatives_match_differences(double shape)
    {
        var sample = new FitSample(Family.Of(Distribution.Gev), Expected.Values)
        {
            Terms = [new Term(ParameterId.LocationSlope, [.. Enumerable.Range(-69, 70).Select(year => (double)year)])],
        };
        double[] point = [120, Math.Log(60), shape, 0.3];
        double[] gradient = new double[4],
            information = new double[16],
            roughGradient = new double[4],
            roughInformation = new double[16];
        var height = new GevLikelihood(sample).Evaluate(point, gradient, information);
        Assert.Equal(new GeneralLikelihood(sample).Evaluate(point, roughGradient, roughInformation), height, 1e-8);
        Assert.All(roughGradient.Zip(gradient), pair => Close.Relative(pair.First, pair.Second, 1e-5));
        Assert.All(roughInformation.Zip(information), pair => Close.Relative(pair.First, pair.Second, 5e-3));
    }

    [Fact]
    public void A_value_known_only_to_be_greater_raises_the_fit()
    {
        var record = Records.Annual(Expected.Values);
        var bounded = record.With(record.All.Where(peak => peak.Value > 180).Select(peak => peak with { Codes = "8" }));
        Assert.True(bounded.Fit(Gev).Model.Parameters.Shape > record.Fit(Gev).Model.Parameters.Shape + 0.02);
    }

    [Fact]
    public void A_prior_keeps_a_wild_shape_plausible()
    {
        var record = Records.Annual(Records.Gev(new Random(1), 30, 100, 50, 0.9));
        Assert.Contains(record.Fit(Gev).Warnings, warning => warning.Contains("implausible"));
        Assert.InRange(record.Fit(Gev with { Method = Method.Gmle }).Model.Parameters.Shape!.Value, 0.1, 0.5);
    }

    [Fact]
    public void Fremantle_agrees_with_extRemes_without_change_with_time_and_with_an_index()
    {
        var record = Records.Shared("textbook/fremantle.csv", "SeaLevel");
        var index = new YearPath(Records.Shared("textbook/fremantle.csv", "SOI").AnnualExtremes());
        var trending = Gev with { Trend = TrendForm.Location };
        var indexed = record.Request(trending with { LocationCovariates = ["soi"] }) with
        {
            Covariates = new Dictionary<string, YearPath> { ["soi"] = index },
        };
        Assert.Equal(43.5666, record.Fit(Gev).LogLikelihood!.Value, 1e-3);
        Assert.Equal(49.9128, record.Fit(trending).LogLikelihood!.Value, 1e-3);
        Assert.Equal(53.8988, indexed.Fit().LogLikelihood!.Value, 1e-3);

        // χ² of 2·(49.9128 − 43.5666) on one degree of freedom.
        Close.Relative(3.672e-4, record.Fit(trending).TrendTest!.PValue, 1e-2);
    }

    [Fact]
    public void A_covariate_that_is_the_year_gives_the_fit_of_a_trend()
    {
        var record = Records.Annual(Expected.Values);
        var years = new Dictionary<string, YearPath> { ["year"] = new([new(1900, 1900), new(2100, 2100)]) };
        var byTime = record.Fit(Gev with { Trend = TrendForm.LocationScale });
        var byName = (
            record.Request(Gev with { LocationCovariates = ["year"], ScaleCovariates = ["year"] }) with
            {
                Covariates = years,
            }
        ).Fit();
        var outlook = Extremes.Risk.Outlook.Continuing with { Covariates = years };
        Close.Relative(
            Extremes.Risk.Forecast.Of(byTime, outlook).ReturnLevel(100, 2060)!.Predictive!.Value,
            Extremes.Risk.Forecast.Of(byName, outlook).ReturnLevel(100, 2060)!.Predictive,
            1e-4
        );
    }
}
