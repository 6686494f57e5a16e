using System.CommandLine;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class RefitCommand
{
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Show what would move, and store nothing." };
    private static readonly Option<bool> DeriveCapacities = new("--derive-capacities")
    {
        Description = "Also derive the assumed capacities anew from their design return periods.",
    };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("refit", "Move a portfolio's fits to the newest method, and list the assets that move.")
            {
                CommonOptions.Portfolio,
                DryRun,
                DeriveCapacities,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                var address = CommonOptions
                    .OfPortfolio(parsed, "refit")
                    .With("dryRun", parsed.GetValue(DryRun))
                    .With("deriveCapacities", parsed.GetValue(DeriveCapacities))
                    .WithReason(parsed);
                var result = await server.PostWithProgressAsync<RefitResult>("Refitting", address);
                Output.Answer(parsed, result, _ => Print(result, parsed.GetValue(DeriveCapacities)));
            }
        );

    private static void Print(RefitResult result, bool derivesCapacities)
    {
        var (sites, assets) = (Figures.Whole(result.Sites), Figures.Whole(result.Assets.Count));
        Output.Line(
            result.DryRun
                ? $"{sites} sites would be refitted, and {assets} assets would move. Nothing was stored."
                : $"{sites} sites were refitted, and {assets} assets moved."
        );
        if (result.Assets.Count > 0)
        {
            Output.Table(
                ["Asset", "Site", ">Risk a year, before", ">After", ">Capacity, before", ">After"],
                result.Assets.Take(Wording.Rows).Select(Row)
            );
            Wording.More(result.Assets.Count);
        }

        Wording.Warn(result.Unfitted.Select(site => $"The newest method cannot fit site {site.Site}. {site.Reason}"));
        if (result.Sites > 0 && !derivesCapacities)
        {
            Wording.Warn(["Any assumed capacities stay as the older fits gave them. --derive-capacities derives them anew."]);
        }
    }

    private static string[] Row(AssetMove move) =>
        [
            move.Id,
            move.Site,
            Figures.Percent(move.Before),
            Figures.Percent(move.After),
            Wording.Amount(move.CapacityBefore, move.Unit),
            Wording.Amount(move.CapacityAfter, move.Unit),
        ];
}
