using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using static Freeboard.Extremes.Tests.Support.Declared;

namespace Freeboard.Extremes.Tests.Risk;

public class BadInputTests
{
    private static readonly ModelParameters River = new()
    {
        Location = 100,
        Scale = 30,
        Shape = 0.1,
    };
    private static readonly ModelParameters Storms = new() { Rate = 0.1, Scale = 1 };

    private static void AssertRefused(string field, string range, Func<object> ask)
    {
        var error = Assert.Throws<InvalidInputException>(ask);
        Assert.Equal(field, error.Field);
        Assert.Contains(field, error.Message);
        Assert.Contains(range, error.Message);
    }

    [Fact]
    public void Impossible_parameters_are_named_with_their_range()
    {
        AssertRefused("scale", "above 0", () => Annual(River with { Scale = -1 }));
        AssertRefused("shape", "finite", () => Annual(River with { Shape = double.NaN }));
        AssertRefused("rate", "does not apply", () => Annual(River with { Rate = 1 }));
        AssertRefused("dependence", "from 0 to 20", () => Events(Storms with { Dependence = -0.1 }));
        AssertRefused("horizon", "required", () => Events(Storms with { FrequencyFactor = 2 }));
        AssertRefused("dependence", "event process", () => Annual(River, outlook: new Outlook { Dependence = 0.1 }));
    }

    [Fact]
    public void An_impossible_question_is_named_with_its_range()
    {
        var life = new DesignCriterion { From = 2030, Years = 10 };
        AssertRefused("from", "2050 or later", () =>
            Events(Storms, new ObservedEvents(3, 2050)).PredictiveFailure(Capacity.Of(5), 2040, 5)
        );
        AssertRefused("years", "from 1 to", () => Annual(River).PredictiveFailure(Capacity.Of(5), 2040, 0));
        AssertRefused("risk", "below 1", () => Design.Level(Annual(River), life with { Risk = 1 }));
        AssertRefused("events", "below the 10 years", () => Design.Level(Annual(River), life with { Events = 11 }));
        AssertRefused("risk", "No level has this risk", () => Design.Level(Events(Storms), life with { Risk = 0.9 }));
        AssertRefused("waitingTime", "shorter than", () => Design.Level(Events(Storms), life with { WaitingTime = 5 }));
    }
}
