using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Freeboard.Testing;

namespace Freeboard.Benchmarks.Mathematics;

/// <summary>
/// Times R's <c>evd::fgev</c>. R reports the processor time of the fits alone, not of its start or its reading.
/// </summary>
internal static class EvdBaseline
{
    /// <summary>Values and years are standardised, without which evd's search often stops early at a wrong answer.</summary>
    private const string Script = """
        suppressMessages(library(evd))
        arguments <- commandArgs(TRUE)
        peaks <- read.csv(arguments[1])
        gauges <- lapply(split(peaks, peaks$gauge), function(gauge)
          list(x = gauge$value / sd(gauge$value), t = data.frame(t = as.vector(scale(gauge$year)))))
        fit <- if (arguments[2] == "True") function(g) fgev(g$x, nsloc = g$t) else function(g) fgev(g$x)
        pass <- function() system.time(for (gauge in gauges) try(suppressWarnings(fit(gauge)), silent = TRUE))[["user.self"]]
        cat(min(replicate(3, pass())) / length(gauges))
        """;

    /// <summary>On the reference gauges.</summary>
    public static Task<double> SecondsPerFitAsync(bool trend = false) => SecondsPerFitAsync(ReferenceGauges.Read(), trend);

    public static async Task<double> SecondsPerFitAsync(IReadOnlyList<ReferenceGauge> gauges, bool trend)
    {
        using var folder = new ScratchFolder();
        var rows = gauges.SelectMany(
            (gauge, index) =>
                gauge.Years.Zip(gauge.Values, (year, value) => FormattableString.Invariant($"{index},{year},{value}"))
        );
        var peaks = folder.Write("peaks.csv", string.Join('\n', ["gauge,year,value", .. rows, ""]));
        try
        {
            var result = await Tool.RunAsync(
                new ProcessStartInfo("Rscript", [folder.Write("fit.R", Script), peaks, trend.ToString()])
            );
            return double.Parse(result.Succeeded().Output, CultureInfo.InvariantCulture);
        }
        catch (Win32Exception error)
        {
            throw new InvalidOperationException("The baseline needs R with evd: apt-get install r-cran-evd.", error);
        }
    }
}
