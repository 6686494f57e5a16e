using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class HistoryCommand
{
    private static readonly Option<string?> Since = new("--since")
    {
        Description = "List only what was stored from this instant or day on.",
    };
    private static readonly Option<string?> Until = new("--until")
    {
        Description = "List only what was stored up to this instant or day.",
    };
    private static readonly Option<string[]> Kind = new("--kind")
    {
        Description = "Only these kinds, such as observations-recorded,model-fitted.",
    };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("history", "List a site's events, oldest first, with the fit and risk after each.")
            {
                CommonOptions.Site,
                Since,
                Until,
                Kind,
            },
            async (parsed, server) =>
            {
                var address = CommonOptions
                    .OfSite(parsed, "history")
                    .With("since", parsed.GetValue(Since))
                    .With("until", parsed.GetValue(Until))
                    .With("kind", string.Join(',', parsed.GetValue(Kind) ?? []));
                Output.Answer(parsed, await server.GetAllAsync<HistoryEntry>(address), Print);
            }
        );

    private static void Print(List<HistoryEntry> entries) =>
        Output.Table(
            [">Version", "Learnt at", "By", "What", ">100-year level", ">Highest annual risk"],
            entries.Select(entry =>
                new[]
                {
                    Figures.Whole(entry.Version),
                    Wording.Instant(entry.At),
                    entry.By ?? "",
                    entry.Reason is null ? entry.Summary : $"{entry.Summary} ({entry.Reason})",
                    Figures.Number(entry.After.Level100, 3),
                    Figures.Percent(entry.After.HighestAnnualProbability),
                }
            )
        );
}
