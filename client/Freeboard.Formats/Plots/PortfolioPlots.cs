using Freeboard.Contracts.Reports;

namespace Freeboard.Formats.Plots;

internal static class PortfolioPlots
{
    public static IEnumerable<Plot> Of(Comparison comparison) =>
        [
            ByScenario(comparison, "Expected failures in each year", year => year.ExpectedFailures),
            ByScenario(comparison, "Expected to have failed by each year", year => year.CumulativeFailures),
        ];

    private static Plot ByScenario(Comparison comparison, string title, Func<YearTotal, double> figure) =>
        comparison.Scenarios.Aggregate(new Plot(title, Plot.Years(), Plot.Linear("Assets", fromZero: true)), (plot, path) =>
            plot.Line(path.Scenario, path.Years.Select(year => ((double)year.Year, figure(year))))
        );
}
