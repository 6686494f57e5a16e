using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Extremes.Diagnostics;
using static Freeboard.Formats.Figures;

namespace Freeboard.Cli.Analysis;

internal sealed class BacktestCommand
{
    private readonly SiteFiles files = new();
    private readonly Option<int?> split = Flags.Of<int?>("--split", "The last year that the fits may see.");
    private readonly Option<string> periods = Flags.Of<string>("--return-periods", "In years (10,100).");
    private readonly Option<int?> before = Flags.Of<int?>("--years-before", "The fewest years up to the split (30).");
    private readonly Option<int?> after = Flags.Of<int?>("--years-after", "The fewest years after it (15).");
    private readonly Option<bool> zeros = Flags.Of<bool>("--include-zeros", "Also score sites that had zero years.");

    public Command Create()
    {
        var command = new Command("backtest", "Fit up to a year, and score each method's levels on the years since.");
        command.AddAll(split, periods, before, after, zeros);
        files.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private static void Print(Backtest backtest)
    {
        Output.Line(
            $"Fitted to {backtest.Split} at {Whole(backtest.Sites)} sites, and scored on {Whole(backtest.SiteYears)} later years."
        );
        Output.Table(
            [">Years", "Method", ">Sites", ">Promised", ">Observed", ">Ratio", ">Quantile score", ">Of logarithms"],
            backtest
                .Scores.OrderBy(score => score.Period)
                .Select(score =>
                    new[]
                    {
                        Number(score.Period),
                        score.Method,
                        Whole(score.Sites),
                        Number(score.Promised),
                        Whole(score.Observed),
                        $"{score.Ratio:0.00}",
                        Number(score.QuantileScore),
                        Number(score.LogQuantileScore),
                    }
                )
        );
        Output.Line(
            "A ratio above 1 means that the levels were too low. A lower score is better. The default's levels are predictive."
        );
    }

    private void Run(ParseResult parsed)
    {
        var options = new BacktestOptions { Split = parsed.Needed(split), IncludeZeros = parsed.GetValue(zeros) };
        options = options with
        {
            ReturnPeriods = parsed.Numbers(periods) ?? options.ReturnPeriods,
            YearsBefore = parsed.GetValue(before) ?? options.YearsBefore,
            YearsAfter = parsed.GetValue(after) ?? options.YearsAfter,
        };
        Output.Answer(parsed, Backtest.Run(files.Read(parsed).Sites, options), Print);
    }
}
