using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Formats;
using Freeboard.Formats.Plots;

namespace Freeboard.Cli.Service;

internal static class PortfolioCommands
{
    private static readonly Option<string?> File = new("--settings")
    {
        Description = "A JSON file that replaces all settings, systems included.",
    };
    private static readonly Option<double?> Tolerable = new("--tolerable-risk")
    {
        Description = "The highest acceptable annual risk of an asset.",
    };
    private static readonly Option<string?> Description = new("--description") { Description = "What the portfolio is." };
    private static readonly Option<string?> Split = new("--split")
    {
        Description = "The last years that the fits may see, like 1975,1990; by default 41 and 21 years ago.",
    };
    private static readonly Option<string> Plot = RankingTable.PlotOption();

    public static Command Create() =>
        new("portfolio", "List portfolios, set their tolerable risk and systems, and backtest them.")
        {
            ServerClient.Attach(
                new Command("list", "List portfolios.") { CommonOptions.AsOf, CommonOptions.Archived },
                async (parsed, server) =>
                {
                    var address = Address
                        .Of("portfolios")
                        .With("archived", parsed.GetValue(CommonOptions.Archived))
                        .WithAsOf(parsed);
                    Output.Answer(parsed, await server.GetAsync<PortfolioView[]>(address), Print);
                }
            ),
            ServerClient.Attach(
                new Command("set", "Change a portfolio's settings.")
                {
                    CommonOptions.Portfolio,
                    File,
                    Tolerable,
                    Description,
                    CommonOptions.Reason,
                },
                async (parsed, server) =>
                {
                    var settings = parsed.GetValue(File) is { } file
                        ? JsonInput.Read<PortfolioSettings>(file)
                        : (await server.GetAsync<PortfolioView>(CommonOptions.OfPortfolio(parsed))).Settings;
                    settings = settings with
                    {
                        TolerableRisk = parsed.GetValue(Tolerable) ?? settings.TolerableRisk,
                        Description = parsed.GetValue(Description) ?? settings.Description,
                    };
                    Output.Answer(
                        parsed,
                        await server.SendAsync<Receipt>(
                            HttpMethod.Put,
                            CommonOptions.OfPortfolio(parsed).WithReason(parsed),
                            settings
                        ),
                        Wording.Print
                    );
                }
            ),
            ServerClient.Attach(
                new Command("backtest", "Test how well the promised risks would have held on the portfolio's own gauges.")
                {
                    CommonOptions.Portfolio,
                    Split,
                    Plot,
                    CommonOptions.AsOf,
                },
                BacktestAsync
            ),
        };

    private static async Task BacktestAsync(ParseResult parsed, ServerClient server)
    {
        var address = CommonOptions.OfPortfolio(parsed, "backtest").With("split", parsed.GetValue(Split)).WithAsOf(parsed);
        var ranking = await server.GetAsync<RankingBacktest>(address);
        if (parsed.GetValue(Plot) is { } path)
        {
            FitPlots.WriteRanking(path, ranking);
        }

        Output.Answer(parsed, ranking, RankingTable.Print);
    }

    private static void Print(PortfolioView[] portfolios) =>
        Output.Table(
            ["Portfolio", ">Sites", ">Assets", ">Tolerable risk", ">Systems", "Description"],
            portfolios.Select(each =>
                new[]
                {
                    each.Id,
                    Figures.Whole(each.SiteCount),
                    Figures.Whole(each.AssetCount),
                    Figures.Percent(each.Settings.TolerableRisk),
                    Figures.Whole(each.Settings.Systems?.Count ?? 0),
                    each.Settings.Description ?? "",
                }
            )
        );
}
