using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>
/// Runs alone: a silo that other tests starve of time would be expelled, which is a fault that was not asked for.
/// </summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection<FaultTests>]
public sealed class FaultTests : IAsyncDisposable
{
    private const int SmallRun = 1_200;
    private const int FaultsPerRound = 4;

    private static readonly int MinWrites =
        int.TryParse(Environment.GetEnvironmentVariable("FREEBOARD_FAULT_WRITES"), out var given) ? given : SmallRun;

    /// <summary>A full run has a round for each silo, so that each meets every fault.</summary>
    private static readonly int Rounds = MinWrites > SmallRun ? FaultCluster.SiloCount : 1;

    /// <summary>The simulation must still be running when a silo is killed, so a machine with more cores gets more trials.</summary>
    private static readonly int Trials = (Rounds == 1 ? 15_000 : 50_000) * Math.Max(2, Environment.ProcessorCount);

    private readonly ITestOutputHelper output;
    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private readonly FaultCluster cluster = new();
    private readonly FaultWorkload workload;

    public FaultTests(ITestOutputHelper output)
    {
        this.output = output;
        workload = new FaultWorkload(cluster, sites: Math.Max(FaultWorkload.DefaultSites, MinWrites / 100));
    }

    private Api Api => cluster.Gateways[0].Api;

    [Fact]
    public async Task No_acknowledged_write_is_lost_or_doubled_and_reports_stay_exact_through_every_fault()
    {
        await cluster.StartAsync();
        await workload.AddSitesAsync(Api);
        var request = new
        {
            From = 2030,
            Years = 50,
            Trials,
            AsOf = DateTime.UtcNow,
        };
        var undisturbed = await Api.AwaitJobAsync(await Api.PostAsync("portfolios/default/simulations", request));

        // The small run leaves the silos time for the job.
        workload.Start(writers: Rounds == 1 ? 12 : 64, pause: TimeSpan.FromMilliseconds(Rounds == 1 ? 120 : 0));
        await MoreWritesAsync();
        var job = await StartJobAsync(request);
        for (var round = 0; round < Rounds; round++)
        {
            await KillAsync(round);
            Assert.Equal(undisturbed["result"]!.ToJsonString(), (await Api.AwaitJobAsync(job))["result"]?.ToJsonString());
            await ReplaceAsync(round);
            await MoreWritesAsync();
            await FreezeAsync((round + 1) % FaultCluster.SiloCount);
            await PartitionAsync((round + 2) % FaultCluster.SiloCount, keepsDatabase: round != 1);
            await ToolProcess.SignalAsync(cluster.Postmaster, "QUIT");
            await MoreWritesAsync();
        }

        await cluster.Gateways[1].Process.KillAsync();
        await cluster.Silos[0].DisposeAsync();
        await MoreWritesAsync();
        workload.Stop();
        await workload.Running;

        output.WriteLine($"{workload.Acknowledged} writes, {workload.Reports} reports, {cluster.Retries} retries.");
        Assert.InRange(workload.Acknowledged, MinWrites, int.MaxValue);
        await workload.AssertMatchesLogAsync(Api);
        await workload.AssertReportsReplayAsync(count: 12);
        Assert.Empty((await Tool.JsonAsync("verify", "--server", Api.Http.BaseAddress!.Authority))["problems"]!.AsArray());
        Assert.SkipWhen(cluster.Network is null, "The other faults passed. A partition needs root, ip and nft.");
    }

    public ValueTask DisposeAsync()
    {
        workload.Stop();
        return cluster.DisposeAsync();
    }

    private async Task<JsonNode> StartJobAsync(object request)
    {
        var job = await Api.PostAsync("portfolios/default/simulations", request);
        await Eventually.HoldsAsync("the job is under way", async () =>
            (double)(await Api.GetAsync($"jobs/{job["id"]}"))["progress"]! > 0.03
        );
        Assert.Equal("running", (string?)(await Api.GetAsync($"jobs/{job["id"]}"))["status"]);
        return job;
    }

    private async Task KillAsync(int host)
    {
        await cluster.Silos[host].KillAsync();
        var failover = Stopwatch.StartNew();
        var paths = Enumerable.Range(0, FaultWorkload.DefaultSites).Select(site => $"sites/g{site}");
        await Task.WhenAll(paths.Select(path => cluster.RetryAsync(gateway => gateway.TryAsync(HttpMethod.Get, path))));
        output.WriteLine($"Every site answered {failover.Elapsed.TotalSeconds:F1} s after the kill.");
        Assert.InRange(failover.Elapsed.TotalSeconds, 0, 10);
    }

    private async Task FreezeAsync(int host)
    {
        await cluster.Silos[host].SignalAsync("STOP");
        await MoreWritesAsync();
        await cluster.Silos[host].SignalAsync("CONT");
        await ReplaceAsync(host);
    }

    /// <param name="keepsDatabase">A silo that still reaches the database votes against the two that it cannot reach.</param>
    private async Task PartitionAsync(int host, bool keepsDatabase)
    {
        if (cluster.Network is not { } network)
        {
            await MoreWritesAsync();
            return;
        }

        await network.IsolateAsync(host, exceptPort: keepsDatabase ? cluster.DatabasePort : null);
        await MoreWritesAsync();
        await network.ReconnectAsync(host);
        await ReplaceAsync(host);
    }

    /// <summary>An expelled silo ends by itself, and takes no other with it.</summary>
    private async Task ReplaceAsync(int host)
    {
        await Eventually.HoldsAsync("a silo has ended", () => Array.Exists(cluster.Silos, silo => silo.HasExited));
        var ended = Array.FindAll(cluster.Silos, silo => silo.HasExited);
        Assert.True(ended is [var only] && only == cluster.Silos[host], $"A healthy silo ended.\n{cluster.Logs()}");
        await cluster.StartSiloAsync(host);
    }

    /// <summary>A writer repeats a write until it is acknowledged, so this returns only if every site is served.</summary>
    private async Task MoreWritesAsync()
    {
        output.WriteLine($"{elapsed.Elapsed.TotalSeconds:F0} s: {workload.Acknowledged} writes.");
        var goal = workload.Acknowledged + (MinWrites / ((Rounds * FaultsPerRound) + 2)) + 1;
        while (workload.Acknowledged < goal)
        {
            if (await Task.WhenAny(workload.Running, Task.Delay(100)) == workload.Running)
            {
                await workload.Running;
            }
        }
    }
}
