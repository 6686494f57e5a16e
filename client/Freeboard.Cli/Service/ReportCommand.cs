using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Reports;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class ReportCommand
{
    private static readonly Option<bool> All = new("--all")
    {
        Description = "List every asset in the table, not only the riskiest.",
    };
    private static readonly Option<string?> By = new("--by") { Description = "Break the totals down by this tag." };
    private static readonly Option<string?> With = new("--with-caution")
    {
        Description = "List only the assets with a caution of this code, such as stale-record.",
    };
    private static readonly Option<string?> Without = new("--without-caution")
    {
        Description = "List only the assets without a caution of this code.",
    };
    private static readonly Option<string> ToFile = ExportCommand.OutputOption();

    public static Command Create()
    {
        var command = new Command("report", "Report each asset's chance of failure, and the portfolio's totals.")
        {
            CommonOptions.Portfolio,
        };
        command.AddAll([All, By, With, Without, ToFile, .. BoardOptions.All]);
        return ServerClient.Attach(command.WithWindow(), RunAsync);
    }

    public static void Print(Report report, string? tag = null)
    {
        PrintHeadline(report);
        PrintAssets(report);
        PrintCautions(report);
        if (tag is not null)
        {
            PrintTag(report, tag);
        }

        if (report.Systems.Count > 0)
        {
            Output.Table(
                ["System", ">Fails at", ">If sites are independent", ">If they flood together", ""],
                report.Systems.Select(system =>
                    new[]
                    {
                        system.Id,
                        $"{system.FailsAt} of {system.Assets}",
                        Figures.Percent(system.Independent?.FailureProbability),
                        Figures.Percent(system.FullyDependent?.FailureProbability),
                        system.Reason ?? "",
                    }
                )
            );
        }

        Wording.Print(report.Unassessed);
        Wording.Warn(report.Warnings.Concat(report.NotApplied.Take(3).Select(note => $"Site {note.Site}: {note.Reason}")));
    }

    private static async Task RunAsync(ParseResult parsed, ServerClient server)
    {
        var path = parsed.GetValue(ToFile);
        BoardOptions.Check(parsed, path);
        var isSummary = !parsed.GetValue(Output.Json) && !parsed.GetValue(All);
        Address Asking(Address address) =>
            address
                .WithWindow(parsed)
                .With("withCaution", parsed.GetValue(With))
                .With("withoutCaution", parsed.GetValue(Without));

        var report = await server.GetAsync<Report>(
            Asking(CommonOptions.OfPortfolio(parsed, "report")).With("summary", isSummary)
        );
        if (parsed.GetValue(BoardOptions.Board))
        {
            parsed.WarnIfGiven("on the board's report", With, Without);
            await BoardOptions.SaveAsync(parsed, server, path!);

            // The board's report is the answer, so no tables are printed beside it.
            Output.Answer(parsed, report, _ => { });
            return;
        }

        if (path is not null)
        {
            await ExportCommand.SaveAsync(server, Asking(Address.Of("exports", "report", report.Portfolio)), path);
        }

        Output.Answer(parsed, report, _ => Print(report, parsed.GetValue(By)));
    }

    private static void PrintHeadline(Report report)
    {
        var window = ReportWording.Window(report.From, report.Years);
        Output.Line(
            $"Portfolio {report.Portfolio}, {window}, scenario {report.Scenario}, as known at {Wording.Instant(report.AsOf)}"
        );
        Output.Line(
            $"{Figures.Whole(report.AssetCount)} assets ({Figures.Whole(report.Unassessed.Count)} not assessed) and "
                + $"{Figures.Whole(report.SiteCount)} sites ({Figures.Whole(report.UnfittedSiteCount)} without a model)"
        );
        Output.Line();
        Output.Line($"Assets expected to be overtopped in {report.From}: {Figures.Number(report.ExpectedAnnualFailures, 3)}");
        var trend = report.TrendExpectedFailures is { } continued ? $"; {Figures.Number(continued, 3)} if trends continue" : "";
        Output.Line(
            $"At least once in {window}: {Figures.Number(report.ExpectedFailures, 3)} "
                + $"({Figures.Number(report.BestFitExpectedFailures, 3)} by the best fits alone{trend})"
        );
        foreach (var loss in report.Losses)
        {
            Output.Line(
                $"Expected loss: {Wording.Amount(loss.ExpectedAnnualLoss, loss.Currency)} in {report.From}; "
                    + $"{Wording.Amount(loss.DiscountedLoss, loss.Currency)} in {window}, "
                    + $"discounted at {Figures.Percent(report.DiscountRate)}"
            );
        }

        if (ReportWording.Approved(report) is { } approved)
        {
            Output.Line(approved);
        }

        if (report.OverTolerance is { } over)
        {
            Output.Line($"Assets over the tolerable {Figures.Percent(report.TolerableRisk)} a year: {Figures.Whole(over)}");
        }
    }

    private static void PrintAssets(Report report)
    {
        var assets =
            report.Assets.Count > 0 ? [.. report.Assets.OrderByDescending(asset => asset.FailureProbability)] : report.Riskiest;
        if (assets.Count == 0)
        {
            return;
        }

        var showsPersistence = assets.Any(asset => asset.PersistenceFailureProbability is not null);
        string[] IfPersistence(string cell) => showsPersistence ? [cell] : [];
        var showsFreeboard = assets.Any(asset => asset.Freeboard is not null);
        string[] IfFreeboard(string cell) => showsFreeboard ? [cell] : [];
        Output.Table(
            [
                "Asset",
                "Site",
                ">Capacity",
                .. IfFreeboard(">Freeboard"),
                $">In {report.From}",
                $">In {report.Years} years",
                ">Best fit (95%)",
                ">If trend goes on",
                .. IfPersistence(">With persistence"),
                ">Return period (years)",
                ">Designed for (years)",
                "Cautions",
            ],
            assets.Select(
                string[] (asset) =>
                    [
                        asset.Id,
                        asset.Site,
                        Wording.Capacity(asset),
                        .. IfFreeboard(ReportWording.Freeboard(asset)),
                        Figures.Percent(asset.AnnualProbability),
                        Figures.Percent(asset.FailureProbability),
                        Figures.Percent(asset.BestFit)
                            + (asset.Lower is null ? "" : $" ({Figures.Percent(asset.Lower)} to {Figures.Percent(asset.Upper)})"),
                        Figures.Percent(asset.TrendFailureProbability),
                        .. IfPersistence(Figures.Percent(asset.PersistenceFailureProbability)),
                        Wording.Period(asset.ReturnPeriod),
                        Figures.Number(asset.DesignReturnPeriod),
                        Wording.CodesBesideCapacity(asset.Cautions),
                    ]
            )
        );
    }

    private static void PrintCautions(Report report)
    {
        if (ReportWording.Listing(report) is { } listing)
        {
            Output.Line(listing);
        }

        if (report.Cautions.Count == 0)
        {
            return;
        }

        Output.Table(
            ["Caution", ">Assets", ">Expected failures"],
            report.Cautions.Select(count =>
                new[] { count.Code, Figures.Whole(count.Assets), Figures.Number(count.ExpectedFailures, 3) }
            )
        );
        Output.Line("--with-caution CODE lists these assets, and `freeboard asset show ID` explains an asset's cautions.");
    }

    private static void PrintTag(Report report, string tag)
    {
        var totals = report.ByTag.Where(total => total.Tag == tag).OrderByDescending(total => total.ExpectedFailures).ToList();
        if (totals.Count == 0)
        {
            Output.Line(
                $"No totals by '{tag}'. There are totals by: "
                    + $"{string.Join(", ", report.ByTag.Select(total => total.Tag).Distinct())}."
            );
            return;
        }

        Output.Table(
            [tag, ">Assets", ">Not assessed", ">Expected failures", ">Discounted loss"],
            totals.Select(total =>
                new[]
                {
                    total.Value,
                    Figures.Whole(total.Assets),
                    Figures.Whole(total.Unassessed),
                    Figures.Number(total.ExpectedFailures, 3),
                    string.Join(" + ", total.Losses.Select(loss => Wording.Amount(loss.DiscountedLoss, loss.Currency))),
                }
            )
        );
    }
}
