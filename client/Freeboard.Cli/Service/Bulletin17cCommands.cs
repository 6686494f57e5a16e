using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class Bulletin17cCommands
{
    private static readonly Option<bool> Clear = new("--clear") { Description = "First remove all that the site has." };

    public static Command Thresholds()
    {
        var command = new Command(
            "thresholds",
            "Show or add to a site's perception thresholds, flow intervals and regional skew."
        )
        {
            CommonOptions.Site,
            Clear,
            CommonOptions.Reason,
        };
        var flags = new Bulletin17cInputFlags();
        flags.AddTo(command);
        return ServerClient.Attach(command, async (parsed, server) =>
        {
            var site = await server.GetAsync<SiteView>(CommonOptions.OfSite(parsed));
            if (!flags.AreGiven(parsed) && !parsed.GetValue(Clear))
            {
                Output.Answer(parsed, site.Bulletin17c, inputs => Print(inputs, site.Unit));
                return;
            }

            var inputs = flags.AddTo(parsed.GetValue(Clear) ? Bulletin17cInputs.None : site.Bulletin17c, parsed);
            await SiteCommands.ChangeAsync(parsed, server, HttpMethod.Put, CommonOptions.OfSite(parsed, "bulletin17c"), inputs);
            if (site.Specification?.Method != Extremes.Fitting.Method.Bulletin17c)
            {
                Output.Message($"These are used once you run: freeboard model {site.Id} --method bulletin17c");
            }
        });
    }

    public static Command PeakFq()
    {
        var output = new Option<string>("--output", "-o") { Description = "The zip file to write.", Required = true };
        return ServerClient.Attach(
            new Command("peakfq", "Write a site's Bulletin 17C fit as a .psf and its peaks, to run again in PeakFQ.")
            {
                CommonOptions.Site,
                output,
                CommonOptions.AsOf,
            },
            async (parsed, server) =>
            {
                var path = parsed.GetRequiredValue(output);
                await ExportCommand.DownloadAsync(server, CommonOptions.OfSite(parsed, "peakfq").WithAsOf(parsed), path);
                Output.Answer(parsed, new { file = Path.GetFullPath(path) }, _ => { });
            }
        );
    }

    private static void Print(Bulletin17cInputs inputs, string? unit)
    {
        static string Limit(double? limit) => Figures.Number(limit ?? double.PositiveInfinity, 7);

        var thresholds = inputs.Thresholds.Select(each =>
            new[]
            {
                "perception threshold",
                $"{each.From} to {each.To}",
                Limit(each.Lower),
                Limit(each.Upper),
                each.Comment ?? "",
            }
        );
        var intervals = inputs.Intervals.Select(each =>
            new[]
            {
                each.Historic ? "historic flow interval" : "flow interval",
                $"{each.Year}",
                Limit(each.Lower),
                Limit(each.Upper),
                each.Comment ?? "",
            }
        );
        Output.Table(
            ["", "Years", $">Lower{AccountWording.In(unit)}", $">Upper{AccountWording.In(unit)}", "Comment"],
            [.. thresholds, .. intervals]
        );
        Output.Line(
            inputs.RegionalSkew is var (skew, error) ? $"Regional skew: {skew}, mean square error {error}" : "No regional skew."
        );
    }
}
