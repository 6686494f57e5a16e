using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Portfolios;
using Freeboard.Formats;
using Freeboard.Formats.Exports;

namespace Freeboard.Cli.Service;

internal static class PlanCommand
{
    private static readonly Option<string?> ToFile = new("--output", "-o")
    {
        Description = "Also write the plan to a file that ends in .csv, .xlsx or .json.",
    };

    public static Command Create()
    {
        var command = new Command("plan", "Find what to fix first: needed capacities, and the best upgrades within a budget.")
        {
            CommonOptions.Portfolio,
        };
        command.AddAll([.. PlanOptions.All, ToFile]);
        return ServerClient.Attach(command.WithWindow(), RunAsync);
    }

    private static async Task RunAsync(ParseResult parsed, ServerClient server)
    {
        parsed.WarnWithout(CommonOptions.DiscountRate, PlanOptions.Upgrades, PlanOptions.CostRules);
        var request = await PlanOptions.ReadAsync(parsed, server);
        var address = CommonOptions.OfPortfolio(parsed, "plan").WithWindow(parsed);
        var plan = await server.SendAsync<UpgradePlan>(HttpMethod.Post, address, request);
        if (parsed.GetValue(ToFile) is { } path)
        {
            var format = ExportFormat.Named(Path.GetExtension(path));
            using var contents = new MemoryStream();
            await new Export(plan, PlanSheets.Of(plan)).WriteAsync(format, contents);
            await WholeFile.WriteAsync(path, file => file.WriteAsync(contents.ToArray()).AsTask());
            Output.Message($"Wrote {path}.");
        }

        Output.Answer(parsed, plan, Print);
    }

    private static void Print(UpgradePlan plan)
    {
        Output.Line($"Portfolio {plan.Portfolio}, {ReportWording.Window(plan.From, plan.Years)}, scenario {plan.Scenario}");
        if (plan.Needs.Count > 0)
        {
            Output.Table(
                ["Misses the target", ">Risk", ">Target", ">Capacity", ">Needs", "Cautions", ""],
                plan.Needs.Take(Wording.Rows)
                    .Select(need =>
                        new[]
                        {
                            need.Asset,
                            Figures.Percent(need.FailureProbability),
                            Figures.Percent(need.TargetRisk),
                            Wording.Capacity(need.Capacity, need.Unit, need.CapacityAssumed),
                            Wording.Amount(need.RequiredCapacity, need.Unit)
                                + (
                                    need.RequiredCrest is { } crest
                                        ? $" (crest {ReportWording.Height(crest, need.CrestUnit)})"
                                        : ""
                                ),
                            Wording.CodesBesideCapacity(need.Cautions),
                            need.Reason ?? "",
                        }
                    )
            );
            Wording.More(plan.Needs.Count);
        }
        else if (plan.Options.Count == 0)
        {
            Output.Line("Every assessed asset meets the target.");
        }

        if (plan.Options.Count > 0)
        {
            PrintOptions(plan);
        }

        Wording.Warn(plan.Warnings);
    }

    private static void PrintOptions(UpgradePlan plan)
    {
        Output.Table(
            [
                "Chosen",
                "Asset",
                "Upgrade",
                ">Cost",
                ">Lifetime risk before",
                ">after",
                ">Avoided loss",
                ">Net present value",
                ">Regret if done",
                ">if not",
                "Cautions",
            ],
            plan.Options.OrderByDescending(value => value.Chosen).Take(Wording.Rows).Select(value =>
                new[]
                {
                    value.Chosen ? "yes" : "",
                    value.Option.Asset,
                    value.Option.Name ?? $"to {Figures.Number(value.Option.Capacity)}",
                    Figures.Number(value.Option.Cost),
                    Figures.Percent(value.FailureProbabilityBefore),
                    Figures.Percent(value.FailureProbabilityAfter),
                    Figures.Number(value.AvoidedLoss, 3),
                    Figures.Number(value.NetPresentValue, 3),
                    Figures.Number(value.Regret?.OfAdapting, 2),
                    Figures.Number(value.Regret?.OfNotAdapting, 2),
                    ReportWording.Codes(value.Cautions),
                }
            )
        );
        Wording.More(plan.Options.Count);
        Output.Line(
            $"The chosen upgrades cost {Wording.Amount(plan.Cost, plan.Currency)} and avoid "
                + $"{Wording.Amount(plan.AvoidedLoss, plan.Currency)}, "
                + "discounted at "
                + $"{Figures.Percent(plan.DiscountRate)}.{(plan.Optimal ? "" : " A slightly better choice may exist.")}"
        );
    }
}
