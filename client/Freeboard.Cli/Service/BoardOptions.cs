using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Extremes;

namespace Freeboard.Cli.Service;

/// <summary>The flags with which <c>report</c> writes the board's report.</summary>
internal static class BoardOptions
{
    private static readonly Option<string?> Since = new("--since")
    {
        Description = "With --board: the day from which changes are counted; by default three months ago.",
    };
    private static readonly Option<string?> Scenarios = new("--scenarios")
    {
        Description = "With --board: the scenarios to compare, separated by commas; by default the built-in three.",
    };

    public static Option<bool> Board { get; } =
        new("--board") { Description = "Write the board's report, of at most four pages, to --output. It takes a plan's flags." };

    public static Option[] All => [Board, Since, Scenarios, .. PlanOptions.All];

    public static void Check(ParseResult parsed, string? path)
    {
        foreach (var flag in All)
        {
            parsed.RefuseWithout(flag, Board);
        }

        if (parsed.GetValue(Board) && path?.EndsWith(".html", StringComparison.OrdinalIgnoreCase) != true)
        {
            throw new InvalidInputException("output", "--board needs --output with a file that ends in .html.");
        }
    }

    public static async Task SaveAsync(ParseResult parsed, ServerClient server, string path)
    {
        var address = CommonOptions
            .OfPortfolio(parsed, "board-report")
            .WithWindow(parsed)
            .With("since", parsed.GetValue(Since))
            .With("scenarios", parsed.GetValue(Scenarios));
        await ExportCommand.DownloadAsync(server, address, path, await PlanOptions.ReadAsync(parsed, server));
    }
}
