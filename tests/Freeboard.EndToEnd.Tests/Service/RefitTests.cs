using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Browser;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Service;

/// <summary>Each test starts from the released log of format 1, whose fits are all by method 1.</summary>
public class RefitTests
{
    private const string Report = "portfolios/p/report?from=2030&years=30";

    [Fact]
    public async Task A_refit_moves_the_figures_as_its_dry_run_said_and_leaves_the_past_alone()
    {
        await using var service = await StartAsync();
        var before = await service.Api.GetAsync(Report);
        var events = (await service.Api.LogAsync()).Count;

        var trial = await service.JsonAsync("refit", "p", "--dry-run");

        Assert.Equal(events, (await service.Api.LogAsync()).Count);
        Assert.Equal((int)before["olderFitCount"]!, (int)trial["sites"]!);
        Assert.NotEmpty(trial["assets"]!.AsArray());
        Assert.Contains("older-method", (await service.RunAsync("report", "p")).Succeeded().Output);

        var done = await service.JsonAsync("refit", "p");
        var after = await service.Api.GetAsync(Report);
        var changes = await ChangesSinceAsync(service, before);

        Assert.Equal(trial["assets"]!.ToJsonString(), done["assets"]!.ToJsonString());
        Assert.Equal(0, (int)after["olderFitCount"]!);
        Assert.Equal(Capacities(before), Capacities(after));
        Assert.NotEqual(0, (double)changes["change"]!);
        Assert.Equal((double)after["expectedFailures"]! - (double)before["expectedFailures"]!, Part(changes, "method"), 1e-9);
        Assert.Equal(before.ToJsonString(), (await service.Api.GetAsync($"{Report}&asOf={AsOf(before)}")).ToJsonString());
        Assert.Equal(0, (int)(await service.JsonAsync("refit", "p"))["sites"]!);
        Assert.Equal(0, (int)(await service.JsonAsync("pool", "p"))["sites"]!);

        var derived = await service.JsonAsync("refit", "p", "--derive-capacities");
        var assumed = after["assets"]!
            .AsArray()
            .Where(asset => (bool)asset!["capacityAssumed"]!)
            .Select(asset => (string)asset!["id"]!);

        Assert.NotEmpty(derived["assets"]!.AsArray());
        Assert.All(derived["assets"]!.AsArray(), move => Assert.Contains((string)move!["id"]!, assumed));
        changes = await ChangesSinceAsync(service, after);
        Assert.Equal((double)changes["change"]!, Part(changes, "asset"), 1e-12);
        (await service.RunAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_new_flood_moves_one_site_to_the_new_method_and_the_browser_refits_the_rest()
    {
        Chromium.Locate();
        await using var service = await StartAsync();
        var before = await service.Api.GetAsync(Report);

        Assert.Equal(200, (await service.Api.ObserveAsync("00", 2025, 2_000)).Status);
        var changes = await ChangesSinceAsync(service, before);

        Assert.Equal((int)before["olderFitCount"]! - 1, (int)(await service.Api.GetAsync(Report))["olderFitCount"]!);
        Assert.All(changes["assets"]!.AsArray(), asset => Assert.Equal("00", (string?)asset!["site"]));
        Assert.True(Part(changes, "data") > 0);
        Assert.NotEqual(0, Part(changes, "method"));
        Assert.Equal((double)changes["change"]!, Part(changes, "data") + Part(changes, "method"), 1e-12);

        // Enough neighbours for a regional estimate, which the site that has already moved must then get too.
        await service.Api.AddGaugeAsync("near", "p", seed: 2);
        await service.Api.AddGaugeAsync("nearer", "p", seed: 1);
        await using var visit = await Visit.StartAsync(service.Url, "?portfolio=p");
        await visit.PressAsync("Show what would move");
        await Expect(visit.Card("Older fits")).ToContainTextAsync("would move");
        await visit.Card("Older fits").GetByRole(AriaRole.Button, new() { Name = "Refit" }).ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Status).Filter(new() { HasText = "Refitted" })).ToBeVisibleAsync();
        await Expect(visit.Card("Older fits")).ToHaveCountAsync(0);

        Assert.NotNull((await service.Api.GetAsync("sites/00"))["regional"]!["trend"]);
        Assert.Empty(visit.Faults);
    }

    private static async Task<RunningService> StartAsync()
    {
        var service = await EmptyStore.ServeAsync();
        (await service.RunAsync("log", "restore", Repository.PathOf("tests/released/format-1/log.jsonl"))).Succeeded();
        return service;
    }

    private static string AsOf(JsonNode report) => Uri.EscapeDataString((string)report["asOf"]!);

    private static Task<JsonNode> ChangesSinceAsync(RunningService service, JsonNode report) =>
        service.Api.GetAsync($"portfolios/p/changes?from=2030&years=30&since={AsOf(report)}");

    private static double Part(JsonNode changes, string name) => (double)changes["parts"]![name]!;

    private static List<double?> Capacities(JsonNode report) =>
        [.. report["assets"]!.AsArray().Select(asset => (double?)asset!["capacity"])];
}
