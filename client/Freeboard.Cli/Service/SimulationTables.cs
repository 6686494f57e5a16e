using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Simulations;
using Freeboard.Extremes;
using Freeboard.Extremes.Simulation;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

internal static class SimulationTables
{
    private const int Contributors = 10;

    public static void Print(SimulationResult result)
    {
        var window = ReportWording.Window(result.From, result.Years);
        Output.Line(
            $"Portfolio {result.Portfolio}, {window}, scenario {result.Scenario}, as known at {Wording.Instant(result.AsOf)}"
        );
        Output.Line($"{Figures.Whole(result.Trials)} trials, seed {result.Seed}. ± is one Monte Carlo standard error.");
        PrintCounts(result, "Failures in one year", outcome => outcome.AnnualFailures);
        if (result.Years > 1)
        {
            PrintCounts(result, $"Assets that fail in {window}", outcome => outcome.Failures);
        }

        foreach (var (index, losses) in result.Losses.Index())
        {
            var currency = losses.Currency is null ? "" : $", {losses.Currency}";
            PrintLosses(result, $"Loss in one year{currency}", outcome => outcome.Losses[index].Annual);
            PrintLosses(result, $"Discounted loss in {window}{currency}", outcome => outcome.Losses[index].Discounted);
        }

        if (result.Systems.Count > 0)
        {
            Beside(
                result,
                $"System fails in {window}",
                result.Systems.Select(
                    (system, index) =>
                        Row(system.Id, outcome => Chance(outcome.Systems[index].FailureProbability, outcome.Systems[index].Error))
                )
            );
        }

        if (result.TailShares.Count > 0)
        {
            Output.Table(
                ["Asset", ">Loss in the worst years", ">Share of the tail"],
                result
                    .TailShares.Take(Contributors)
                    .Select(share =>
                        new[]
                        {
                            share.Asset,
                            $"{Estimate(share.Contribution, share.Error)} {share.Currency}",
                            Figures.Percent(share.Share),
                        }
                    )
            );
        }

        Wording.Warn(result.Warnings);
    }

    private static void PrintCounts(SimulationResult result, string title, Func<SimulatedOutcome, CountSummary> of) =>
        Beside(
            result,
            title,
            [
                Row("Mean", outcome => Estimate(of(outcome).Mean, of(outcome).MeanError)),
                Row("Standard deviation", outcome => Estimate(of(outcome).Sd, of(outcome).SdError)),
                Row("Exceeded with a 1% chance", outcome => Figures.Whole(of(outcome).P99)),
                .. of(result)
                    .AtLeast.Select(wanted =>
                        Row($"At least {Figures.Whole(wanted.K)}", outcome =>
                            of(outcome).AtLeast.FirstOrDefault(each => each.K == wanted.K) is { } found
                                ? Chance(found.Probability, found.Error)
                                : Chance(0, 0)
                        )
                    ),
            ]
        );

    private static void PrintLosses(SimulationResult result, string title, Func<SimulatedOutcome, LossSummary> of) =>
        Beside(
            result,
            title,
            [
                Row("Mean", outcome => Estimate(of(outcome).Mean, of(outcome).MeanError)),
                Row($"Value at risk, {100 * result.Confidence:0.###}%", outcome =>
                    Estimate(of(outcome).ValueAtRisk, of(outcome).ValueAtRiskError)
                ),
                Row("Tail value at risk", outcome => Estimate(of(outcome).TailValueAtRisk, of(outcome).TailValueAtRiskError)),
                .. of(result)
                    .Exceedance.Index()
                    .Where(point => point.Item.Probability is 0.1 or 0.001)
                    .Select(point =>
                        Row($"Exceeded with a {Figures.Percent(point.Item.Probability)} chance", outcome =>
                            Estimate(of(outcome).Exceedance[point.Index].Loss, of(outcome).Exceedance[point.Index].Error)
                        )
                    ),
            ]
        );

    private static (string Name, Func<SimulatedOutcome, string> Cell) Row(string name, Func<SimulatedOutcome, string> cell) =>
        (name, cell);

    private static void Beside(
        SimulationResult result,
        string title,
        IEnumerable<(string Name, Func<SimulatedOutcome, string> Cell)> rows
    ) =>
        Output.Table(
            [title, $">Dependence: {Names.Of(result.Dependence)}", ">If independent", ">If fully dependent"],
            rows.Select(row =>
                new[] { row.Name, row.Cell(result), row.Cell(result.Independent), row.Cell(result.FullyDependent) }
            )
        );

    private static string Estimate(double value, double error) => $"{Figures.Number(value, 3)} ± {Figures.Number(error, 1)}";

    private static string Chance(double probability, double error) =>
        probability switch
        {
            0 => "in no trial",
            1 => "in every trial",
            _ when error < 1e-6 => Figures.Percent(probability),
            _ => $"{Figures.Percent(probability)} ± {Figures.Number(100 * error, 1)}%",
        };
}
