using System.Diagnostics;
using System.Globalization;
using Freeboard.Testing;

namespace Freeboard.Benchmarks.Service;

/// <summary>The processor time that <c>evd::fgev</c> needs for a number of gauges like the USGS portfolio's.</summary>
/// <param name="Seconds">Given each gauge's peaks divided by their standard deviation, which shortens its search.</param>
internal sealed record EvdOnPortfolio(double Seconds)
{
    private const string Script = """
        suppressMessages(library(evd))
        peaks <- na.omit(read.csv(commandArgs(TRUE)[1])[c("site", "value")])
        gauges <- Filter(function(x) length(x) >= 10, split(peaks$value, peaks$site))
        pass <- function(all) system.time(for (x in all) try(suppressWarnings(fgev(x)), silent = TRUE))[["user.self"]]
        each <- function(all) min(replicate(3, pass(all))) / length(all)
        cat(each(lapply(gauges, function(x) x / sd(x))))
        """;

    public static async Task<EvdOnPortfolio> MeasureAsync(int gauges)
    {
        using var folder = new ScratchFolder();
        var program = new ProcessStartInfo(
            "Rscript",
            [folder.Write("fit.R", Script), SharedData.PathOf("usgs-portfolio/peaks.csv")]
        );
        var each = (await Tool.RunAsync(program)).Succeeded().Output;
        return new(gauges * double.Parse(each, CultureInfo.InvariantCulture));
    }

    /// <param name="more">What else the benchmark has measured.</param>
    public object Against(double ourSeconds, object more) =>
        new
        {
            Seconds = ourSeconds,
            More = more,
            EvdSeconds = Seconds,
            Ratio = Seconds / ourSeconds,
        };
}
