using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Models;
using Freeboard.Formats;
using Freeboard.Gateway;

namespace Freeboard.Cli.Service;

internal static class ModelCommands
{
    private static readonly Argument<string> File = new("model") { Description = "A model file, as `risk` and `design` take." };

    public static Command Specify()
    {
        var command = new Command(
            "model",
            "Say how a site is to be fitted, and refit it. Without options, it returns to the default method."
        )
        {
            CommonOptions.Site,
            CommonOptions.Reason,
        };
        var options = new SpecificationOptions();
        options.AddTo(command);
        return ServerClient.Attach(command, (parsed, server) =>
            SiteCommands.ChangeAsync(
                parsed,
                server,
                HttpMethod.Put,
                CommonOptions.OfSite(parsed, "specification"),
                options.Read(parsed)
            )
        );
    }

    /// <summary>The same for every site of a portfolio.</summary>
    public static Command SpecifyPortfolio()
    {
        var command = new Command(
            "models",
            "Say how all sites of a portfolio are to be fitted. Without options, they return to the default method."
        )
        {
            CommonOptions.Portfolio,
            CommonOptions.Reason,
        };
        var options = new SpecificationOptions();
        options.AddTo(command);
        return ServerClient.Attach(command, async (parsed, server) =>
        {
            var (address, specification) = (
                CommonOptions.OfPortfolio(parsed, "specification").WithReason(parsed),
                options.Read(parsed)
            );
            var result = await server.PostWithProgressAsync<PortfolioRespecified>("Fitting", address, () =>
                ServerClient.Json(specification)
            );
            Output.Answer(parsed, result, Print);
        });
    }

    public static Command Declare() =>
        ServerClient.Attach(
            new Command("declare", "Give a site a model whose parameters you have, in place of a fit.")
            {
                CommonOptions.Site,
                File,
                CommonOptions.Reason,
            },
            (parsed, server) =>
                SiteCommands.ChangeAsync(
                    parsed,
                    server,
                    HttpMethod.Put,
                    CommonOptions.OfSite(parsed, "model"),
                    JsonInput.Read<HazardModel>(parsed.GetRequiredValue(File))
                )
        );

    public static Command Pool() =>
        ServerClient.Attach(
            new Command("pool", "Estimate a portfolio's regional shapes and trends again, and refit the sites that this changes.")
            {
                CommonOptions.Portfolio,
                CommonOptions.Reason,
            },
            async (parsed, server) =>
                Output.Answer(
                    parsed,
                    await server.SendAsync<SitesChanged>(
                        HttpMethod.Post,
                        CommonOptions.OfPortfolio(parsed, "pooling").WithReason(parsed)
                    ),
                    changed => Output.Line($"Sites refitted: {Figures.Whole(changed.Sites)}")
                )
        );

    private static void Print(PortfolioRespecified result)
    {
        Output.Line($"Sites that took the specification: {Figures.Whole(result.Sites)}");
        if (result.Kept.Count > 0)
        {
            Output.Table(
                ["Keeps its model", "Why"],
                result.Kept.Take(Wording.Rows).Select(note => new[] { note.Site, note.Reason })
            );
            Wording.More(result.Kept.Count);
        }
    }
}
