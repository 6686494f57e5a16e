using System.CommandLine;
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

    public static Command Create() =>
        ServerClient.Attach(
            new Command("imports", "List imports and their progress, the newest first.")
            {
                Shared.InPortfolio,
                Cancel,
                Shared.Reason,
            },
            async (parsed, server) =>
            {
                ImportView[] imports = parsed.GetValue(Cancel) is { } id
                    ? [await server.SendAsync<ImportView>(HttpMethod.Delete, Address.Of("imports", id).WithReason(parsed))]
                    : await server.GetAsync<ImportView[]>(
                        Address.Of("imports").With("portfolio", parsed.GetValue(Shared.InPortfolio))
                    );
                Output.Answer(parsed, imports, Print);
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
                    string.Join(", ", import.Files),
                    import.Status == JobStatus.Running
                        ? $"running, {Figures.Whole((int)(100 * import.Progress))}% done"
                        : $"{Names.Of(import.Status)} {import.Failure}".TrimEnd(),
                }
            )
        );
}
