using Freeboard.Cli.Terminal;
using Freeboard.Extremes;
using Freeboard.Extremes.Bulletin17c;
using static Freeboard.Formats.Figures;

namespace Freeboard.Cli.Analysis;

internal static class Bulletin17cTables
{
    /// <summary>The figures that a reviewer compares with PeakFQ's.</summary>
    public static void Print(Bulletin17cFit fit, string? unit)
    {
        var regional = fit.RegionalSkew is var (skew, error) ? $"{skew:0.000} (mean square error {error:0.000})" : null;
        Output.Line();
        Facts.Print([
            ("Mean of log10", $"{fit.Mean:0.0000}"),
            ("Standard deviation", $"{fit.Sd:0.0000}"),
            ($"Skew ({Names.Of(fit.SkewOption)})", $"{fit.Skew:0.000}"),
            ("Station skew", $"{fit.StationSkew:0.000} (mean square error {fit.StationSkewMse:0.000})"),
            ("Regional skew", regional),
            (
                "Low outliers",
                fit.LowOutliers == 0 ? "none" : $"{fit.LowOutliers}, below {Number(fit.LowOutlierThreshold, 6)} {unit}"
            ),
        ]);
        Output.Line();
    }
}
