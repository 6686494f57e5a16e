using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using Microsoft.AspNetCore.Builder;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Browser;

/// <summary>An owner's whole job, from an empty service and with no terminal. The API only checks what the screen says.</summary>
public sealed class JourneyTests : IAsyncLifetime
{
    private const string Bridge = "Hwy 15 Bridge";
    private const string Gauge = "Alder Creek at Millbrook";

    /// <summary>Each foot of stage is 1,000 cfs, so the flow at any elevation can be worked out by hand.</summary>
    private const string Rating = "site,stage (ft),flow (cfs)\nalder-01,1,1000\nalder-01,40,40000";

    private readonly ConcurrentQueue<string> alertsReceived = new();
    private WebApplication webhook = null!;
    private RunningService service = null!;
    private Visit visit = null!;

    private ILocator FirstYearChance => visit.Headline.Locator("div:has(> dt:text('Chance in the first year')) > .value");

    public async ValueTask InitializeAsync()
    {
        Chromium.Locate();
        webhook = await MockServer.StartAsync(async context =>
            alertsReceived.Enqueue(await new StreamReader(context.Request.Body).ReadToEndAsync())
        );
        service = await EmptyStore.ServeAsync(
            new Dictionary<string, string> { ["FREEBOARD_ALERT_HOSTS"] = new Uri(webhook.Urls.Single()).Authority }
        );
        visit = await Visit.StartAsync(service.Url);
    }

    public async ValueTask DisposeAsync()
    {
        await (visit?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (service?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (webhook?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task An_owner_keeps_a_portfolio_in_the_browser()
    {
        await visit.Page.EvaluateAsync("window.neverReloaded = true");

        await LoadFilesAsync();
        await FindTheRiskiestAndReadWhyAsync();
        await AddABridgeByElevationAsync();
        await CorrectTheBridgeAsync();
        await RecordAFloodAndLookBackAsync();
        await MakeAndCompareAScenarioAsync();
        await PlanABudgetAsync();
        await PrintTheBoardsReportAsync();
        await SetALimitAndReceiveTheAlertAsync();
        await UndoAWrongImportAsync();

        Assert.True(await visit.Page.EvaluateAsync<bool>("window.neverReloaded === true"));
        Assert.Empty(visit.Faults);
    }

    private static string Percent(JsonNode? chance) => (100 * (double)chance!).ToString("G2", CultureInfo.InvariantCulture) + "%";

    private async Task LoadFilesAsync()
    {
        var culverts = Enumerable
            .Range(1, 7)
            .Select(number => $"\nculvert-{number},Culvert {number},alder-01,{9_000 + (1_000 * number)},300000,USD,culvert");
        string[] paths =
        [
            .. new[] { "sites", "peaks", "assets" }.Select(name => Repository.PathOf($"examples/{name}.csv")),
            service.Scratch.Write("culverts.csv", "id,name,site,capacity,value,currency,type" + string.Concat(culverts)),
            service.Scratch.Write("rating.csv", Rating),
        ];
        await visit.FollowAsync("Import your sites, observations and assets");
        await visit.Page.Locator("input[type=file]").SetInputFilesAsync(paths);
        await Expect(visit.Card("What would change")).ToContainTextAsync("observations150");
        Assert.Empty((await service.Api.GetAsync("portfolios")).AsArray());
        await visit.ScreenshotAsync("01-load-files");
        await visit.PressAsync("Confirm import");
        await visit.FollowAsync("Open portfolio default");
        await Expect(visit.Headline).ToContainTextAsync("of 12 assets");
        await Expect(visit.Headline).ToContainTextAsync("0 of 12");
    }

    private async Task FindTheRiskiestAndReadWhyAsync()
    {
        var riskiest = (await service.Api.GetAsync("portfolios/default/report"))["riskiest"]!.AsArray().Take(10).ToList();
        await Expect(visit.Card("Assets").Locator("tbody td:first-child a"))
            .ToHaveTextAsync(riskiest.Select(asset => (string)asset!["name"]!));
        await Expect(visit.Page.Locator(".map[data-drawn]")).ToBeAttachedAsync();
        await visit.ScreenshotAsync("02-ten-riskiest");

        await visit.FollowAsync("Culvert 1");
        await Expect(visit.Card("Why")).ToContainTextAsync($"Its gauge is {Gauge}");
        await Expect(visit.Card("Why")).ToContainTextAsync("The record has 50 years, from 1975 to 2024.");
        await Expect(visit.Card("Why")).ToContainTextAsync("The highest value was 9,860 cfs in 2002.");
        await visit.ScreenshotAsync("03-read-why");
    }

    private async Task AddABridgeByElevationAsync()
    {
        await visit.FollowAsync("Portfolio");
        await Expect(visit.Page.Locator(".map[data-drawn]")).ToBeAttachedAsync();
        await visit.Page.Locator(".map").ClickAsync();
        await visit.FollowAsync("Add an asset here");
        await Expect(visit.Field("Latitude")).ToHaveValueAsync(new Regex(@"^41\.\d+$"));
        await visit.Field("Name").FillAsync(Bridge);
        await visit.Field("Value").FillAsync("2400000");
        await visit.ChooseAsync("Gauge", "alder-01");
        await visit.Field("Elevation").FillAsync("1532.5");
        await visit.Field("Vertical datum").FillAsync("NAVD88");
        await visit.Field("Elevation of the gauge's zero (ft)").FillAsync("1510");
        await visit.Field("Value of tag 1").FillAsync("bridge");
        await visit.ScreenshotAsync("04-add-a-bridge");
        await visit.PressAsync("Add the asset");

        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync(Bridge);
        await Expect(visit.Card("Why"))
            .ToContainTextAsync("1,532.50 ft NAVD88. By the gauge's rating, that is a capacity of 22,500 cfs.");
    }

    private async Task CorrectTheBridgeAsync()
    {
        await visit.FollowAsync("Edit or retire");
        await visit.Field("Elevation").FillAsync("1523.5");
        await visit.Field("Reason").FillAsync("Two digits were swapped");
        await visit.ScreenshotAsync("05-correct-it");
        await visit.PressAsync("Save the changes");

        await Expect(visit.Card("Why")).ToContainTextAsync("a capacity of 13,500 cfs");
        await Expect(visit.Page.Locator("main")).ToContainTextAsync("value 2.4M USD");
        await visit.ScreenshotAsync("06-corrected");
    }

    private async Task RecordAFloodAndLookBackAsync()
    {
        var before = await FirstYearChance.InnerTextAsync();
        await visit.FollowAsync(Gauge);
        await visit.Field("Year").FillAsync("2025");
        await visit.Field("Value (cfs)").FillAsync("13800");
        await visit.PressAsync("Record");

        var effect = visit.Card("What the flood did");
        await Expect(effect).ToContainTextAsync("13,800 cfs in 2025 passed the capacity of");
        var assets = (await service.Api.GetAsync("sites/alder-01"))["assets"]!.AsArray();
        var after = Percent(assets.Single(view => (string?)view!["asset"]!["name"] == Bridge)!["annualProbability"]);
        Assert.NotEqual(before, after);
        await Expect(effect.Locator("tr", new() { HasText = Bridge })).ToContainTextAsync($"Yes{before}{after}");
        await Expect(effect.Locator("tr", new() { HasText = "Culvert 5" }).Locator("td").Nth(1)).ToHaveTextAsync("No");
        await Expect(visit.Card("Timeline")).ToContainTextAsync("NAVD88");
        await Expect(visit.Card("Timeline")).Not.ToContainTextAsync("{");
        await visit.ScreenshotAsync("07-record-a-flood");

        await Expect(visit.Card("Timeline").Locator("li").First).ToContainTextAsync("2025");
        await visit.Card("Timeline").Locator("li a").Nth(1).ClickAsync();
        await Expect(visit.Page.GetByText("50 observations ·")).ToBeVisibleAsync();
        await visit.FollowAsync(Bridge);
        await Expect(FirstYearChance).ToHaveTextAsync(before);
        await visit.PressAsync("Back to now");
        await Expect(FirstYearChance).ToHaveTextAsync(after);

        // What another client stores reaches the open page too.
        await service.Api.SendAsync(HttpMethod.Delete, "sites/alder-01/observations/2025");
        await Expect(FirstYearChance).ToHaveTextAsync(before);
    }

    private async Task MakeAndCompareAScenarioAsync()
    {
        await visit.FollowAsync("Scenarios");
        await visit.Field("Name").FillAsync("wetter");
        await visit.Field("Larger by (%)").FillAsync("20");
        await visit.Field("By the year").FillAsync("2060");
        await Expect(visit.Card("Write a scenario")).ToContainTextAsync("Floods are 20% larger by 2060");
        await visit.PressAsync("Save scenario");

        await Expect(visit.Card("Side by side").Locator("th"))
            .ToHaveTextAsync(["Figure", "current", "trend", "stationary", "wetter"]);
        Assert.Equal(1.2, (double)(await service.Api.GetAsync("scenarios/wetter"))["adjustments"]![0]!["intensityFactor"]!);
        var wetter = (double)(await service.Api.GetAsync("portfolios/default/report?scenario=wetter"))["expectedFailures"]!;
        await Expect(visit.Card("Side by side").Locator("tr", new() { HasText = "At least once" }).Locator("td").Last)
            .ToHaveTextAsync($"{wetter:G3}");
        await visit.ScreenshotAsync("08-compare-a-scenario");
    }

    private async Task PlanABudgetAsync()
    {
        await visit.FollowAsync("Upgrades");
        await visit.Field("Budget").FillAsync("30000");
        await visit.PressAsync("Plan");
        await visit.ChooseAsync("For", "type: culvert (7 assets)");
        await visit.Field("Share of the value (%)").FillAsync("8");
        await visit.PressAsync("Add the rule");

        // Each culvert costs 24,000, so the budget buys one, although a second would pay too.
        await Expect(visit.Card("The plan")).ToContainTextAsync(new Regex(@"Upgrades chosen1 of \d+Cost24K USD"));
        await Expect(visit.Card("The plan")).ToContainTextAsync("Leave: others gain more");
        await Expect(visit.Card("The plan")).ToContainTextAsync(new Regex(@"Chance over \d{4}–\d{4}, before"));
        await visit.ScreenshotAsync("09-plan-a-budget");
        Assert.Contains("culvert-1,Culvert 1,,yes,10000,", await visit.DownloadAsync("CSV"), StringComparison.Ordinal);
    }

    private async Task PrintTheBoardsReportAsync()
    {
        await visit.FollowAsync("Report");
        await Expect(visit.Field("wetter")).ToBeCheckedAsync();
        var report = await visit.DownloadAsync("Download the board's report");
        await visit.ScreenshotAsync("10-board-report");

        Assert.All([Bridge, ">wetter<", "That costs 24,000 USD"], text =>
            Assert.Contains(text, report, StringComparison.Ordinal)
        );
        Assert.InRange(await visit.PrintAsync("10-board-report", report), 2, 4);
    }

    private async Task SetALimitAndReceiveTheAlertAsync()
    {
        await visit.FollowAsync("Alerts");
        await visit.ChooseAsync("By", "webhook");
        await visit.Field("Address").FillAsync($"{webhook.Urls.Single()}/hook");
        await visit.PressAsync("Add the alert");
        await Expect(visit.Card("Add an alert")).ToContainTextAsync("Copy it now");
        await visit.Field("Chance a year (%)").FillAsync("1.525");
        await visit.PressAsync("Set the limit");

        await Expect(visit.Card("Tolerable risk")).ToContainTextAsync("The limit is 1.525% a year");
        await Eventually.HoldsAsync("the webhook has been called", () => !alertsReceived.IsEmpty);
        await Expect(visit.Card("Messages").GetByText("delivered", new() { Exact = true })).ToBeVisibleAsync();
        await visit.Card("Messages").Locator("summary").ClickAsync();
        await Expect(visit.Card("Messages")).ToContainTextAsync("Culvert 1is over the limit");
        Assert.Contains(alertsReceived, body => body.Contains("Culvert 1", StringComparison.Ordinal));
        Assert.Equal(0.01525, (double)(await service.Api.GetAsync("portfolios/default"))["settings"]!["tolerableRisk"]!);
        await visit.ScreenshotAsync("11-receive-the-alert");

        await visit.FollowAsync("Portfolio");
        await visit.FollowAsync("Rename or archive");
        await Expect(visit.Card("Rename default")).ToContainTextAsync("Alerts do not move.");
    }

    private async Task UndoAWrongImportAsync()
    {
        await visit.FollowAsync("Portfolio");
        var lead = visit.Headline.Locator(".lead");
        var before = await lead.InnerTextAsync();

        // The site is in cfs, and these are in m³/s.
        var peaks = Enumerable.Range(1955, 20).Select(year => $"\nalder-01,{year},{60 + (year * 37 % 53)}");
        await visit.FollowAsync("Import");
        await visit
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync(service.Scratch.Write("wrong.csv", "site,year,value" + string.Concat(peaks)));
        await Expect(visit.Page.GetByRole(AriaRole.Button, new() { Name = "Confirm import" })).ToBeDisabledAsync();
        await visit.ScreenshotAsync("12-a-wrong-import");
        await visit.Field("I have checked the values and their unit").CheckAsync();
        await visit.PressAsync("Confirm import");
        await visit.FollowAsync("Open portfolio default");
        await Expect(lead).Not.ToHaveTextAsync(before);

        await visit.FollowAsync("History");
        await visit.Page.Locator("tr", new() { HasText = "wrong.csv" }).GetByRole(AriaRole.Button).ClickAsync();
        await Expect(visit.Dialog).ToContainTextAsync("This takes back 20 observations at 1 site.");
        await visit.ScreenshotAsync("13-undo-it");
        await visit.UndoAsync();
        await Expect(visit.Page.Locator("tr", new() { HasText = "Undid this" })).Not.ToContainTextAsync("Undoes edit");
        await visit.FollowAsync("Portfolio");
        await Expect(lead).ToHaveTextAsync(before);
    }
}
