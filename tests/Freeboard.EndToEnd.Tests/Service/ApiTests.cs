using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Silo;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Service;

public class ApiTests(SharedService shared)
{
    [Theory]
    [InlineData("""[{"year": 2025}]""", 400, "[0].value")]
    [InlineData("""[{"value": 1}]""", 400, "[0].year")]
    [InlineData("""[null]""", 400, "[0].value")]
    [InlineData("""[{"year": 2025, "value": "NaN"}]""", 400, "[0].value")]
    [InlineData("""[{"year": 2025, "value": 1e999}]""", 400, "[0].value")]
    [InlineData("""[{"year": 2025, "valeu": 1}]""", 400, "[0].valeu")]
    [InlineData("""[{"year": 9999, "value": 1}]""", 400, "[0].year")]
    [InlineData("""[{"date": "2025-02-30", "value": 1}]""", 400, "[0].date")]
    [InlineData("""[{"year": 2025, "value": 1}, {"year": 2019, "value": 1}]""", 409, "[1].value")]
    [InlineData("""{"year": 2025, "value": 1}""", 400, "body")]
    [InlineData("""[{"year": 2025, """, 400, "[0]")]
    public async Task A_bad_observation_is_refused_by_field_and_nothing_is_stored(string body, int status, string field)
    {
        var api = (await shared.GetAsync()).Api;

        var answer = await api.TryAsync(HttpMethod.Post, "sites/g/observations", body);

        Assert.Equal(status, answer.Status);
        Assert.StartsWith(field, (string?)answer.Body!["field"]);
        Assert.Equal(30, (int)(await api.GetAsync("sites/g"))["observationCount"]!);
    }

    [Theory]
    [InlineData("portfolios/default/report?years=0", 400, "years")]
    [InlineData("portfolios/default/report?from=soon", 400, "from")]
    [InlineData("portfolios/default/report?summary=maybe", 400, "summary")]
    [InlineData("portfolios/default/report?discountRate=low", 400, "discountRate")]
    [InlineData("portfolios/default/report?asOf=yesterday", 400, "asOf")]
    [InlineData("portfolios/default/report?discountRate=NaN", 400, "discountRate")]
    [InlineData("portfolios/default/report?scenario=nothing", 404, "scenario")]
    [InlineData("portfolios/default/report?asOf=2001-01-01", 404, "portfolio")]
    [InlineData("assets/g-wall/risk?capacity=Infinity", 400, "capacity")]
    [InlineData("sites/g/observations?after=x", 400, "after")]
    [InlineData("sites/g/history?kind=rumour", 400, "kind")]
    [InlineData("sites/nowhere", 404, "site")]
    [InlineData("jobs/none", 404, "job")]
    public async Task A_bad_question_is_refused_by_field(string path, int status, string field)
    {
        var answer = await (await shared.GetAsync()).Api.TryAsync(HttpMethod.Get, path);

        Assert.Equal((status, field), (answer.Status, (string?)answer.Body!["field"]));
    }

    [Theory]
    [InlineData("assets/a", """{"site": "g", "capacity": 1, "damage": [{"excess": 1}]}""", "damage[0]")]
    [InlineData("covariates/c", """{"points": [{"year": 2030}]}""", "points[0]")]
    [InlineData("scenarios/s", """{"adjustments": null}""", "adjustments")]
    [InlineData(
        "portfolios/p",
        """{"systems": [{"id": "ring", "assets": ["g-wall"], "failsWhen": "most"}]}""",
        "systems[0].failsWhen"
    )]
    public async Task A_missing_or_unknown_value_is_never_taken_for_a_default(string path, string body, string field)
    {
        var answer = await (await shared.GetAsync()).Api.TryAsync(HttpMethod.Put, path, body);

        Assert.Equal((400, field), (answer.Status, (string?)answer.Body!["field"]));
    }

    [Fact]
    public async Task Oversized_and_deeply_nested_bodies_are_refused()
    {
        var api = (await shared.GetAsync()).Api;
        using var huge = new HttpRequestMessage(HttpMethod.Post, "sites/g/observations")
        {
            Content = new StringContent(new string(' ', 9 << 20), null, "application/json"),
            Headers = { ExpectContinue = true },
        };

        using var refusal = await api.Http.SendAsync(huge);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, refusal.StatusCode);
        Assert.Contains("at most 8 MB", await refusal.Content.ReadAsStringAsync());
        foreach (var (method, path) in new[] { (HttpMethod.Post, "sites/g/observations"), (HttpMethod.Put, "scenarios/deep") })
        {
            Assert.Equal(400, (await api.TryAsync(method, path, new string('[', 100_000))).Status);
            Assert.Equal(
                400,
                (await api.TryAsync(method, path, string.Concat(Enumerable.Repeat("{\"adjustments\":[", 5_000)))).Status
            );
        }
    }

    [Theory]
    [InlineData("Host", "rebound.example")]
    [InlineData("Origin", "http://page.example")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_web_page_cannot_drive_a_service_without_keys(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "portfolios/default/pooling")
        {
            Headers = { { header, value } },
        };

        using var response = await (await shared.GetAsync()).Api.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task The_stream_of_crossings_delivers_as_they_happen_and_resumes()
    {
        var api = (await shared.GetAsync()).Api;
        await api.AddGaugeAsync("feed", portfolio: "feed");
        await api.PutAsync("portfolios/feed", new { TolerableRisk = 0.4 });
        async Task<SseItem<string>> NextAsync(string? last, Func<Task> meanwhile)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "portfolios/feed/crossings/stream")
            {
                Headers = { { "Last-Event-ID", last ?? "0-0" } },
            };
            using var response = await api.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            await meanwhile();
            return await SseParser
                .Create(await response.Content.ReadAsStreamAsync())
                .EnumerateAsync()
                .FirstAsync()
                .AsTask()
                .WaitAsync(TimeSpan.FromMinutes(1));
        }

        var over = await NextAsync(null, () => api.PutAsync("assets/feed-wall", new { Site = "feed", Capacity = 120 }));
        await api.PutAsync("assets/feed-wall", new { Site = "feed", Capacity = 900 });
        var back = await NextAsync(over.EventId, () => Task.CompletedTask);

        Assert.Equal(["over", "within"], new[] { over, back }.Select(item => (string?)JsonNode.Parse(item.Data)!["now"]));
    }

    [Fact]
    public async Task A_JSON_file_in_a_legacy_code_page_or_with_an_unknown_choice_is_refused_with_the_cure()
    {
        var service = await shared.GetAsync();
        var legacy = service.Scratch.PathOf("legacy.json");
        await File.WriteAllTextAsync(legacy, """{"name": "café"}""", System.Text.Encoding.Latin1);
        var unknown = service.Scratch.Write("unknown.json", """{"name": "x", "base": "worst"}""");

        Assert.Contains("Save it as UTF-8", (await service.RunAsync("scenario", "set", legacy)).Error);
        Assert.Contains(
            "base must be one of current, trend, stationary",
            (await service.RunAsync("scenario", "set", unknown)).Error
        );
    }

    [Fact]
    public async Task Assets_alone_can_found_a_portfolio_at_a_site_of_another()
    {
        var service = await shared.GetAsync();
        await service.Api.AddGaugeAsync("lent", portfolio: "owner");

        (
            await service.RunAsync(
                "import",
                service.Scratch.Write("tenant.csv", "id,site,capacity\npump,lent,500\n"),
                "--portfolio",
                "tenant"
            )
        ).Succeeded();

        Assert.Equal("pump", (string?)Assert.Single((await service.JsonAsync("report", "tenant"))["assets"]!.AsArray())!["id"]);
    }

    [Fact]
    public async Task The_tool_tells_bad_input_from_a_missing_server_and_keeps_ids_as_text()
    {
        const string Odd = "a b?#%2F[red]'; drop table x--";
        var service = await shared.GetAsync();

        var unknown = await service.RunAsync("history", "nowhere", "--json");
        var absent = await Tool.RunAsync("report", "--server", $"127.0.0.1:{Ports.FindFree(IPAddress.Loopback)}");
        (await service.RunAsync("register", Odd, "--portfolio", "odd")).Succeeded();

        Assert.Equal((2, ""), (unknown.ExitCode, unknown.Output));
        Assert.Equal(1, absent.ExitCode);
        Assert.StartsWith("No Freeboard answers", absent.Error);
        Assert.Contains(Odd, (await service.RunAsync("sites", "--portfolio", "odd")).Output);
    }
}
