using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Risk;

public class ReferenceCaseTests
{
    public static TheoryData<string> Cases =>
        [.. Expected.Read("risk-cases.json").AsArray().Select(each => (string)each!["name"]!)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_answer_is_that_of_independent_quadrature(string name)
    {
        var given = Expected.Read("risk-cases.json").AsArray().Single(each => (string)each!["name"]! == name)!;
        var forecast = Forecast.Of(given["model"].Deserialize<HazardModel>(FreeboardJson.Strict)!);
        double? Option(string option) => (double?)given["options"]![option];
        var (from, years) = ((int)Option("from")!, (int?)Option("years"));
        if ((string)given["command"]! == "design")
        {
            var criterion = new DesignCriterion
            {
                From = from,
                Years = years,
                Risk = Option("risk"),
                Events = Option("events"),
                AnnualRisk = Option("annual-risk"),
                WaitingTime = Option("waiting-time"),
            };
            Close.Relative((double)given["expect"]!["level"]!, Design.Level(forecast, criterion).Level, 1e-6);
            return;
        }

        var capacity = new Capacity { Level = Option("capacity"), Cv = Option("capacity-cv") };
        var answer = JsonSerializer.SerializeToNode(
            RiskProfile.Of(forecast, capacity, from, years!.Value),
            FreeboardJson.Options
        )!;
        Close.Relative(
            (double)given["expect"]!["failureProbability"]!,
            forecast.PredictiveFailure(capacity, from, years.Value),
            1e-6
        );
        foreach (var (field, expected) in given["expect"]!.AsObject())
        {
            Assert.Equal(expected is null, answer[field] is null);
            Close.Relative((double?)expected ?? 0, (double?)answer[field] ?? 0, 1e-6);
        }
    }
}
