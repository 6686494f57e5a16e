using OxyPlot.Axes;

namespace Freeboard.Formats.Plots;

/// <summary>A logarithmic axis that has labels even if it spans less than a factor of ten.</summary>
internal sealed class FlowAxis : LogarithmicAxis
{
    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        var decades = Math.Log10(ActualMaximum / ActualMinimum);
        double[] steps = decades switch
        {
            < 1.2 => [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
            < 5 => [1, 2, 5],
            _ => [1],
        };
        var powers = Enumerable.Range((int)Math.Floor(Math.Log10(ActualMinimum)), (int)decades + 2);
        var ticks = powers.SelectMany(power => steps.Select(step => step * Math.Pow(10, power)));
        majorTickValues = [.. ticks.Where(tick => tick >= ActualMinimum && tick <= ActualMaximum)];
        (majorLabelValues, minorTickValues) = (majorTickValues, []);
    }
}
