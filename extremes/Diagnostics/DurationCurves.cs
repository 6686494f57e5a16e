using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Diagnostics;

/// <param name="Raised">Its own fit gave less than a shorter duration's, which cannot be, so it was raised to that.</param>
public sealed record DurationDepth(double Hours, double Period, double Depth, double? Predictive, bool Raised);

/// <summary>Depth-duration-frequency curves that do not cross.</summary>
public static class DurationCurves
{
    /// <exception cref="InvalidInputException">A duration cannot be fitted.</exception>
    public static List<DurationDepth> Of(FitRequest request, IEnumerable<double> hours, IReadOnlyList<double> periods)
    {
        Require.That(
            request.Specification is { Minima: false, Average: false },
            "durations",
            "Several durations apply to the largest totals; fit minima and averages one duration at a time."
        );
        var options = new FitReportOptions { ReturnPeriods = periods, Interval = IntervalMethod.Ensemble };
        var depths = new List<DurationDepth>();
        foreach (var duration in hours.Distinct().Order())
        {
            var report = FitReport.Of(
                request with
                {
                    Specification = request.Specification with { DurationHours = duration },
                },
                options
            );
            foreach (var level in report.ReturnLevels)
            {
                var shorter = depths.FindLast(depth => depth.Period == level.Period);
                depths.Add(
                    new DurationDepth(
                        duration,
                        level.Period,
                        Math.Max(level.Level, shorter?.Depth ?? level.Level),
                        shorter?.Predictive > level.Predictive ? shorter.Predictive : level.Predictive,
                        shorter?.Depth > level.Level || shorter?.Predictive > level.Predictive
                    )
                );
            }
        }

        return depths;
    }
}
