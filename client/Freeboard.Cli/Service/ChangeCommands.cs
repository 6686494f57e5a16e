using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class ChangeCommands
{
    private static readonly Option<string> Since = new("--since")
    {
        Description = "An instant, or the start of a day (UTC).",
        Required = true,
    };
    private static readonly Option<string?> After = new("--after") { Description = "Resume after the crossing with this id." };
    private static readonly Option<bool> Follow = new("--follow")
    {
        Description = "Keep printing new crossings. With --json, one object a line.",
    };

    public static Command Changes() =>
        ServerClient.Attach(
            new Command("changes", "Rank the assets whose risk moved, and say why.")
            {
                CommonOptions.Portfolio,
                Since,
            }.WithWindow(),
            async (parsed, server) =>
            {
                parsed.WarnOfDiscountRate();
                var address = CommonOptions
                    .OfPortfolio(parsed, "changes")
                    .WithWindow(parsed)
                    .With("since", parsed.GetValue(Since));
                Output.Answer(parsed, await server.GetAsync<ChangeReport>(address), Print);
            }
        );

    public static Command Crossings() =>
        ServerClient.Attach(
            new Command("crossings", "List the times that assets crossed the portfolio's tolerable risk.")
            {
                CommonOptions.Portfolio,
                After,
                Follow,
            },
            async (parsed, server) =>
            {
                var (crossings, after) = await CatchUpAsync(parsed, server, parsed.GetValue(After));
                if (!parsed.GetValue(Follow))
                {
                    Output.Answer(parsed, crossings, _ =>
                        Output.Line(crossings.Count > 0 ? string.Join('\n', crossings.Select(Describe)) : "No crossings.")
                    );
                    return;
                }

                // The cursor resumes the feed without loss, however long the server is away.
                server.RetryLimit = TimeSpan.MaxValue;
                while (true)
                {
                    crossings.ForEach(crossing => Output.Answer(parsed, crossing, _ => Output.Line(Describe(crossing))));
                    await Task.Delay(TimeSpan.FromSeconds(1));
                    (crossings, after) = await CatchUpAsync(parsed, server, after);
                }
            }
        );

    private static async Task<(List<Crossing> Crossings, string Next)> CatchUpAsync(
        ParseResult parsed,
        ServerClient server,
        string? after
    )
    {
        var crossings = new List<Crossing>();
        CrossingPage? page = null;
        while (page is not { CaughtUp: true })
        {
            page = await server.GetAsync<CrossingPage>(
                CommonOptions.OfPortfolio(parsed, "crossings").With("after", page?.Next ?? after)
            );
            crossings.AddRange(page.Items);
        }

        return (crossings, page.Next);
    }

    private static string Describe(Crossing crossing) =>
        $"{crossing.Id}  {Wording.Instant(crossing.At)}  {crossing.Asset} is {Names.Of(crossing.Now)}: "
        + $"{Figures.Percent(crossing.AnnualProbability)} a year, against {Figures.Percent(crossing.TolerableRisk)}";

    private static void Print(ChangeReport report)
    {
        static string Signed(double value) => (value > 0 ? "+" : "") + Figures.Number(value, 2);
        static string Points(double change) => change == 0 ? "" : Signed(100 * change);

        Wording.Warn(report.Warnings);
        var parts = report.Parts;
        Output.Line(
            $"Since {Wording.Instant(report.Since)}, the expected failures in "
                + $"{ReportWording.Window(report.From, report.Years)} (scenario {report.Scenario}) "
                + $"moved by {Signed(report.Change)}:"
        );
        Output.Line(
            $"data {Signed(parts.Data)}, models {Signed(parts.Model)}, assets "
                + $"{Signed(parts.Asset)}, scenario {Signed(parts.Scenario)}, method {Signed(parts.Method)}"
        );
        if (report.Assets.Count == 0)
        {
            return;
        }

        Output.Table(
            ["Asset", ">Before", ">After", ">Points: data", ">model", ">asset", ">scenario", ">method", "Latest cause"],
            report
                .Assets.Take(Wording.Rows)
                .Select(asset =>
                    new[]
                    {
                        asset.Id,
                        Figures.Percent(asset.Before),
                        Figures.Percent(asset.After),
                        Points(asset.Parts.Data),
                        Points(asset.Parts.Model),
                        Points(asset.Parts.Asset),
                        Points(asset.Parts.Scenario),
                        Points(asset.Parts.Method),
                        asset.Events.LastOrDefault(cause => cause.Kind is not ("model-fitted" or "capacity-fixed"))?.Summary
                            ?? "Refitted",
                    }
                )
        );
        Wording.More(report.Assets.Count);
    }
}
