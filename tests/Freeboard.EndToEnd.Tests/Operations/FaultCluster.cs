using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;
using Npgsql;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>A database, three silos and two gateways. Where namespaces can be made, each silo has a host of its own.</summary>
internal sealed class FaultCluster : IAsyncDisposable
{
    public const int SiloCount = 3;

    private readonly ScratchFolder scratch = new();
    private readonly List<ToolProcess> processes = [];
    private PrivatePostgres? postgres;
    private DatabaseProxy? proxy;
    private int retries;

    public TestNetwork? Network { get; private set; }

    public ToolProcess[] Silos { get; } = new ToolProcess[SiloCount];

    public List<(ToolProcess Process, Api Api)> Gateways { get; } = [];

    public int Retries => retries;

    public int Postmaster => Gauges.PostmasterIn(scratch.Root);

    public int DatabasePort => new NpgsqlConnectionStringBuilder(proxy!.ConnectionString).Port;

    private string[] Certificate => Network is null ? [] : ["--cluster-certificate", scratch.PathOf("cluster.pem")];

    public async Task StartAsync()
    {
        postgres = await PrivatePostgres.StartAsync(scratch.Root, Console.Error.WriteLine);
        Network = await TestNetwork.TryCreateAsync(SiloCount);
        if (Network is not null)
        {
            scratch.Write("cluster.pem", Silo.ClusterCertificate.Create());
            proxy = new DatabaseProxy(new NpgsqlConnectionStringBuilder(postgres.ConnectionString).Host!, Network.OwnAddress);
        }

        await Task.WhenAll(Enumerable.Range(0, SiloCount).Select(StartSiloAsync));
        string[] gateway = ["gateway", "--port", "0", "--database", postgres.ConnectionString, .. Certificate];
        var gateways = await Task.WhenAll(LaunchAsync(Tool.StartInfo(gateway)), LaunchAsync(Tool.StartInfo(gateway)));
        Gateways.AddRange(gateways.Select(process => (process, new Api(process.Url))));
    }

    public async Task StartSiloAsync(int host)
    {
        var database = proxy?.ConnectionString ?? postgres!.ConnectionString;
        var address = Network?.AddressOf(host) ?? "127.0.0.1";
        var program = Tool.StartInfo(["silo", "--port", "0", "--database", database, "--address", address, .. Certificate]);
        Network?.Place(program, host);
        Silos[host] = await LaunchAsync(program);
    }

    /// <summary>As a careful client does: any gateway, a time limit, and again until it is acknowledged.</summary>
    public async Task<JsonNode> RetryAsync(Func<Api, Task<(int Status, JsonNode? Body)>> send, int timeoutSeconds = 3)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < TimeSpan.FromMinutes(3); await Task.Delay(100))
        {
            try
            {
                var gateway = Gateways[Random.Shared.Next(Gateways.Count)];
                if (gateway.Process.HasExited)
                {
                    gateway = Gateways[0];
                }

                var (status, body) = await send(gateway.Api).WaitAsync(TimeSpan.FromSeconds(timeoutSeconds));
                if (status == 200)
                {
                    return body!;
                }

                Assert.True(status is 429 or 503, $"{status} {body}\n{Logs()}");
            }
            catch (Exception error) when (error is HttpRequestException or TimeoutException)
            {
                // The gateway is dead, or waits for a silo that is.
            }

            Interlocked.Increment(ref retries);
        }

        throw new TimeoutException($"A request was never acknowledged.\n{Logs()}");
    }

    public string Logs()
    {
        lock (processes)
        {
            return string.Join('\n', processes.Select(process => $"Process {process.Id}:\n{process.Log}"));
        }
    }

    public async ValueTask DisposeAsync()
    {
        Gateways.ForEach(gateway => gateway.Api.Dispose());
        await Task.WhenAll(processes.Select(process => process.KillAsync()));
        proxy?.Dispose();
        await (Network?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
        scratch.Dispose();
    }

    private async Task<ToolProcess> LaunchAsync(ProcessStartInfo program)
    {
        var process = await ToolProcess.StartAsync(program);
        lock (processes)
        {
            processes.Add(process);
        }

        return process;
    }
}
