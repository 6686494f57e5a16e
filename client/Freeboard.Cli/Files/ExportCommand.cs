using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Extremes;
using Freeboard.Formats.Exports;
using Freeboard.Gateway.Exports;

namespace Freeboard.Cli.Files;

internal static class ExportCommand
{
    private static readonly Argument<string> Kind = new Argument<string>("kind")
    {
        Description = "What to export.",
    }.AcceptOnlyFromAmong([.. ExportSource.Kinds]);

    private static readonly Argument<string> Id = new("id")
    {
        Description = "The id of the portfolio, site, asset or job to export.",
    };
    private static readonly Option<string?> Scenarios = new("--scenarios")
    {
        Description = "For a comparison: the scenarios' names, separated by commas.",
    };

    public static Command Create()
    {
        var output = OutputOption();
        output.Required = true;
        return ServerClient.Attach(
            new Command("export", "Write a report, a curve or a history to a file.")
            {
                Kind,
                Id,
                output,
                Scenarios,
                CommonOptions.Year,
            }.WithWindow(),
            async (parsed, server) =>
            {
                var address = Address.Of("exports", parsed.GetRequiredValue(Kind), parsed.GetRequiredValue(Id));
                var path = parsed.GetRequiredValue(output);
                CheckFlags(parsed, parsed.GetRequiredValue(Kind), ExportFormat.Named(Path.GetExtension(path)));
                address = address.WithWindow(parsed).With("from", parsed.GetValue(CommonOptions.Year));
                await SaveAsync(server, address.With("scenarios", parsed.GetValue(Scenarios)), path);
                Output.Answer(parsed, new { file = Path.GetFullPath(path) }, _ => { });
            }
        );
    }

    public static Option<string> OutputOption() =>
        new("--output", "-o")
        {
            Description = "A file that ends in .csv, .xlsx, .parquet, .geojson, .json or, for a printable report, .html.",
        };

    public static Task SaveAsync(ServerClient server, Address export, string path) =>
        DownloadAsync(server, export.With("format", ExportFormat.Named(Path.GetExtension(path)).Extension), path);

    /// <param name="body">Posted, if there is one.</param>
    public static async Task DownloadAsync(ServerClient server, Address address, string path, object? body = null)
    {
        using var response = await (
            body is null
                ? server.OpenAsync(HttpMethod.Get, address)
                : server.OpenAsync(HttpMethod.Post, address, () => ServerClient.Json(body))
        );
        await WholeFile.WriteAsync(path, response.Content.CopyToAsync);
        Output.Message($"Wrote {path}.");
    }

    /// <summary>Refuses options that the export would ignore. The service checks the scenario and the instant itself.</summary>
    private static void CheckFlags(ParseResult parsed, string kind, ExportFormat format)
    {
        if (parsed.IsGiven(CommonOptions.Year) && (kind != "site" || parsed.IsGiven(CommonOptions.From)))
        {
            throw new InvalidInputException("year", "--year applies to a site, in place of --from.");
        }

        var isPage = format == ExportFormat.Html;
        Option[] unused = kind switch
        {
            _ when !ExportSource.HasWindow(kind) => [CommonOptions.From, CommonOptions.Years, CommonOptions.DiscountRate],
            "site" when !isPage => [CommonOptions.Years, CommonOptions.DiscountRate],
            "report" when !isPage => [Scenarios],
            "comparison" when format == ExportFormat.Csv => [CommonOptions.DiscountRate],
            _ => [],
        };
        parsed.WarnIfGiven($"on a .{format.Extension} export of kind {kind}", unused);
    }
}
