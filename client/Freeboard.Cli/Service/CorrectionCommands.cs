using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Edits;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

/// <summary>Archives sites and portfolios, moves assets, and puts a wrong unit right.</summary>
internal static class CorrectionCommands
{
    private static readonly Argument<string> From = new("from") { Description = "The portfolio that the assets are in." };
    private static readonly Argument<string> To = new("to")
    {
        Description = "The portfolio that the assets move to. It may be new.",
    };
    private static readonly Argument<string[]> Assets = new("assets")
    {
        Description = "The assets' ids. Without any, the whole portfolio moves, with its sites and settings.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Argument<string> Unit = new("unit") { Description = "The unit that the values were really in." };
    private static readonly Option<int?> FirstYear = new("--from") { Description = "The first year to convert." };
    private static readonly Option<int?> LastYear = new("--to") { Description = "The last year to convert." };
    private static readonly Option<bool> Relabel = new("--relabel")
    {
        Description = "The capacities are in that unit too. No number changes, and the site takes the unit.",
    };

    public static Command Archive() =>
        new("archive", "Put a site or a portfolio aside, until `unarchive` restores it.")
        {
            SetArchived("site", "Leave a site and its assets out of lists and reports.", HttpMethod.Put),
            SetArchived("portfolio", "Stop listing, synchronising and alerting on a portfolio.", HttpMethod.Put),
        };

    public static Command Unarchive() =>
        new("unarchive", "Restore an archived site or portfolio.")
        {
            SetArchived("site", "Restore a site with its assets.", HttpMethod.Delete),
            SetArchived("portfolio", "Restore a portfolio.", HttpMethod.Delete),
        };

    public static Command Move() =>
        ServerClient.Attach(
            new Command("move", "Move assets, or a whole portfolio, to another portfolio.")
            {
                From,
                To,
                Assets,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                var request = new MoveRequest(parsed.GetRequiredValue(To), parsed.GetValue(Assets) is [_, ..] ids ? ids : null);
                var address = Address.Of("portfolios", parsed.GetRequiredValue(From), "move").WithReason(parsed);
                Output.Answer(parsed, await server.SendAsync<MoveResult>(HttpMethod.Post, address, request), moved =>
                    Output.Line(
                        moved.Edit is { } edit
                            ? $"Moved, at {Figures.Count(moved.Sites, "site")}. {Wording.HowToUndo(edit)}"
                            : "Nothing changed."
                    )
                );
            }
        );

    public static Command CorrectUnit() =>
        ServerClient.Attach(
            new Command("correct-unit", "Convert a site's observations that were stored in a wrong unit.")
            {
                CommonOptions.Site,
                Unit,
                FirstYear,
                LastYear,
                Relabel,
                CommonOptions.Reason,
            },
            (parsed, server) =>
            {
                var correction = new UnitCorrection(parsed.GetRequiredValue(Unit))
                {
                    From = parsed.GetValue(FirstYear),
                    To = parsed.GetValue(LastYear),
                    Relabel = parsed.GetValue(Relabel),
                };
                return SiteCommands.ChangeAsync(
                    parsed,
                    server,
                    HttpMethod.Post,
                    CommonOptions.OfSite(parsed, "unit-correction"),
                    correction
                );
            }
        );

    private static Command SetArchived(string kind, string description, HttpMethod method)
    {
        var id = new Argument<string>(kind) { Description = $"The {kind}'s id." };
        return ServerClient.Attach(new Command(kind, description) { id, CommonOptions.Reason }, async (parsed, server) =>
        {
            var address = Address.Of($"{kind}s", parsed.GetRequiredValue(id), "archive").WithReason(parsed);
            Output.Answer(parsed, await server.SendAsync<Receipt>(method, address), Wording.Print);
        });
    }
}
