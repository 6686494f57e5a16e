using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Freeboard.Grains;

/// <summary>The spans and metrics that the grains emit.</summary>
public static class Telemetry
{
    public const string Name = "Freeboard";

    private static readonly Meter Meter = new(Name);

    internal static ActivitySource Spans { get; } = new(Name);

    internal static Counter<long> Commands { get; } =
        Meter.CreateCounter<long>("freeboard.commands", description: "Commands, by kind and outcome.");

    internal static Counter<long> Conflicts { get; } =
        Meter.CreateCounter<long>("freeboard.conflicts", description: "Appends that found their stream at another version.");

    internal static Histogram<double> Fits { get; } =
        Meter.CreateHistogram(
            "freeboard.fit.duration",
            "s",
            "Fits, by outcome.",
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-4, 1e-3, 0.01, 0.1, 1, 10] }
        );

    internal static Histogram<int> CommitSize { get; } =
        Meter.CreateHistogram<int>("freeboard.commit.streams", description: "Streams that shared one transaction.");

    internal static UpDownCounter<long> ActiveSites { get; } =
        Meter.CreateUpDownCounter<long>("freeboard.sites.active", description: "Site grains in memory.");

    internal static UpDownCounter<long> RunningJobs { get; } =
        Meter.CreateUpDownCounter<long>("freeboard.jobs.running", description: "Jobs that this silo leads.");

    internal static Counter<long> EndedJobs { get; } =
        Meter.CreateCounter<long>("freeboard.jobs.ended", description: "Jobs that ended, by outcome.");

    internal static KeyValuePair<string, object?> Outcome(string outcome) => new("outcome", outcome);
}
