using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Contracts.Portfolios;

namespace Freeboard.Cli.Service;

/// <summary>Arguments and options that several commands take.</summary>
internal static class CommonOptions
{
    public static Argument<string> Portfolio { get; } =
        new("portfolio") { Description = "The portfolio's id.", DefaultValueFactory = _ => PortfolioView.DefaultId };

    public static Argument<string> Site { get; } = new("site") { Description = "The site's id." };

    public static Option<string?> InPortfolio { get; } = new("--portfolio") { Description = "Only those of this portfolio." };

    public static Option<bool> Archived { get; } = new("--archived") { Description = "List the archived ones instead." };

    public static Option<string?> Reason { get; } = new("--reason") { Description = "Why, for the history." };

    public static Option<string?> AsOf { get; } =
        new("--as-of") { Description = "Answer with what was known at this instant, or at the end of this day (UTC)." };

    public static Option<int?> From { get; } = new("--from") { Description = "The first year; by default this year." };

    public static Option<int?> Years { get; } = new("--years") { Description = "The length of the window; by default 50." };

    public static Option<string?> Scenario { get; } =
        new("--scenario") { Description = "current (the default), trend, stationary, a stored name, or name@version." };

    public static Option<int?> Year { get; } =
        new("--year") { Description = "The year of a site's levels; by default this year." };

    public static Option<double?> DiscountRate { get; } = new("--discount-rate") { Description = "A year; by default 0.03." };

    public static Command WithWindow(this Command command, bool scenario = true)
    {
        foreach (
            var option in new Option[] { From, Years, Scenario, AsOf, DiscountRate }.Where(option =>
                scenario || option != Scenario
            )
        )
        {
            command.Add(option);
        }

        return command;
    }

    public static Address WithWindow(this Address address, ParseResult parsed) =>
        address
            .With("from", parsed.GetValue(From))
            .With("years", parsed.GetValue(Years))
            .With("scenario", parsed.GetValue(Scenario))
            .With("discountRate", parsed.GetValue(DiscountRate))
            .WithAsOf(parsed);

    /// <summary>For the commands that take a window, and discount nothing.</summary>
    public static void WarnOfDiscountRate(this ParseResult parsed) =>
        parsed.WarnIfGiven("here, since no losses are discounted", DiscountRate);

    public static Address WithAsOf(this Address address, ParseResult parsed) => address.With("asOf", parsed.GetValue(AsOf));

    public static Address WithReason(this Address address, ParseResult parsed) => address.With("reason", parsed.GetValue(Reason));

    public static Address OfPortfolio(ParseResult parsed, params string[] rest) =>
        Address.Of(["portfolios", parsed.GetRequiredValue(Portfolio), .. rest]);

    public static Address OfSite(ParseResult parsed, params string[] rest) =>
        Address.Of(["sites", parsed.GetRequiredValue(Site), .. rest]);
}
