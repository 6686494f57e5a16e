using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Diagnostics;
using OxyPlot;

namespace Freeboard.Formats.Plots;

internal static class DiagnosticPlots
{
    public static IEnumerable<Plot> Of(PlottedFit plotted)
    {
        if (FrequencyPlot.Of(plotted) is { } frequency)
        {
            yield return frequency;
        }

        var (fit, unit, lastYear) = (plotted.Diagnostics, plotted.Unit, plotted.LastYear);
        var inUnit = AccountWording.In(unit);
        var adjusted = fit.Points.Any(point => point.Adjusted != point.Value) ? $"moved to {lastYear}" : "observed";
        if (fit.Points.Any(point => point.Year is not null))
        {
            yield return new Plot("The record", Plot.Years(), Plot.Linear($"Value{inUnit}"))
                .Dots(
                    "observed",
                    fit.Points.Where(point => point.Year is not null).Select(point => (point.Year!.Value, point.Value))
                )
                .Dots("historic or inexact", UnrankedValues(fit), new Marker(MarkerType.Triangle, 4, "#B8430B"))
                .Line("2-year level", fit.ByYear.Select(year => ((double)year.Year, year.Median ?? double.NaN)))
                .Line("100-year level", fit.ByYear.Select(year => ((double)year.Year, year.Level100 ?? double.NaN)));
        }

        if (fit.Points.Count > 0)
        {
            var (min, max) = (fit.Points.Min(point => point.Expected), fit.Points.Max(point => point.Expected));
            yield return new Plot("Q-Q plot", Plot.Linear($"Model{inUnit}"), Plot.Linear($"Observed{inUnit}"))
                .Line("perfect fit", [(min, min), (max, max)])
                .Dots(adjusted, fit.Points.Select(point => (point.Expected, point.Adjusted)));
        }

        if (fit.Thresholds is [_, ..] scan)
        {
            yield return new Plot("Mean excess", Plot.Linear($"Threshold{inUnit}"), Plot.Linear($"Mean excess{inUnit}")).Line(
                null,
                scan.Select(point => (point.Threshold, point.MeanExcess))
            );
            yield return new Plot("Stability of the shape", Plot.Linear($"Threshold{inUnit}"), Plot.Linear("Shape"))
                .Band(
                    "95% band",
                    scan.Select(point =>
                        (
                            point.Threshold,
                            (double?)point.Shape - (1.96 * point.ShapeError),
                            (double?)point.Shape + (1.96 * point.ShapeError)
                        )
                    )
                )
                .Line("shape", scan.Select(point => (point.Threshold, point.Shape)));
        }

        if (fit.Tail.Count > 0)
        {
            yield return new Plot(
                "The tail against k",
                Plot.Linear("Largest values used"),
                Plot.Linear($"10,000-year level{inUnit}")
            ).Line(null, fit.Tail.Select(point => ((double)point.K, point.Level10000)));
        }
    }

    /// <summary>The fitted values that are not among the points. An interval is drawn at its middle.</summary>
    private static IEnumerable<(double Year, double Value)> UnrankedValues(SiteDiagnostics fit) =>
        from value in fit.Frequency?.Values ?? []
        let entry = value.Entry
        where entry is { Year: not null, Treatment: not Treatment.LeftOut } && fit.Points.All(point => point.Year != entry.Year)
        select ((double)entry.Year!.Value, entry.PlottedLevel!.Value);
}
