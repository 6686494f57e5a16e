using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>Writes observations and takes reports until it is stopped, and then compares both with the log.</summary>
internal sealed class FaultWorkload(FaultCluster cluster, int sites)
{
    /// <summary>These sites form the portfolio <c>default</c>. Any others form <c>bulk</c>.</summary>
    public const int DefaultSites = 60;

    /// <summary>Writes go backwards from this year, before the start of the gauges' records.</summary>
    private const int LastYear = 1989;

    private readonly List<TakenReport> reports = [];
    private readonly ConcurrentQueue<int> acknowledgements = new();
    private int sent;
    private volatile bool isOver;

    public int Acknowledged => acknowledgements.Count;

    public int Reports => reports.Count;

    public Task Running { get; private set; } = Task.CompletedTask;

    public Task AddSitesAsync(Api api) =>
        Parallel.ForAsync(0, sites, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (site, _) =>
            await api.AddGaugeAsync($"g{site}", PortfolioOf(site), seed: site % 900)
        );

    public void Start(int writers, TimeSpan pause)
    {
        var writing = Enumerable.Range(0, writers).Select(_ => Task.Run(() => WriteAsync(pause)));
        Running = Task.WhenAll([.. writing, Task.Run(ReportAsync)]);
    }

    public void Stop() => isOver = true;

    /// <summary>Every write is stored once, and every report names the versions that the log had at its time.</summary>
    public async Task AssertMatchesLogAsync(Api api)
    {
        var writtenAt = new DateTimeOffset?[Acknowledged];
        var eventTimes = Enumerable.Range(0, sites).ToDictionary(site => $"g{site}", _ => new List<DateTimeOffset>());
        await using var log = await api.Http.GetStreamAsync("log");
        await foreach (var entry in JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(log, topLevelValues: true).Skip(1))
        {
            if (entry.GetProperty("stream").GetString()!.Split('/') is ["site", var site])
            {
                var at = entry.GetProperty("at").GetDateTimeOffset();
                eventTimes[site].Add(at);
                foreach (var number in WritesIn(entry, site))
                {
                    Assert.Null(writtenAt[number]);
                    writtenAt[number] = at;
                }
            }
        }

        Assert.DoesNotContain(null, writtenAt);
        foreach (var report in reports)
        {
            Assert.All(report.Versions, site => Assert.Equal(eventTimes[site.Id].Count(at => at <= report.AsOf), site.Version));

            // A write to the portfolio that was acknowledged before the report was asked for is in it.
            var earlier = acknowledgements.Take(report.AcknowledgedBefore);
            var inPortfolio = earlier.Where(number => PortfolioOf(number % sites) == report.Portfolio);
            Assert.DoesNotContain(inPortfolio, number => writtenAt[number] > report.AsOf);
        }
    }

    /// <summary>Reports from all through the run equal those that are now replayed from the log as of their times.</summary>
    public async Task AssertReportsReplayAsync(int count)
    {
        Assert.InRange(reports.Count, count, int.MaxValue);
        foreach (var report in Enumerable.Range(0, count).Select(index => reports[index * reports.Count / count]))
        {
            var replayed = await FetchReportAsync(report.Portfolio, $"&asOf={report.AsOf.UtcDateTime:O}");
            Assert.Equal(report.Digest, Digest(replayed));
        }
    }

    private static string PortfolioOf(int site) => site < DefaultSites ? "default" : "bulk";

    private static double ValueOf(int number) => 100 + (number % 293);

    private static byte[] Digest(JsonNode report) => SHA256.HashData(Encoding.UTF8.GetBytes(report.ToJsonString()));

    private IEnumerable<int> WritesIn(JsonElement entry, string site)
    {
        if (entry.GetProperty("kind").GetString() != "observations-recorded")
        {
            yield break;
        }

        foreach (var peak in entry.GetProperty("data").GetProperty("observations").EnumerateArray())
        {
            if (LastYear - peak.GetProperty("year").GetInt32() is >= 0 and var round)
            {
                var number = (round * sites) + int.Parse(site[1..], System.Globalization.CultureInfo.InvariantCulture);
                Assert.Equal(ValueOf(number), peak.GetProperty("value").GetDouble());
                yield return number;
            }
        }
    }

    private async Task WriteAsync(TimeSpan pause)
    {
        while (!isOver)
        {
            var number = Interlocked.Increment(ref sent) - 1;
            var (site, year) = ($"g{number % sites}", LastYear - (number / sites));
            await cluster.RetryAsync(gateway => gateway.ObserveAsync(site, year, ValueOf(number), key: $"write-{number}"));
            acknowledgements.Enqueue(number);
            await Task.Delay(pause);
        }
    }

    private async Task ReportAsync()
    {
        while (!isOver)
        {
            var portfolio = sites > DefaultSites && reports.Count % 5 == 4 ? "bulk" : "default";
            var (before, started) = (Acknowledged, Stopwatch.GetTimestamp());
            var report = await FetchReportAsync(portfolio);
            var versions = report["sites"]!.AsArray().Select(site => ((string)site!["id"]!, (int)site["version"]!));
            reports.Add(new TakenReport(portfolio, (DateTimeOffset)report["asOf"]!, before, [.. versions], Digest(report)));

            // Leaves the writers most of the machine.
            await Task.Delay(Math.Clamp((int)(5 * Stopwatch.GetElapsedTime(started).TotalMilliseconds), 200, 200 + sites));
        }
    }

    private Task<JsonNode> FetchReportAsync(string portfolio, string asOf = "") =>
        cluster.RetryAsync(
            gateway => gateway.TryAsync(HttpMethod.Get, $"portfolios/{portfolio}/report?from=2030{asOf}"),
            timeoutSeconds: portfolio == "bulk" ? 120 : 10
        );

    private sealed record TakenReport(
        string Portfolio,
        DateTimeOffset AsOf,
        int AcknowledgedBefore,
        (string Id, int Version)[] Versions,
        byte[] Digest
    );
}
