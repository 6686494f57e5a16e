using System.CommandLine;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Formats;
using Freeboard.Gateway.Sync;

namespace Freeboard.Cli.Files;

internal static class SyncCommand
{
    private static readonly Option<string?> Agency = new("--agency")
    {
        Description = "The agency of the sites that name none: usgs or noaa-coops.",
    };
    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Show what is new, and store nothing." };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("sync", "Add what the USGS and NOAA CO-OPS have published since each site's last observation.")
            {
                Shared.Portfolio,
                Agency,
                DryRun,
            },
            async (parsed, server) =>
            {
                var address = Shared
                    .OfPortfolio(parsed, "sync")
                    .With("agency", parsed.GetValue(Agency))
                    .With("dryRun", parsed.GetValue(DryRun));
                var result = await server.PostWithProgressAsync<SyncResult>("Asking the agencies", address);
                Output.Answer(parsed, result, Print);
                ImportTables.Warn(result.Warnings);
                if (result.Failed.Count > 0)
                {
                    throw new CommandFailedException(
                        $"{Figures.Whole(result.Failed.Count)} of the sites could not be brought up to date."
                    );
                }
            }
        );

    private static void Print(SyncResult result)
    {
        var added = Figures.Whole(result.Updated.Sum(site => site.Added));
        var outcome = result.DryRun ? "that would be added" : "added";
        Output.Line($"Sites checked: {Figures.Whole(result.Checked)}. Observations {outcome}: {added}.");
        ImportTables.PrintSome(result.Updated.ConvertAll(site => $"Site {site.Site}: {Figures.Whole(site.Added)} new"));
        ImportTables.PrintSome(result.Failed.ConvertAll(site => $"Site {site.Site}: {site.Reason}"));
        if (result.WithoutAgency > 0)
        {
            Output.Line($"Left alone, with no agency to ask: {Figures.Whole(result.WithoutAgency)}. See --agency.");
        }
    }
}
