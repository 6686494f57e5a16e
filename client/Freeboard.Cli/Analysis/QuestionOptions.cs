using System.CommandLine;
using Freeboard.Extremes.Risk;

namespace Freeboard.Cli.Analysis;

/// <summary>What <c>risk</c> and <c>design</c> share: a model, a future, a life and the doubt about a capacity.</summary>
internal sealed class QuestionOptions
{
    private readonly Argument<string> model = new("model") { Description = "A JSON file: a declared model, or a saved fit." };
    private readonly Option<double?> cv = Flags.Of<double?>("--capacity-cv", "The capacity's coefficient of variation.");
    private readonly Option<string> shape = Flags.Choice<CapacityDistribution>("--capacity-distribution", "Normal unless given");
    private readonly Option<string> scenario = Flags.Choice<Future>("--scenario", "The model as written (trend) unless given");
    private readonly CovariateOptions covariates = new();

    private enum Future
    {
        Trend,
        Current,
        Stationary,
    }

    public Option<int?> From { get; } = Flags.Of<int?>("--from", "The first year of the life.");

    public Option<int?> Years { get; } = Flags.Of<int?>("--years", "The length of the life.");

    public void AddTo(Command command)
    {
        command.Add(model);
        command.AddAll(From, Years, cv, shape, scenario);
        covariates.AddTo(command);
    }

    public ModelFile Model(ParseResult parsed) => ModelFile.Read(parsed.GetRequiredValue(model));

    public Outlook Outlook(ParseResult parsed) =>
        new()
        {
            Trend = parsed.Choice<Future>(scenario) switch
            {
                Future.Current => TrendHandling.Hold,
                Future.Stationary => TrendHandling.Stationary,
                _ => TrendHandling.Continue,
            },
            Covariates = covariates.Read(parsed),
        };

    /// <summary>The capacity's uncertainty, without its level.</summary>
    public Capacity Doubt(ParseResult parsed) =>
        new() { Cv = parsed.GetValue(cv), Distribution = parsed.Choice<CapacityDistribution>(shape) };
}
