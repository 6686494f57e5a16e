using System.CommandLine;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Risk;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class AssetCommands
{
    private static readonly Argument<string> Id = new("asset") { Description = "The asset's id." };
    private static readonly Argument<string> File = new("file") { Description = "A JSON file with one asset." };
    private static readonly Option<double?> Capacity = new("--capacity")
    {
        Description = "Try this capacity, in the site's unit. Nothing is stored.",
    };

    public static Command Create() =>
        new("asset", "List, show, set and retire assets.")
        {
            ServerClient.Attach(
                new Command("list", "List assets with this year's risk.") { CommonOptions.InPortfolio, CommonOptions.AsOf },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.GetAllAsync<AssetView>(
                            Address.Of("assets").With("portfolio", parsed.GetValue(CommonOptions.InPortfolio)).WithAsOf(parsed)
                        ),
                        PrintList
                    )
            ),
            ServerClient.Attach(
                new Command("show", "Show an asset's risk and why it is so, and its design levels.")
                {
                    Id,
                    Capacity,
                }.WithWindow(),
                async (parsed, server) =>
                {
                    var address = Address
                        .Of("assets", parsed.GetRequiredValue(Id), "risk")
                        .WithWindow(parsed)
                        .With("capacity", parsed.GetValue(Capacity));
                    var view = await server.GetAsync<AssetRiskView>(address);

                    // The explanation describes the stored asset, so leave it out when another capacity is being tried.
                    if (parsed.GetValue(Capacity) is null)
                    {
                        var why = Address.Of("assets", view.Asset.Id, "explanation").WithWindow(parsed);
                        view = view with { Explanation = (await server.GetAsync<AssetExplanation>(why)).Sentences };
                    }

                    Output.Answer(parsed, view, Print);
                }
            ),
            ServerClient.Attach(
                new Command("set", "Add or replace an asset, with its curves or its failure set.") { File, CommonOptions.Reason },
                async (parsed, server) =>
                {
                    var asset = JsonInput.Read<Asset>(parsed.GetRequiredValue(File));
                    var address = Address.Of("assets", TextRules.CheckId(asset.Id, "id")).WithReason(parsed);
                    Output.Answer(parsed, await server.SendAsync<Receipt>(HttpMethod.Put, address, asset), Wording.Print);
                }
            ),
            ServerClient.Attach(
                new Command("retire", "Take an asset out of future reports.") { Id, CommonOptions.Reason },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.SendAsync<Receipt>(
                            HttpMethod.Delete,
                            Address.Of("assets", parsed.GetRequiredValue(Id)).WithReason(parsed)
                        ),
                        Wording.Print
                    )
            ),
        };

    public static void PrintList(IEnumerable<AssetView> assets) =>
        Output.Table(
            ["Asset", "Name", "Site", ">Capacity", ">Annual risk", "Cautions"],
            assets.Select(view =>
                new[]
                {
                    view.Asset.Id,
                    view.Asset.Name ?? "",
                    view.Asset.Site,
                    Wording.Capacity(view.Level, view.Unit, view.CapacityAssumed)
                        + (view.Asset.Fragility is null ? "" : " (median)"),
                    Figures.Percent(view.AnnualProbability),
                    ReportWording.Codes(view.Cautions),
                }
            )
        );

    private static void PrintCapacity(Asset asset, AssetRisk risk)
    {
        var unit = asset.Height is null ? risk.Unit : asset.HeightUnit ?? risk.Freeboard?.Unit;
        string Level(double level) => Wording.Amount(level, unit, digits: 6);

        if (asset.Height is { } crest)
        {
            var terms = asset.Stage is null ? "an elevation" : "a stage";
            Output.Line($"Its crest is at {terms} of {$"{Level(crest)} {asset.Datum}".TrimEnd()}.");
        }

        if (asset.Fragility is { } curve)
        {
            var points = curve.Select(point => $"{Figures.Percent(point.Probability)} at {Level(point.Level)}");
            Output.Line($"Its fragility curve: {string.Join(", ", points)}");
        }

        if (asset.Deterioration is { } loss)
        {
            Output.Line($"It loses {Level(loss.PerYear)} a year after {loss.From}.");
        }

        if (asset.Upgrade is { } upgrade)
        {
            Output.Line($"An upgrade to {Level(upgrade.Level)} is planned for {upgrade.Year}.");
        }
    }

    private static void Print(AssetRiskView view)
    {
        var risk = view.Risk;
        Output.Line($"Asset {risk.Id} at site {risk.Site}, capacity {Wording.Capacity(risk)}, scenario {view.Scenario}");
        if (view.Explanation is { } sentences)
        {
            Output.Line($"\n{string.Join('\n', sentences)}\n");
        }

        PrintCapacity(view.Asset, risk);
        var window = ReportWording.Window(view.From, view.Years);
        Output.Line($"Chance of failure in {window}: {Figures.Percent(risk.FailureProbability)}");
        if (risk.DiscountedLoss is { } loss)
        {
            Output.Line($"Expected loss in those years, discounted: {Wording.Amount(loss, risk.Currency)}");
        }

        if (risk.PersistenceFailureProbability is { } persistent)
        {
            Output.Line($"With persistence in place of a trend, by its best fit: {Figures.Percent(persistent)}");
        }

        if (risk.Freeboard is var (now, atEnd, unit))
        {
            Output.Table(
                [">Year", ">Crest", ">100-year flood", ">Freeboard"],
                new[] { now, atEnd }.Select(each =>
                    new[]
                    {
                        Figures.Year(each.Year),
                        ReportWording.Height(each.Crest, unit),
                        ReportWording.Height(each.Flood, unit),
                        ReportWording.Height(each.Height, unit),
                    }
                )
            );
        }

        if (view.Profile is { ByYear: var years })
        {
            Output.Table(
                [">Year", ">In that year", ">By its end"],
                years
                    .Where((_, index) => index % 10 == 0 || index == years.Count - 1)
                    .Select(year =>
                        new[]
                        {
                            Figures.Year(year.Year),
                            Figures.Percent(year.AnnualProbability),
                            Figures.Percent(year.FailureProbability),
                        }
                    )
            );
        }

        if (view.DesignLevels is { } levels)
        {
            string[] Row(string criterion, LevelEstimate? level) =>
                [criterion, Wording.Amount(level?.Level, risk.Unit), Wording.Amount(level?.Predictive, risk.Unit)];

            Output.Table(
                [$"The {Figures.Number(levels.ReturnPeriod)}-year level by", ">Best fit", ">Predictive"],
                [
                    Row("waiting time", levels.WaitingTime),
                    Row("expected events", levels.ExpectedEvents),
                    Row("design life", levels.DesignLife),
                    Row("average annual risk", levels.AverageAnnualRisk),
                ]
            );
        }

        Output.Cautions(risk.Cautions);
    }
}
