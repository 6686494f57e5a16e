using MathNet.Numerics.Distributions;
using OxyPlot.Axes;

namespace Freeboard.Formats.Plots;

/// <summary>The axis of normal probability paper, on which rarer events lie further to the right.</summary>
internal sealed class ProbabilityAxis : LinearAxis
{
    private static readonly double[] Percents = [99.9, 99, 95, 90, 80, 50, 20, 10, 4, 2, 1, 0.5, 0.2, 0.1, 0.01, 0.001];

    public ProbabilityAxis() => LabelFormatter = score => Figures.Number(100 * Normal.CDF(0, 1, -score), 3);

    public static double ScoreOf(double exceedance) => -Normal.InvCDF(0, 1, exceedance);

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorTickValues =
        [
            .. Percents
                .Select(percent => ScoreOf(percent / 100))
                .Where(score => score >= ActualMinimum && score <= ActualMaximum),
        ];
        (majorLabelValues, minorTickValues) = (majorTickValues, []);
    }
}
