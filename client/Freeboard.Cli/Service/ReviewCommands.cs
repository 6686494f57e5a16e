using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class ReviewCommands
{
    private static readonly Option<int?> Limit = new("--limit") { Description = "How many to list; 20, or all with --json." };
    private static readonly Option<string?> Note = new("--note") { Description = "What you checked." };
    private static readonly Option<double?> Tolerance = new("--tolerance")
    {
        Description = "The approval lapses when the 100-year level moves by more than this share (0.05).",
    };
    private static readonly Option<long?> Version = new("--site-version")
    {
        Description = "The version that you looked at. A later change refuses the approval.",
    };
    private static readonly Option<bool> Withdraw = new("--withdraw") { Description = "End the approval." };

    public static Command Review() =>
        ServerClient.Attach(
            new Command("review", "List the sites whose fits nobody has approved, the most important first.")
            {
                CommonOptions.Portfolio,
                Limit,
            }.WithWindow(),
            async (parsed, server) =>
            {
                parsed.WarnOfDiscountRate();
                var limit = parsed.GetValue(Limit) ?? (parsed.GetValue(Output.Json) ? int.MaxValue : Wording.Rows);
                var address = CommonOptions.OfPortfolio(parsed, "review").WithWindow(parsed).With("limit", limit);
                Output.Answer(parsed, await server.GetAsync<ReviewList>(address), Print);
            }
        );

    public static Command Approve() =>
        ServerClient.Attach(
            new Command("approve", "Approve a site's fit, with a note.")
            {
                CommonOptions.Site,
                Note,
                Tolerance,
                Version,
                Withdraw,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                if (parsed.GetValue(Withdraw))
                {
                    parsed.WarnIfGiven("with --withdraw, which takes a --reason", Note, Tolerance, Version);
                }

                var address = CommonOptions.OfSite(parsed, "approval").WithReason(parsed);
                var receipt = parsed.GetValue(Withdraw)
                    ? await server.SendAsync<Receipt>(HttpMethod.Delete, address)
                    : await server.SendAsync<Receipt>(HttpMethod.Put, address, RequestOf(parsed));
                var site = await server.GetAsync<SiteView>(CommonOptions.OfSite(parsed));
                Output.Answer(parsed, receipt, _ => Output.Line(ReportWording.Approval(site)));
            }
        );

    private static ApprovalRequest RequestOf(ParseResult parsed) =>
        new(parsed.GetValue(Note) ?? throw new InvalidInputException("note", "--note is required: say what you checked."))
        {
            Tolerance = parsed.GetValue(Tolerance),
            Version = parsed.GetValue(Version),
        };

    private static void Print(ReviewList queue)
    {
        var share = queue.ApprovedShare is null
            ? ""
            : $" {Figures.Percent(queue.ApprovedShare)} of the failures expected in "
                + $"{ReportWording.Window(queue.From, queue.Years)} rest on approved fits.";
        Output.Line($"Sites approved: {Figures.Whole(queue.Approved)}. Waiting: {Figures.Whole(queue.Waiting)}.{share}");
        if (queue.Sites.Count == 0)
        {
            return;
        }

        Output.Table(
            ["Site", "Name", ">Priority", ">Assets", ">Share of risk", ">Of value", "Cautions"],
            queue.Sites.Select(item =>
                new[]
                {
                    item.Site,
                    item.Name ?? "",
                    Figures.Number(item.Priority, 2),
                    Figures.Whole(item.Assets),
                    Figures.Percent(item.RiskShare),
                    Figures.Percent(item.ValueShare),
                    $"{ReportWording.Codes(item.Cautions)}{(item.Lapsed is null ? "" : " (approval ended)")}".Trim(),
                }
            )
        );
        Output.Line("Look at one with `freeboard export site ID -o site.html`, and then run `freeboard approve ID --note TEXT`.");
    }
}
