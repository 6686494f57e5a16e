using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Grains.Storage;
using Freeboard.Silo;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

/// <summary>What an operator sees when the database or the server fails, and that the service comes through it.</summary>
public class OutageTests
{
    private const string Report = "portfolios/default/report?from=2030";

    [Fact]
    public async Task A_full_disk_and_each_outage_are_logged_once_and_a_log_that_went_back_is_read_again()
    {
        await using var service = await EmptyStore.ServeAsync();
        await service.Api.AddGaugeAsync("g");
        await service.Api.AddGaugeAsync("h");

        await AssertFullDiskIsNamedAsync(service);
        await AssertFailoverIsSurvivedAsync(service);

        await Eventually.HoldsAsync("the second recovery is logged", () => TimesLogged(service, "answers again") >= 2);
        Assert.Equal((1, 1), (TimesLogged(service, "disk is full"), TimesLogged(service, "accepts writes again")));
        Assert.Equal((2, 2), (TimesLogged(service, "does not answer, so"), TimesLogged(service, "answers again")));
    }

    [Fact]
    public async Task Following_crossings_goes_on_when_the_server_restarts()
    {
        using var scratch = new ScratchFolder();
        await EmptyStore.CopyToAsync(scratch.PathOf("data"));
        string[] serve = ["serve", "--data", scratch.PathOf("data"), "--port", $"{Ports.FindFree(IPAddress.Loopback)}"];
        await using var first = await ToolProcess.StartAsync(serve);
        using var api = new Api(first.Url);
        await api.AddGaugeAsync("g");
        await api.PutAsync("portfolios/default", new { TolerableRisk = 0.4 });
        await api.PutAsync("assets/before", new { Site = "g", Capacity = 100 });
        string[] follow = ["crossings", "default", "--follow", "--json", "--server", first.Url];
        using var follower = Process.Start(Tool.StartInfo(follow))!;
        async Task<string?> NextAssetAsync()
        {
            var line = await follower.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
            return line is null ? null : (string?)JsonNode.Parse(line)!["asset"];
        }

        try
        {
            Assert.Equal("before", await NextAssetAsync());

            await first.DisposeAsync();
            await using var second = await ToolProcess.StartAsync(serve);
            await api.PutAsync("assets/after", new { Site = "g", Capacity = 100 });

            Assert.Equal("after", await NextAssetAsync());
        }
        finally
        {
            follower.Kill();
        }
    }

    [Fact]
    public async Task The_tool_sends_a_request_again_under_its_key_when_the_connection_is_lost()
    {
        var keys = new List<string?>();
        await using var server = await MockServer.StartAsync(async context =>
        {
            keys.Add(context.Request.Headers["Idempotency-Key"]);
            if (keys.Count == 1)
            {
                context.Abort();
                return;
            }

            await context.Response.Body.WriteAsync("""{"streams": 1, "events": 7, "problems": []}"""u8.ToArray());
        });

        var outcome = await Tool.JsonAsync("verify", "--server", server.Urls.First());

        Assert.Equal(7, (int)outcome["events"]!);
        Assert.Equal(2, keys.Count);
        Assert.NotNull(Assert.Single(keys.Distinct()));
    }

    private static int TimesLogged(RunningService service, string message) =>
        service.Process.Log.Split('\n').Count(line => line.Contains(message, StringComparison.Ordinal));

    /// <summary>A trigger raises the error that PostgreSQL gives when it cannot extend a table.</summary>
    private static async Task AssertFullDiskIsNamedAsync(RunningService service)
    {
        await using var database = Database.Connect(service.ConnectionString);
        await database.ExecuteAsync(
            """
            create function fail() returns trigger language plpgsql as 'begin raise disk_full; end';
            create trigger full_disk before insert on freeboard.mt_events execute function fail()
            """
        );
        foreach (var site in new[] { "g", "h" })
        {
            var (status, problem) = await service.Api.ObserveAsync(site, 2020, 500);
            Assert.Equal(503, status);
            Assert.Contains("disk is full", (string?)problem!["detail"]);
        }

        Assert.Equal(2, (int)(await service.Api.GetAsync(Report))["assetCount"]!);
        await database.ExecuteAsync("drop function fail cascade");
        Assert.Equal(200, (await service.Api.ObserveAsync("g", 2020, 500)).Status);
    }

    /// <summary>The database comes back as a copy that lacks the last write, as a lagging replica would.</summary>
    private static async Task AssertFailoverIsSurvivedAsync(RunningService service)
    {
        var api = service.Api;
        await WithDatabaseDownAsync(service, "cp -a data replica");
        await Eventually.HoldsAsync("the database is back", async () => (await api.ObserveAsync("g", 2021, 900)).Status == 200);
        await Eventually.HoldsAsync("the recovery is logged", () => TimesLogged(service, "answers again") == 1);
        var withLostWrite = await api.GetAsync(Report);

        await WithDatabaseDownAsync(service, "rm -r data && mv replica data");

        // The log grows past its old end before the next report, so its position alone does not show that it went back.
        await Eventually.HoldsAsync("the database is back", async () => (await api.ObserveAsync("h", 2020, 120)).Status == 200);
        Assert.Equal(200, (await api.ObserveAsync("h", 2021, 130)).Status);
        static int VersionOfG(JsonNode report) => (int)report["sites"]![0]!["version"]!;
        Assert.InRange(VersionOfG(await api.GetAsync(Report)), 1, VersionOfG(withLostWrite) - 1);
        Assert.Equal(1, (int)(await api.ObserveAsync("g", 2021, 900)).Body!["added"]!);
        Assert.Equal(VersionOfG(withLostWrite), VersionOfG(await api.GetAsync(Report)));
        (await service.RunAsync("verify")).Succeeded();
    }

    /// <summary>The service is paused meanwhile, or it would start its database again at once.</summary>
    private static async Task WithDatabaseDownAsync(RunningService service, string script)
    {
        var cluster = Path.Combine(service.DataFolder, "postgres");
        await service.Process.SignalAsync("STOP");
        await ToolProcess.SignalAsync(Gauges.PostmasterIn(service.DataFolder), "INT");
        await Eventually.HoldsAsync("the database has stopped", () => !File.Exists(Path.Combine(cluster, "data/postmaster.pid")));
        (await Tool.RunAsync(new ProcessStartInfo("sh", ["-c", script]) { WorkingDirectory = cluster })).Succeeded();
        await service.Process.SignalAsync("CONT");
    }
}
