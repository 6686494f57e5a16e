using System.Net;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;
using Npgsql;
using static Freeboard.Benchmarks.Service.ServiceBenchmarks;

namespace Freeboard.Benchmarks.Service;

/// <summary>Durable writes through a gateway to three silos, against one, with the database 5 ms away.</summary>
internal static class SilosBenchmark
{
    private const int Gauges = 2_000;
    private const int WarmUpRounds = 10;
    private const int TimedRounds = 8;

    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(5);

    public static async Task<object> RunAsync()
    {
        // The proxy holds a thread for each reply that it delays.
        ThreadPool.SetMinThreads(64, 4);
        var (one, three) = (await WritesPerSecondAsync(silos: 1), await WritesPerSecondAsync(silos: 3));
        return new
        {
            OneSiloPerSecond = one,
            ThreeSilosPerSecond = three,
            Ratio = three / one,
        };
    }

    private static async Task<double> WritesPerSecondAsync(int silos)
    {
        using var scratch = new ScratchFolder();
        string[] demo = ["demo", "--exit", "--all-gauged", "--data", scratch.Root, "--sites", $"{Gauges}"];
        (await Tool.RunAsync(demo)).Succeeded();
        await using var postgres = await PrivatePostgres.StartAsync(scratch.Root, Console.Error.WriteLine);
        var sockets = new NpgsqlConnectionStringBuilder(postgres.ConnectionString).Host!;
        using var proxy = new DatabaseProxy(sockets, IPAddress.Loopback, RoundTrip);
        string[] command = ["cluster", "--port", "0", "--silos", $"{silos}", "--database", proxy.ConnectionString];
        await using var cluster = await ToolProcess.StartAsync(command);
        using var api = new Api(cluster.Url);

        await WriteBenchmark.WriteAsync(api, Gauges, firstRound: 0, WarmUpRounds);
        return TimedRounds * Gauges / await SecondsAsync(() => WriteBenchmark.WriteAsync(api, Gauges, WarmUpRounds, TimedRounds));
    }
}
