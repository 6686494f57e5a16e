using System.Text.Json;
using System.Text.Json.Nodes;
using Freeboard.Contracts.Events;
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
            await using var service = await RunningService.StartAsync();
            (await service.RunAsync("log", "restore", Path.Combine(folder, "log.jsonl"))).Succeeded();

            foreach (var line in File.ReadLines(Path.Combine(folder, "answers.jsonl")).Select(line => JsonNode.Parse(line)!))
            {
                var question = (string)line["question"]!;
                AssertHolds(line["answer"], await service.Api.GetAsync(question), question);
            }

            (await service.RunAsync("verify")).Succeeded();
        }
    }

    [Fact]
    public void The_released_logs_hold_every_kind_of_event()
    {
        var kinds = Formats
            .SelectMany(folder => File.ReadLines(Path.Combine(folder, "log.jsonl")).Skip(1))
            .Select(line => (string)JsonNode.Parse(line)!["kind"]!);

        Assert.Equal(EventKinds.Types.Keys.Order(), kinds.Distinct().Order());
    }

    /// <summary>
    /// An answer may gain members and be reworded, and its numbers may differ in the last digits between processors.
    /// </summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected)
        {
            case JsonObject members:
                Assert.All(members.Where(member => member.Key is not ("warnings" or "summary" or "reason")), member =>
                    AssertHolds(member.Value, actual?[member.Key], $"{path} {member.Key}")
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
