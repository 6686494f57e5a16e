using System.Diagnostics;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;
using Npgsql;

namespace Freeboard.EndToEnd.Tests.Operations;

public class BackupTests
{
    private const string Report = "portfolios/default/report?from=2030";

    [Fact]
    public async Task An_exported_log_restores_to_the_same_answers_whole_or_not_at_all()
    {
        await using var original = await RunningService.StartAsync();
        await using var copy = await RunningService.StartAsync();
        await original.Api.AddGaugeAsync("g");
        var earlier = await original.Api.GetAsync(Report);
        await original.Api.ObserveAsync("g", 2020, 900);
        var file = original.Scratch.PathOf("log.jsonl");
        (await original.RunAsync("log", "export", file)).Succeeded();

        var lines = await File.ReadAllLinesAsync(file);
        string[][] damaged = [lines[..^1], [.. lines[..^1], lines[^1][..40]], [.. lines[..3], .. lines[4..]], lines[1..], []];
        foreach (var text in damaged)
        {
            Assert.Equal(
                2,
                (await copy.RunAsync("log", "restore", copy.Scratch.Write("damaged.jsonl", string.Join('\n', text)))).ExitCode
            );
        }

        (await copy.RunAsync("log", "restore", file)).Succeeded();

        Assert.Equal((await original.Api.GetAsync(Report)).ToJsonString(), (await copy.Api.GetAsync(Report)).ToJsonString());
        Assert.Equal(earlier.ToJsonString(), (await copy.Api.GetAsync($"{Report}&asOf={earlier["asOf"]}")).ToJsonString());
        Assert.Equal(await original.Api.Http.GetStringAsync("log"), await copy.Api.Http.GetStringAsync("log"));
        Assert.Equal(200, (await copy.Api.ObserveAsync("g", 2021, 300)).Status);
        Assert.Equal(2, (await copy.RunAsync("log", "restore", file)).ExitCode);
        (await copy.RunAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_dump_of_the_schema_restores_events_and_keys()
    {
        var binaries = await PostgresBinaries.FindAsync(null, Console.Error.WriteLine);
        Prerequisite.Require(File.Exists(Path.Combine(binaries, "pg_dump")), "pg_dump is not installed.");
        await using var original = await RunningService.StartAsync();
        await original.Api.AddGaugeAsync("g");
        var key = await original.CreateKeyAsync("audit", "reader");
        var server = new NpgsqlConnectionStringBuilder(original.ConnectionString);
        async Task RunAsync(string program, params string[] arguments) =>
            (
                await Tool.RunAsync(
                    new ProcessStartInfo(
                        Path.Combine(binaries, program),
                        ["-h", server.Host!, "-U", server.Username!, .. arguments]
                    )
                )
            ).Succeeded();
        var dump = original.Scratch.PathOf("freeboard.dump");

        await RunAsync(
            "pg_dump",
            "--format=custom",
            "--schema=freeboard",
            "--exclude-table-data=freeboard.silos",
            $"--file={dump}",
            "postgres"
        );
        await RunAsync("createdb", "restored");
        await RunAsync("pg_restore", "--single-transaction", "--dbname=restored", dump);

        server.Database = "restored";
        await using var copy = await ToolProcess.StartAsync(
            "serve",
            "--port",
            "0",
            "--require-auth",
            "--database",
            server.ToString()
        );
        using var api = new Api(copy.Url, key);
        Assert.Equal((await original.Api.GetAsync(Report)).ToJsonString(), (await api.GetAsync(Report)).ToJsonString());
    }
}
