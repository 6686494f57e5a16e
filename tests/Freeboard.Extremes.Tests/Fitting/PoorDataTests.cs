using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Fitting;

public class PoorDataTests
{
    [Theory]
    [InlineData(0, 5, "Too few values")]
    [InlineData(9, 5, "Too few values")]
    [InlineData(30, 5, "all equal")]
    [InlineData(30, 0, "values above zero")]
    public void A_record_that_cannot_be_fitted_says_why(int count, double value, string reason) =>
        Assert.Contains(
            reason,
            SiteFitter.Fit(Records.Annual(Enumerable.Repeat(value, count)).Request(hazard: Hazard.River)).Failure
        );

    [Fact]
    public void A_senseless_specification_is_refused_with_what_would_work()
    {
        string? Refusal(ModelSpecification specification) =>
            SiteFitter.Fit(Records.Annual([-1, .. Expected.Values]).Request(specification)).Failure;

        Assert.Contains("Use lmoments", Refusal(new() { Distribution = Distribution.Wakeby, Method = Method.Mle }));
        Assert.Contains("Use mle or gmle", Refusal(new() { Method = Method.Moments, Trend = TrendForm.Scale }));
        Assert.Contains("negative values. Use gev", Refusal(new() { Distribution = Distribution.Lognormal }));
        Assert.Contains("covariate enso", Refusal(new() { LocationCovariates = ["enso"] }));
        Assert.Contains("0 events pass", Refusal(new() { Threshold = 1e6 }));
        Assert.Contains("daily or hourly", Refusal(new() { DurationHours = 48 }));
        Assert.Contains("dependence does not apply", Refusal(new() { Dependence = DependenceForm.Fitted }));
        Assert.Contains("tailSize does not apply to annual extremes. Leave it out.", Refusal(new() { TailSize = 20 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Awkward_records_give_a_reason_or_a_fit_whose_answers_are_all_numbers(int seed)
    {
        var random = new Random(seed);
        var fitted = 0;
        for (var trial = 0; trial < 250; trial++)
        {
            var request = AwkwardRecord(random).Request(AnySpecification(random), (Hazard)random.Next(6));
            if (SiteFitter.Fit(request).Fit is not { } fit)
            {
                continue;
            }

            fitted++;
            fit.Validate();
            var level = Math.Max(
                request.Record.All.Max(peak => peak.Value!.Value),
                fit.Model.Parameters.Threshold ?? double.MinValue
            );
            var risk = Forecast.Of(fit, Outlook.Continuing).FailureProbability(Capacity.Of(level), 2030, 30);
            Assert.InRange(risk.Predictive, 0, 1);
            Assert.InRange(risk.BestFit, risk.Lower, risk.Upper);

            // The serializer refuses NaN and infinity.
            object[] answers =
            [
                FitReport.Of(request, new() { ReturnPeriods = [2, 100] }),
                trial % 10 == 0 ? SiteDiagnostics.Of(request, fit) : fit,
            ];
            Assert.NotEmpty(JsonSerializer.Serialize(answers, FreeboardJson.Options));
        }

        Assert.InRange(fitted, 80, 249);
    }

    private static ModelSpecification AnySpecification(Random random)
    {
        var distribution = (Distribution)random.Next(14);
        var methods = SpecificationRules.MethodsFor(distribution);
        return random.Next(4) == 0
            ? ModelSpecification.Automatic
            : new()
            {
                Distribution = distribution,
                Method = random.Next(3) == 0 ? null : methods[random.Next(methods.Length)],
                Trend = random.Next(2) == 0 ? null : (TrendForm)random.Next(5),
                Minima = random.Next(6) == 0,
            };
    }

    private static ObservationRecord AwkwardRecord(Random random)
    {
        var kind = random.Next(7);
        double Value(int year) =>
            kind switch
            {
                0 => random.Next(1, 4),
                1 => random.Next(3) == 0 ? 0 : Math.Exp(12 * random.NextDouble()),
                2 => year == 5 ? 1e9 : 1 + random.NextDouble(),
                3 => 1e6 + random.NextDouble(),
                4 => 10 + year,
                5 => year == 3 ? 6 : 5,
                _ => (10 * random.NextDouble()) - 2,
            };
        string?[] codes = ["4", "8", "7", "6", null, null, null, null, null, null, null, null];
        var isCoded = random.Next(3) == 0;
        return ObservationRecord
            .Empty(SeriesKind.Annual)
            .With(
                Enumerable
                    .Range(0, random.Next(10, 50))
                    .Select(year => new Observation
                    {
                        Year = random.Next(30) == 0 ? null : 1970 + year,
                        Value = Value(year),
                        Codes = isCoded ? codes[random.Next(codes.Length)] : null,
                    })
            );
    }
}
