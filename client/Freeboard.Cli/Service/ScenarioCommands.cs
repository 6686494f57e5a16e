using System.CommandLine;
using System.Text.Json;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class ScenarioCommands
{
    private static readonly Argument<string> File = new("file") { Description = "A JSON file with one scenario." };
    private static readonly Argument<string> Name = new("name") { Description = "A name, or name@version." };
    private static readonly Option<string?> Scenarios = new("--scenarios")
    {
        Description = "Names with commas between them; by default the built-in three.",
    };
    private static readonly Option<int> Step = new("--step")
    {
        Description = "Print every so many years.",
        DefaultValueFactory = _ => 5,
    };
    private static readonly JsonSerializerOptions Readable = new(FreeboardJson.Compact) { WriteIndented = true };

    public static Command Create() =>
        new("scenario", "Store, list and show scenarios, and the covariates that they use.")
        {
            ServerClient.Attach(
                new Command("set", "Store a scenario. A changed one becomes the next version.") { File, CommonOptions.Reason },
                async (parsed, server) =>
                {
                    var scenario = JsonInput.Read<Scenario>(parsed.GetRequiredValue(File));
                    var address = Address.Of("scenarios", TextRules.CheckId(scenario.Name, "name")).WithReason(parsed);
                    Output.Answer(parsed, await server.SendAsync<Scenario>(HttpMethod.Put, address, scenario), stored =>
                        Output.Line($"Scenario {stored.Name} is at version {stored.Version}.")
                    );
                }
            ),
            ServerClient.Attach(new Command("list", "List scenarios.") { CommonOptions.AsOf }, async (parsed, server) =>
                Output.Answer(parsed, await server.GetAsync<Scenario[]>(Address.Of("scenarios").WithAsOf(parsed)), all =>
                    Output.Table(
                        ["Scenario", ">Version", "Base", "Description"],
                        all.Select(each =>
                            new[]
                            {
                                each.Name,
                                each.Version > 0 ? $"{each.Version}" : "built in",
                                Names.Of(each.Base),
                                each.Description ?? "",
                            }
                        )
                    )
                )
            ),
            ServerClient.Attach(
                new Command("show", "Print a scenario as a file that `scenario set` takes.") { Name, CommonOptions.AsOf },
                async (parsed, server) =>
                    Output.Answer(
                        parsed,
                        await server.GetAsync<Scenario>(Address.Of("scenarios", parsed.GetRequiredValue(Name)).WithAsOf(parsed)),
                        scenario => Output.Line(JsonSerializer.Serialize(scenario, Readable))
                    )
            ),
            ServerClient.Attach(
                new Command("covariates", "List the covariates and paths that `import` has stored.") { CommonOptions.AsOf },
                async (parsed, server) =>
                    Output.Answer(parsed, await server.GetAsync<Covariate[]>(Address.Of("covariates").WithAsOf(parsed)), all =>
                        Output.Table(
                            ["Covariate", ">Version", "Years", "Unit", "Baseline"],
                            all.Select(each =>
                                new[]
                                {
                                    each.Name,
                                    $"{each.Version}",
                                    $"{each.Points[0].Year} to {each.Points[^1].Year}",
                                    each.Unit ?? "",
                                    each.Baseline ?? "",
                                }
                            )
                        )
                    )
            ),
        };

    public static Command Compare() =>
        ServerClient.Attach(
            new Command("compare", "Compare scenarios side by side, year by year.")
            {
                CommonOptions.Portfolio,
                Scenarios,
                Step,
            }.WithWindow(scenario: false),
            async (parsed, server) =>
            {
                if (parsed.GetValue(Output.Json))
                {
                    parsed.WarnIfGiven("with --json, which has every year", Step);
                }

                var address = CommonOptions
                    .OfPortfolio(parsed, "comparison")
                    .WithWindow(parsed)
                    .With("scenarios", parsed.GetValue(Scenarios));
                Output.Answer(parsed, await server.GetAsync<Comparison>(address), comparison =>
                    Print(comparison, Math.Max(1, parsed.GetValue(Step)))
                );
            }
        );

    private static void Print(Comparison comparison, int step)
    {
        var (headings, rows) = ReportWording.Totals(comparison);
        Output.Table(headings, rows);
        Output.Line("Assets expected to be overtopped in each year (and at least once by its end)");
        Output.Table(
            [">Year", .. comparison.Scenarios.Select(path => $">{path.Scenario}")],
            Enumerable
                .Range(0, comparison.Years)
                .Where(year => year % step == 0 || year == comparison.Years - 1)
                .Select(year =>
                    comparison
                        .Scenarios.Select(path =>
                            $"{Figures.Number(path.Years[year].ExpectedFailures, 3)} "
                            + $"({Figures.Number(path.Years[year].CumulativeFailures, 3)})"
                        )
                        .Prepend(Figures.Year(comparison.From + year))
                )
        );
        Wording.Warn(comparison.Scenarios.SelectMany(path => path.Warnings.Select(warning => $"{path.Scenario}: {warning}")));
    }
}
