using System.CommandLine;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Edits;

namespace Freeboard.Cli.Service;

/// <summary>Lists imports and edits, and undoes them.</summary>
internal static class EditCommands
{
    private static readonly Argument<string> Edit = new("edit") { Description = "The id that `edits` or `import` shows." };
    private static readonly Option<int?> Limit = new("--limit") { Description = "How many to list; by default 50." };
    private static readonly Option<string?> After = new("--after")
    {
        Description = "Continue the list from the edit with this id.",
    };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Show what would change, and store nothing." };
    private static readonly Option<bool> WithLater = new("--with-later")
    {
        Description = "Also undo the later edits that depend on it.",
    };

    public static Command List() =>
        ServerClient.Attach(
            new Command("edits", "List imports and edits, the newest first: who made each, when, and what it did.")
            {
                CommonOptions.InPortfolio,
                Limit,
                After,
            },
            async (parsed, server) =>
            {
                var address = Address
                    .Of("edits")
                    .With("portfolio", parsed.GetValue(CommonOptions.InPortfolio))
                    .With("limit", parsed.GetValue(Limit))
                    .With("after", parsed.GetValue(After));
                Output.Answer(parsed, await server.GetAsync<Page<EditView>>(address), Print);
            }
        );

    public static Command Undo() =>
        ServerClient.Attach(
            new Command("undo", "Take back an import or an edit. Reports as of earlier times still show it.")
            {
                Edit,
                DryRun,
                WithLater,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                var address = Address
                    .Of("edits", parsed.GetRequiredValue(Edit), "undo")
                    .With("dryRun", parsed.GetValue(DryRun))
                    .With("withLater", parsed.GetValue(WithLater))
                    .WithReason(parsed);
                Output.Answer(parsed, await server.PostWithProgressAsync<UndoResult>("Undoing", address), Print);
            }
        );

    private static void Print(Page<EditView> page)
    {
        Print(page.Items);
        if (page.Next is { } next)
        {
            Output.Line($"For earlier ones, give --after {next}.");
        }
    }

    private static void Print(IEnumerable<EditView> edits) =>
        Output.Table(
            ["Edit", "When", "By", "What", "Undone by"],
            edits.Select(edit => new[] { edit.Id, $"{edit.At.UtcDateTime:u}", edit.By ?? "", edit.Summary, edit.UndoneBy ?? "" })
        );

    private static void PrintCount(string label, int count)
    {
        if (count > 0)
        {
            Output.Line($"{label}: {count:N0}.");
        }
    }

    private static void Print(UndoResult result)
    {
        if (result.Edit.UndoneBy is { } earlier)
        {
            Output.Line($"It was undone already, by edit {earlier}. Nothing changed.");
            return;
        }

        Output.Line($"{(result.DryRun ? "Would undo" : "Undid")} this: {result.Edit.Summary}");
        if (result.Later.Count > 0)
        {
            Output.Line(
                result.DryRun ? "These later edits depend on it; --with-later undoes them too:" : "And these later edits:"
            );
            Print(result.Later);
        }

        PrintCount("Observations put back as they were", result.Observations);
        PrintCount("Assets put back as they were", result.Assets);
        PrintCount("Sites removed, because it had registered them", result.RemovedSites);
        if (result.CapacitiesAssumedAnew is [_, ..] assets)
        {
            Output.Line(
                "These capacities came from a fit that it had changed, and are assumed anew: "
                    + string.Join(", ", assets.Take(Wording.Rows))
            );
            Wording.More(assets.Count);
        }

        if (result.Id is { } id)
        {
            Output.Line($"To reverse this undo, run `freeboard undo {id}`.");
        }
    }
}
