using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Freeboard.Grains.Storage;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;
using MathNet.Numerics.Statistics;
using Npgsql;
using static Freeboard.Benchmarks.Service.ServiceBenchmarks;

namespace Freeboard.Benchmarks.Service;

/// <summary>Durable updates (request, refit, reassessment, commit, reply) against pgbench's inserts on the same server.</summary>
internal static partial class WriteBenchmark
{
    private const int Clients = 32;
    private const int WarmUpRounds = 4;
    private const int TimedRounds = 4;

    public static async Task<object> RunAsync()
    {
        await using var service = await RunningService.StartOnDemoAsync(Sites);
        await WriteAsync(service.Api, Sites, firstRound: 0, WarmUpRounds);
        var before = await PgbenchAsync(service);
        double[] latencies = [];
        var seconds = await SecondsAsync(async () => latencies = await WriteAsync(service.Api, Sites, WarmUpRounds, TimedRounds));
        var inserts = (before + await PgbenchAsync(service)) / 2;
        return new
        {
            WritesPerSecond = latencies.Length / seconds,
            MedianMilliseconds = latencies.Median(),
            P99Milliseconds = latencies.Percentile(99),
            PgbenchPerSecond = inserts,
            Ratio = latencies.Length / seconds / inserts,
        };
    }

    /// <summary>Each round adds one more year to every site, before the start of its record.</summary>
    /// <returns>The milliseconds that each write took.</returns>
    public static async Task<double[]> WriteAsync(Api api, int sites, int firstRound, int rounds)
    {
        var latencies = new double[rounds * sites];
        await Parallel.ForAsync(
            0,
            latencies.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Clients },
            async (index, cancellation) =>
            {
                var started = Stopwatch.GetTimestamp();
                var json = $$"""[{"year": {{1944 - firstRound - (index / sites)}}, "value": {{200 + (index % 97)}}}]""";
                using var body = new StringContent(json, Encoding.UTF8, "application/json");
                using var response = await api.Http.PostAsync($"sites/{SiteId(index % sites)}/observations", body, cancellation);
                if (!(await response.Content.ReadAsStringAsync(cancellation)).Contains("\"added\":1", StringComparison.Ordinal))
                {
                    throw new InvalidOperationException($"A write stored nothing: {response.StatusCode}");
                }

                latencies[index] = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            }
        );
        return latencies;
    }

    private static async Task<double> PgbenchAsync(RunningService service)
    {
        await using var database = Database.Connect(service.ConnectionString);
        await database.ExecuteAsync("create table if not exists baseline (id bigserial primary key, value double precision)");
        var server = new NpgsqlConnectionStringBuilder(service.ConnectionString);
        var script = service.Scratch.Write("insert.sql", "insert into baseline (value) values (1234.5);\n");
        var pgbench = new ProcessStartInfo(
            Path.Combine(await PostgresBinaries.FindAsync(null, Console.Error.WriteLine), "pgbench"),
            [
                "-n",
                "-c",
                $"{Clients}",
                "-j",
                "2",
                "-T",
                "8",
                "-f",
                script,
                "-h",
                server.Host!,
                "-U",
                server.Username!,
                server.Database!,
            ]
        );
        return double.Parse(
            Rate().Match((await Tool.RunAsync(pgbench)).Succeeded().Output).Groups[1].Value,
            CultureInfo.InvariantCulture
        );
    }

    [GeneratedRegex(@"tps = ([\d.]+)")]
    private static partial Regex Rate();
}
