using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>
/// Runs alone: a silo that other tests starve of time would be expelled, which is a fault that was not asked for.
/// </summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection<FaultTests>]
public sealed class FaultTests(ITestOutputHelper output) : IAsyncDisposable
{
    private const int Sites = 60;
    private const int Writers = 12;
    private const int Stages = 6;

    /// <summary>The full form sets <c>FREEBOARD_FAULT_WRITES=10000</c>.</summary>
    private static readonly int FewestWrites = int.TryParse(
        Environment.GetEnvironmentVariable("FREEBOARD_FAULT_WRITES"),
        out var given
    )
        ? given
        : 1_200;

    private readonly ScratchFolder scratch = new();
    private readonly List<ToolProcess> processes = [];
    private readonly List<Api> gateways = [];
    private PrivatePostgres? postgres;
    private int sent;
    private int acknowledged;
    private int retries;
    private volatile bool isOver;

    [Fact]
    public async Task No_acknowledged_write_is_lost_or_doubled_while_processes_die()
    {
        postgres = await PrivatePostgres.StartAsync(scratch.Root, output.WriteLine);
        var silos = await Task.WhenAll(StartAsync("silo"), StartAsync("silo"), StartAsync("silo"));
        var doomedGateway = (await Task.WhenAll(StartAsync("gateway"), StartAsync("gateway")))[1];
        gateways.AddRange(
            processes.Except(silos).OrderBy(gateway => gateway == doomedGateway).Select(gateway => new Api(gateway.Url))
        );
        var api = gateways[0];
        await Task.WhenAll(Enumerable.Range(0, Sites).Select(site => api.AddGaugeAsync($"g{site}", seed: site)));
        var request = new
        {
            From = 2030,
            Years = 50,
            Trials = 100_000,
            AsOf = DateTime.UtcNow,
        };
        var undisturbed = await api.AwaitJobAsync(await api.PostAsync("portfolios/default/simulations", request));
        var writers = Task.WhenAll(Enumerable.Range(0, Writers).Select(_ => Task.Run(WriteAsync)));

        await NextStageAsync(writers);
        var job = await api.PostAsync("portfolios/default/simulations", request);
        await Eventually.HoldsAsync("the job is under way", async () =>
            (double)(await api.GetAsync($"jobs/{job["id"]}"))["progress"]! > 0.03
        );
        Assert.Equal("running", (string?)(await api.GetAsync($"jobs/{job["id"]}"))["status"]);
        await silos[0].KillAsync();
        var failover = Stopwatch.StartNew();
        await Task.WhenAll(
            Enumerable.Range(0, Sites).Select(site => RetryAsync(gateway => gateway.TryAsync(HttpMethod.Get, $"sites/g{site}")))
        );
        failover.Stop();
        await StartAsync("silo");

        await NextStageAsync(writers);
        await silos[1].SignalAsync("STOP");
        await NextStageAsync(writers);
        await silos[1].SignalAsync("CONT");

        await NextStageAsync(writers);
        await doomedGateway.KillAsync();

        await NextStageAsync(writers);
        await ToolProcess.SignalAsync(Gauges.PostmasterIn(scratch.Root), "QUIT");

        await NextStageAsync(writers);
        await silos[2].DisposeAsync();
        isOver = true;
        await writers;

        var disturbed = await api.AwaitJobAsync(job);
        output.WriteLine(
            $"{acknowledged} writes, {retries} retries; every site answered {failover.Elapsed.TotalSeconds:F1} s after the kill."
        );
        var stored = (await api.LogAsync())
            .Where(entry => (string?)entry["kind"] == "observations-recorded")
            .SelectMany(
                entry => entry["data"]!["observations"]!.AsArray(),
                (entry, peak) => ((string)entry["stream"]!, Year: (int)peak!["year"]!, (double)peak["value"]!)
            )
            .Where(peak => peak.Year < 1990);
        Assert.InRange(acknowledged, FewestWrites, int.MaxValue);
        Assert.Equal(
            Enumerable
                .Range(0, acknowledged)
                .Select(Write)
                .Select(write => ($"site/{write.Site}", write.Year, write.Value))
                .Order(),
            stored.Order()
        );
        Assert.Equal(undisturbed["result"]!.ToJsonString(), disturbed["result"]?.ToJsonString());
        Assert.Empty((await Tool.JsonAsync("verify", "--server", api.Http.BaseAddress!.Authority))["problems"]!.AsArray());
        Assert.InRange(failover.Elapsed.TotalSeconds, 0, 10);
    }

    public async ValueTask DisposeAsync()
    {
        isOver = true;
        gateways.ForEach(gateway => gateway.Dispose());
        await Task.WhenAll(processes.Select(process => process.KillAsync()));
        await (postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
        scratch.Dispose();
    }

    private static (string Site, int Year, double Value) Write(int number) =>
        ($"g{number % Sites}", 1989 - (number / Sites), 100 + (number % 293));

    private async Task<ToolProcess> StartAsync(string role)
    {
        var process = await ToolProcess.StartAsync(role, "--port", "0", "--database", postgres!.ConnectionString);
        lock (processes)
        {
            processes.Add(process);
        }

        return process;
    }

    private async Task NextStageAsync(Task writers)
    {
        var goal = acknowledged + (FewestWrites / Stages) + 1;
        await Eventually.HoldsAsync("more writes are acknowledged", () => acknowledged >= goal || writers.IsCompleted);
    }

    private async Task WriteAsync()
    {
        while (!isOver)
        {
            var number = Interlocked.Increment(ref sent) - 1;
            var (site, year, value) = Write(number);
            await RetryAsync(gateway => gateway.ObserveAsync(site, year, value, key: $"write-{number}"));
            Interlocked.Increment(ref acknowledged);

            // Leaves the silos time for the job, and the sites years to be written to.
            await Task.Delay(20);
        }
    }

    /// <summary>As a careful client does: any gateway, a time limit, and again until it is acknowledged.</summary>
    private async Task RetryAsync(Func<Api, Task<(int Status, JsonNode? Body)>> send)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < TimeSpan.FromMinutes(2); await Task.Delay(100))
        {
            try
            {
                var (status, body) = await send(gateways[Random.Shared.Next(gateways.Count)]).WaitAsync(TimeSpan.FromSeconds(3));
                if (status == 200)
                {
                    return;
                }

                Assert.True(
                    status is 429 or 503,
                    $"{status} {body}\n{string.Join('\n', processes.Select(process => process.Log))}"
                );
            }
            catch (Exception error) when (error is HttpRequestException or TimeoutException)
            {
                // The gateway is dead, or waits for a silo that is.
            }

            Interlocked.Increment(ref retries);
        }

        Assert.Fail("A request was never acknowledged.");
    }
}
