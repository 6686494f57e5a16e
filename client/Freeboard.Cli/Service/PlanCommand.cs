using System.CommandLine;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Portfolios;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class PlanCommand
{
    private static readonly Option<double?> Target = new("--target-risk")
    {
        Description = "The highest acceptable chance of failure over the window.",
    };
    private static readonly Option<double?> AnnualTarget = new("--target-annual-risk")
    {
        Description = "Or in an average year; by default the tolerable risk.",
    };
    private static readonly Option<string?> Options = new("--options")
    {
        Description = "A JSON list of upgrades: asset, capacity, cost and a name.",
    };
    private static readonly Option<double?> Budget = new("--budget")
    {
        Description = "The most that the chosen upgrades may cost.",
    };

    public static Command Create() =>
        ServerClient.Attach(
            new Command("plan", "Find what to fix first: needed capacities, and the best upgrades within a budget.")
            {
                Shared.Portfolio,
                Target,
                AnnualTarget,
                Options,
                Budget,
            }.WithWindow(),
            async (parsed, server) =>
            {
                parsed.WarnWithout(Shared.DiscountRate, Options);
                var request = new UpgradeRequest
                {
                    TargetRisk = parsed.GetValue(Target),
                    TargetAnnualRisk = parsed.GetValue(AnnualTarget),
                    Options = parsed.GetValue(Options) is { } file ? JsonInput.Read<UpgradeOption[]>(file) : null,
                    Budget = parsed.GetValue(Budget),
                };
                Output.Answer(
                    parsed,
                    await server.SendAsync<UpgradePlan>(
                        HttpMethod.Post,
                        Shared.OfPortfolio(parsed, "plan").WithWindow(parsed),
                        request
                    ),
                    Print
                );
            }
        );

    private static void Print(UpgradePlan plan)
    {
        Output.Line($"Portfolio {plan.Portfolio}, {Wording.Window(plan.From, plan.Years)}, scenario {plan.Scenario}");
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
                ">Risk before",
                ">after",
                ">Avoided loss",
                ">Net present value",
                ">Regret if done",
                ">if not",
                "Cautions",
            ],
            plan.Options.Select(value =>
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
        Output.Line(
            $"The chosen upgrades cost {Wording.Amount(plan.Cost, plan.Currency)} and avoid "
                + $"{Wording.Amount(plan.AvoidedLoss, plan.Currency)}, "
                + "discounted at "
                + $"{Figures.Percent(plan.DiscountRate)}.{(plan.Optimal ? "" : " A slightly better choice may exist.")}"
        );
    }
}
