using System.Text.Json;
using System.Text.Json.Nodes;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Operations;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Grains.Storage;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Conventions;

/// <summary>Each released format has a log, and the answers that were given from it. Neither file may ever be edited.</summary>
public class StoredFormatTests
{
    private static readonly string[] Formats = Directory.GetDirectories(Repository.PathOf("tests/released"), "format-*");

    [Fact]
    public async Task A_released_log_replays_to_the_answers_of_its_day()
    {
        Assert.NotEmpty(Formats);
        foreach (var folder in Formats)
        {
            await using var service = await EmptyStore.ServeAsync();
            (await service.RunAsync("log", "restore", Path.Combine(folder, "log.jsonl"))).Succeeded();

            await AssertAnswersAsync(folder, service.Api);
            (await service.RunAsync("verify")).Succeeded();
        }
    }

    [Fact]
    public async Task A_database_of_format_1_is_migrated_at_start_and_gives_the_answers_of_its_day()
    {
        using var scratch = new ScratchFolder();
        await using var postgres = await PrivatePostgres.StartAsync(scratch.Root, Console.Error.WriteLine);
        await using var database = Database.Connect(postgres.ConnectionString);
        var dump = Repository.PathOf("tests/Freeboard.EndToEnd.Tests/Conventions/format-1.sql");
        await database.ExecuteAsync(File.ReadAllText(dump));
        var key = ApiKeys.Create();
        await database.ExecuteAsync(
            "insert into freeboard.api_keys (hash, name, role) values ($1, 'audit', 'writer')",
            ApiKeys.Hash(key)
        );
        var folder = Repository.PathOf("tests/released/format-1");
        Task<List<int>> VersionsAsync() => database.QueryAsync("select version from freeboard.format", row => row.GetInt32(0));
        (await Tool.RunAsync("backup", scratch.PathOf("before.gz"), "--database", postgres.ConnectionString)).Succeeded();
        Assert.Equal([1], await VersionsAsync());

        await using var service = await ToolProcess.StartAsync([
            "serve",
            "--port",
            "0",
            "--require-auth",
            "--database",
            postgres.ConnectionString,
        ]);

        using var api = new Api(service.Url, key);
        Assert.Equal([LogHeader.CurrentVersion], await VersionsAsync());
        await AssertAnswersAsync(folder, api);
        var released = File.ReadAllLines(Path.Combine(folder, "log.jsonl")).Skip(1).Select(line => JsonNode.Parse(line)!);
        Assert.Equal(released, await api.LogAsync(), JsonNode.DeepEquals);

        var jobs = released.Where(entry => (string?)entry["kind"] == "simulation-requested").Reverse();
        var listed = (await api.GetAsync("jobs")).AsArray();
        Assert.Equal(jobs.Select(entry => (string?)entry["stream"]), listed.Select(job => $"job/{job!["id"]}"));

        await api.AddGaugeAsync("after-migration");
        (await Tool.RunAsync("verify", "--server", service.Url, "--key", key)).Succeeded();
    }

    [Fact]
    public void The_released_logs_hold_every_kind_of_event()
    {
        var kinds = Formats
            .SelectMany(folder => File.ReadLines(Path.Combine(folder, "log.jsonl")).Skip(1))
            .Select(line => (string)JsonNode.Parse(line)!["kind"]!);

        Assert.Equal(EventKinds.Types.Keys.Order(), kinds.Distinct().Order());
    }

    private static async Task AssertAnswersAsync(string folder, Api api)
    {
        foreach (var line in File.ReadLines(Path.Combine(folder, "answers.jsonl")).Select(line => JsonNode.Parse(line)!))
        {
            var question = (string)line["question"]!;
            AssertHolds(line["answer"], await api.GetAsync(question), question);
        }
    }

    /// <summary>
    /// An answer may gain members and be reworded, and its numbers may differ in the last digits between processors.
    /// </summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected)
        {
            case JsonObject members:
                Assert.All(
                    members.Where(member => member.Key is not ("warnings" or "summary" or "reason" or "message")),
                    member => AssertHolds(member.Value, actual?[member.Key], $"{path} {member.Key}")
                );
                break;
            case JsonArray items:
                Assert.True(items.Count == actual?.AsArray().Count, $"{path} has another length.");
                Assert.All(items, (item, index) => AssertHolds(item, actual![index], $"{path} {index}"));
                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
                Assert.True(
                    Math.Abs((double)number - (double)actual!) <= 1e-8 * Math.Abs((double)number),
                    $"{path} was {number}, and is {actual}."
                );
                break;
            default:
                Assert.True(JsonNode.DeepEquals(expected, actual), $"{path} was {expected}, and is {actual}.");
                break;
        }
    }
}
