using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Risk;

/// <summary>Fragility curves, deterioration and upgrades, against SciPy's quadrature.</summary>
public class FragilityTests
{
    private const int From = 2030;
    private const int Years = 50;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly Dictionary<string, JsonNode> Cases = Expected
        .Read("capacity-cases.json")
        .AsArray()
        .ToDictionary(each => (string)each!["name"]!, each => each!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_risk_agrees_with_independent_quadrature(string name)
    {
        var (forecast, capacity) = Question(name);

        var profile = RiskProfile.Of(forecast, capacity, From, Years);

        var expected = (double)Cases[name]["failureProbability"]!;
        Close.Relative(expected, profile.FailureProbability, 1e-6);
        Close.Relative(expected, forecast.PredictiveFailure(capacity, From, Years), 1e-6);
        Close.Relative((double)Cases[name]["lastYear"]!, forecast.AnnualFailure(capacity, From, Years)[^1], 1e-6);
        if ((double?)Cases[name]["expectedWaitingTime"] is { } wait)
        {
            Close.Relative(wait, profile.ExpectedWaitingTime, 1e-6);
        }
    }

    [Fact]
    public void Simulated_storms_and_the_split_by_cause_meet_the_same_changing_capacity()
    {
        const int Lives = 4000;
        var (forecast, capacity) = Question("clustered storms");
        var expected = (double)Cases["clustered storms"]["failureProbability"]!;

        var simulated = EventSimulator.Risk(forecast, capacity, From, Years, Lives, seed: 1);
        var parts = RiskAttribution.Of(forecast, capacity, From, Years);

        Close.Share(expected, (int)Math.Round(Lives * simulated.FailureProbability), Lives);
        Close.Relative(expected, parts.Stationary + parts.Frequency + parts.Intensity + parts.Dependence, 1e-6);
    }

    [Fact]
    public void Design_finds_the_median_that_gives_a_risk()
    {
        var (forecast, capacity) = Question("curve");
        var criterion = new DesignCriterion
        {
            From = From,
            Years = Years,
            Risk = (double)Cases["curve"]["failureProbability"]!,
            Capacity = capacity.Shifted(100),
        };

        // The curve passes one half at 180 + 20 × 0.3 / 0.8.
        Close.Relative(187.5, Design.Level(forecast, criterion).Level, 1e-6);
    }

    [Fact]
    public void Under_a_fitted_model_a_sinking_capacity_is_a_rising_load()
    {
        var fit = SiteFitter.Fit(new FitRequest { Record = Records.Annual(Expected.Values), Hazard = Hazard.River }).Fit!;
        var capacity = new Capacity { Fragility = [new(260, 0), new(300, 0.2), new(330, 1)] };
        var rising = new Outlook { Shift = year => 0.8 * (year - From) };

        var sinking = Forecast.Of(fit).FailureProbability(capacity with { Deterioration = new(0.8, From) }, From, Years);

        Close.Relative(Forecast.Of(fit, rising).PredictiveFailure(capacity, From, Years), sinking.Predictive, 1e-6);
    }

    [Theory]
    [InlineData(0.1, 200, 1, "start at probability 0")]
    [InlineData(0, 200, 0.6, "end at probability 1")]
    [InlineData(0, 100, 1, "may fall")]
    [InlineData(0, 200, 100, "from 0 to 1")]
    public void A_curve_that_is_no_distribution_is_refused(double first, double level, double last, string reason)
    {
        var capacity = new Capacity { Fragility = [new(150, first), new(level, last)] };

        Assert.Contains(reason, Assert.Throws<InvalidInputException>(capacity.Validate).Message);
    }

    [Fact]
    public void An_upgrade_that_would_weaken_the_asset_is_refused()
    {
        var (forecast, capacity) = Question("upgrade");

        var error = Assert.Throws<InvalidInputException>(() =>
            forecast.PredictiveFailure(capacity with { Upgrade = new(2055, 20) }, From, Years)
        );

        Assert.Equal("upgrade", error.Field);
    }

    private static (Forecast Forecast, Capacity Capacity) Question(string name) =>
        (Forecast.Of(Cases[name]["model"].Deserialize<HazardModel>(Json)!), Cases[name]["capacity"].Deserialize<Capacity>(Json)!);
}
