using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>One service goes through all of it, because starting one takes longer than any step.</summary>
[System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
public sealed class AlertTests : IAsyncLifetime
{
    private readonly ConcurrentQueue<Post> posts = new();
    private readonly MailServer mail = new();
    private WebApplication webhook = null!;
    private RunningService service = null!;
    private Task gate = Task.CompletedTask;

    private Api Api => service.Api;

    private string Hook => webhook.Urls.Single();

    public async ValueTask InitializeAsync()
    {
        webhook = await MockServer.StartAsync(AnswerAsync);
        service = await EmptyStore.ServeAsync(
            new Dictionary<string, string>
            {
                ["FREEBOARD_ALERT_HOSTS"] = new Uri(Hook).Authority,
                ["FREEBOARD_SMTP_URL"] = $"smtp://127.0.0.1:{mail.Port}",
                ["FREEBOARD_SMTP_FROM"] = "freeboard@example.org",
                ["FREEBOARD_USGS_URL"] = $"{Hook}/agency",
                ["FREEBOARD_SYNC_PAUSE_SECONDS"] = "0",
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await webhook.DisposeAsync();
        mail.Dispose();
    }

    [Fact]
    public async Task Alerts_are_signed_gathered_into_digests_and_delivered_across_a_kill()
    {
        await Api.AddGaugeAsync("g", "p");
        var risk = (double)(await Api.GetAsync("assets/g-wall"))["annualProbability"]!;
        await Api.PutAsync("portfolios/p", new { TolerableRisk = 1.05 * risk });
        await Api.PutAsync("sites/g/approval", new { Note = "Checked" });
        await OnlyListedHostsAreCalledAsync();
        var alert = await service.JsonAsync("alert", "add", "p", "--webhook", $"{Hook}/hook");
        await Api.PostAsync("portfolios/p/alerts", new { Email = "owner@example.org" });

        await AFloodIsToldOfAcrossAKillAsync((string)alert["secret"]!);
        await AnImportOf500AssetsSendsOneDigestAsync();
        await SyncThatKeepsFailingIsToldOfOnceAsync();
        await AFloodThatAWrongUnitHidIsToldOfAsync();
        await ABackupKeepsTheAlertsAsync();
    }

    private async Task OnlyListedHostsAreCalledAsync()
    {
        // The same server of ours under a name that is not listed, and the mail server's port.
        foreach (
            var address in new[] { Hook.Replace("127.0.0.1", "localhost"), $"http://127.0.0.1:{mail.Port}", "ftp://127.0.0.1" }
        )
        {
            Assert.Equal(400, (await Api.TryAsync(HttpMethod.Post, "portfolios/p/alerts", new { Webhook = address })).Status);
        }

        var moved = await Api.PostAsync("portfolios/p/alerts", new { Webhook = $"{Hook}/moved" });
        var test = await Api.PostAsync($"portfolios/p/alerts/{moved["id"]}/test");
        Assert.Equal("failed", (string?)test["status"]);
        Assert.Contains("redirect", (string?)test["error"]);
        Assert.Empty(posts);
        await Api.DeleteAsync($"portfolios/p/alerts/{moved["id"]}");
    }

    private async Task AFloodIsToldOfAcrossAKillAsync(string secret)
    {
        // Both receivers take the message, and the service dies before it hears that they did.
        var answers = new TaskCompletionSource();
        (gate, mail.Gate) = (answers.Task, answers.Task);
        await Api.ObserveAsync("g", 2020, 2_000);
        await Eventually.HoldsAsync("both have the message", () => !posts.IsEmpty && !mail.Received.IsEmpty);
        await service.Process.KillAsync();
        answers.SetResult();
        await service.RestartAsync();
        await AllAreDeliveredAsync(messages: 3);

        var post = Assert.Single(posts.DistinctBy(each => (each.Id, each.Body)));
        var letter = Assert.Single(mail.Received.DistinctBy(each => each.MessageId));
        Assert.Equal((2, 2), (posts.Count, mail.Received.Count));
        var signature = HMACSHA256.HashData(
            Convert.FromBase64String(secret["whsec_".Length..]),
            Encoding.UTF8.GetBytes($"{post.Id}.{post.Time}.{post.Body}")
        );
        Assert.Equal($"v1,{Convert.ToBase64String(signature)}", post.Signature);

        var message = JsonNode.Parse(post.Body)!;
        Assert.Equal(post.Id, (string?)message["id"]);
        var flood = Assert.Single(message["floods"]!.AsArray())!;
        Assert.Equal(("g-wall", 2_000, 450), ((string?)flood["asset"], (int)flood["value"]!, (int)flood["capacity"]!));
        var crossing = Assert.Single(message["crossings"]!.AsArray())!;
        Assert.Equal(("g-wall", "over"), ((string?)crossing["asset"], (string?)crossing["now"]));
        Assert.Equal("g", (string?)Assert.Single(message["approvals"]!.AsArray())!["site"]);
        Assert.Contains("g-wall: 2,000 m3/s at site g (2020) passed its capacity of 450 m3/s.", letter.TextBody);
        Assert.DoesNotContain("/hook", (await Api.GetAsync("portfolios/p/alerts")).ToJsonString());
    }

    private async Task AnImportOf500AssetsSendsOneDigestAsync()
    {
        posts.Clear();
        var sites = Enumerable.Range(0, 50).Select(number => $"s{number}").ToArray();
        var assets = Enumerable.Range(0, 500).Select(number => $"a{number},{sites[number % 50]},2500\n");

        await Api.ImportAsync(
            "portfolio=p",
            [
                Tables.Sites(sites),
                .. sites.Select(site => Tables.Peaks(site, 1980, 40)),
                "id,site,capacity\n" + string.Concat(assets),
            ]
        );

        await AllAreDeliveredAsync(messages: 5);
        var digest = JsonNode.Parse(Assert.Single(posts).Body)!;
        Assert.Equal(500, digest["crossings"]!.AsArray().Count(each => (string?)each!["now"] == "over"));
        Assert.Empty(digest["floods"]!.AsArray());
    }

    private async Task SyncThatKeepsFailingIsToldOfOnceAsync()
    {
        await Api.PutAsync(
            "sites/01234567?portfolio=p",
            new
            {
                Hazard = "river",
                Unit = "cfs",
                Agency = "usgs",
            }
        );
        posts.Clear();

        for (var run = 0; run < 4; run++)
        {
            await Api.PostAsync("portfolios/p/sync");
        }

        await AllAreDeliveredAsync(messages: 7);
        var message = JsonNode.Parse(Assert.Single(posts).Body)!;
        Assert.Equal("01234567", (string?)Assert.Single(message["syncFailures"]!.AsArray())!["site"]);
    }

    private async Task AFloodThatAWrongUnitHidIsToldOfAsync()
    {
        posts.Clear();

        await Api.PostAsync(
            "sites/g/unit-correction",
            new
            {
                Unit = "kcfs",
                From = 2000,
                To = 2000,
            }
        );

        await Eventually.HoldsAsync("the webhook has the message", () => !posts.IsEmpty);
        var flood = Assert.Single(JsonNode.Parse(posts.First().Body)!["floods"]!.AsArray())!;
        Assert.Equal(("g-wall", "2000"), ((string?)flood["asset"], (string?)flood["when"]));
    }

    private async Task ABackupKeepsTheAlertsAsync()
    {
        var (backup, copy) = (service.Scratch.PathOf("backup.gz"), service.Scratch.PathOf("copy"));
        (await Tool.RunAsync("backup", backup, "--data", service.DataFolder)).Succeeded();

        // The backup holds the webhook's secret.
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(backup));

        // Restoring into a new folder is slower, and BackupTests covers it.
        await EmptyStore.CopyToAsync(copy);
        (await Tool.RunAsync("restore", backup, "--data", copy)).Succeeded();
        await using var restored = await ToolProcess.StartAsync("serve", "--data", copy, "--port", "0");
        using var api = new Api(restored.Url);

        Assert.Equal(
            (await Api.GetAsync("portfolios/p/alerts")).ToJsonString(),
            (await api.GetAsync("portfolios/p/alerts")).ToJsonString()
        );
    }

    private Task AllAreDeliveredAsync(int messages) => Eventually.HoldsAsync("the messages are delivered", async () =>
        {
            var listed = (await Api.GetAsync("portfolios/p/alerts/messages")).AsArray();
            Assert.True(listed.Count <= messages, $"There are too many messages: {listed}");
            Assert.True(listed.All(each => (int)each!["tries"]! < 3), $"A message keeps failing: {listed} {service.Process.Log}");
            return listed.Count == messages && listed.All(each => (string?)each!["status"] != "waiting");
        });

    private async Task AnswerAsync(HttpContext context)
    {
        if (context.Request.Path == "/moved")
        {
            context.Response.Redirect("/hook", permanent: false, preserveMethod: true);
            return;
        }

        if (context.Request.Path.StartsWithSegments("/agency"))
        {
            context.Response.StatusCode = StatusCodes.Status500InternalServerError;
            return;
        }

        using var body = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        posts.Enqueue(
            new Post(
                headers["webhook-id"]!,
                headers["webhook-timestamp"]!,
                headers["webhook-signature"]!,
                await body.ReadToEndAsync()
            )
        );
        await gate;
    }

    private sealed record Post(string Id, string Time, string Signature, string Body);
}
