using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Simulations;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Files;

internal static class ImportsCommand
{
    private static readonly Option<string?> Cancel = new("--cancel")
    {
        Description = "Stop the running import with this id. What it has stored stays.",
    };

    private static readonly Option<string?> Dismiss = new("--dismiss")
    {
        Description = "Accept that the import with this id failed or was cancelled, so that reports no longer warn of it.",
    };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("imports", "List imports and their progress, the newest first.")
            {
                CommonOptions.InPortfolio,
                Cancel,
                Dismiss,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
            {
                parsed.WarnWithout(CommonOptions.Reason, Cancel, Dismiss);
                if (parsed.GetValue(Cancel) is { } running)
                {
                    await server.SendAsync<ImportView>(HttpMethod.Delete, Address.Of("imports", running).WithReason(parsed));
                }

                if (parsed.GetValue(Dismiss) is { } stopped)
                {
                    await server.SendAsync<ImportView>(
                        HttpMethod.Post,
                        Address.Of("imports", stopped, "dismissal").WithReason(parsed)
                    );
                }

                var list = Address.Of("imports").With("portfolio", parsed.GetValue(CommonOptions.InPortfolio));
                Output.Answer(parsed, await server.GetAsync<ImportView[]>(list), Print);
            }
        );

    private static void Print(ImportView[] imports) =>
        Output.Table(
            ["Import", "Started", "By", "Portfolio", "Files", "Status"],
            imports.Select(import =>
                new[]
                {
                    import.Id,
                    $"{import.StartedAt.UtcDateTime:u}",
                    import.By ?? "",
                    import.Portfolio,
                    import.Files.Count > 3 ? Figures.Count(import.Files.Count, "file") : string.Join(", ", import.Files),
                    import.Status == JobStatus.Running
                        ? $"running, {Figures.Whole((int)(100 * import.Progress))}% done"
                        : $"{(import.IsUndone ? "undone" : Names.Of(import.Status))} {import.Failure}".TrimEnd(),
                }
            )
        );
}
