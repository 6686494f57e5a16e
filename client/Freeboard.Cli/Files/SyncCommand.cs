using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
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
    private static readonly Option<bool> Status = new("--status")
    {
        Description = "List each site's last check, and ask the agencies nothing.",
    };
    private static readonly Option<bool> Discover = new("--discover")
    {
        Description = "Also register the USGS's stream gauges near the portfolio's assets, or in --box, with their peaks.",
    };
    private static readonly Option<string?> Box = new("--box")
    {
        Description = "Where to discover gauges: west,south,east,north in degrees, as in --box=-98,40,-96,42.",
    };
    private static readonly Option<double?> Within = new("--within")
    {
        Description = "Discover gauges within this many km of an asset (25).",
    };
    private static readonly Option<int?> MinYears = new("--min-years")
    {
        Description = "Discover only gauges that have this many annual peaks (10).",
    };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("sync", "Add and revise what the USGS and NOAA CO-OPS have published for the portfolio's sites.")
            {
                CommonOptions.Portfolio,
                Agency,
                DryRun,
                Status,
                Discover,
                Box,
                Within,
                MinYears,
            },
            (parsed, server) => parsed.GetValue(Status) ? ListAsync(parsed, server) : SyncAsync(parsed, server)
        );

    private static async Task ListAsync(ParseResult parsed, ServerClient server)
    {
        parsed.WarnIfGiven("with --status", Agency, DryRun, Discover, Box, Within, MinYears);
        Output.Answer(parsed, await server.GetAsync<SyncCheck[]>(CommonOptions.OfPortfolio(parsed, "sync")), Print);
    }

    private static async Task SyncAsync(ParseResult parsed, ServerClient server)
    {
        var address = CommonOptions
            .OfPortfolio(parsed, "sync")
            .With("agency", parsed.GetValue(Agency))
            .With("dryRun", parsed.GetValue(DryRun))
            .With("discover", parsed.GetValue(Discover))
            .With("box", parsed.GetValue(Box))
            .With("withinKm", parsed.GetValue(Within))
            .With("minYears", parsed.GetValue(MinYears));
        var result = await server.PostWithProgressAsync<SyncResult>("Asking the agencies", address);
        Output.Answer(parsed, result, answer => Print(answer, parsed.GetValue(Discover)));
        ImportTables.Warn(result.Warnings);
        if (result.Failed.Count > 0)
        {
            var waiting = $" {Figures.Whole(result.Waiting)} of them wait for the agency's allowance. Run sync again in an hour.";
            throw new CommandFailedException(
                $"{Figures.Whole(result.Failed.Count)} of the sites could not be brought up to date."
                    + (result.Waiting > 0 ? waiting : "")
            );
        }
    }

    private static void Print(SyncResult result, bool discovers)
    {
        var (added, revised) = (result.Updated.Sum(site => site.Added), result.Updated.Sum(site => site.Revised));
        if (result.DryRun)
        {
            Output.Line("Dry run: nothing was stored.");
        }

        Output.Line(
            $"Sites checked: {Figures.Whole(result.Checked)}. "
                + (discovers ? $"Gauges discovered: {Figures.Whole(result.Discovered.Count)}. " : "")
                + $"Observations added: {Figures.Whole(added)}. Revised: {Figures.Whole(revised)}."
        );
        ImportTables.PrintSome(
            result.Updated.ConvertAll(site =>
                $"Site {site.Site}: {Figures.Whole(site.Added)} new, {Figures.Whole(site.Revised)} revised"
            )
        );
        ImportTables.PrintSome(result.Failed.ConvertAll(site => $"Site {site.Site}: {site.Reason}"));
        if (result.WithoutAgency > 0)
        {
            Output.Line($"No agency is named for {Figures.Whole(result.WithoutAgency)} of the sites. Name one with --agency.");
        }
    }

    private static void Print(SyncCheck[] checks)
    {
        static string When(DateTimeOffset? instant) => instant is { } at ? $"{at.UtcDateTime:u}" : "never";

        Output.Table(
            ["Site", "Last check", "Last success", ">Failures in a row", "Why"],
            checks.Select(check =>
                new[]
                {
                    check.Site,
                    When(check.CheckedAt),
                    When(check.SucceededAt),
                    Figures.Whole(check.FailuresInARow),
                    check.Failure ?? "",
                }
            )
        );
    }
}
