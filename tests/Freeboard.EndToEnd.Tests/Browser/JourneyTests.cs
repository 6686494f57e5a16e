using System.Globalization;
using System.Text.RegularExpressions;
using Freeboard.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Browser;

/// <summary>An owner's first hour, from an empty service. The figures on screen are checked against the API's.</summary>
public class JourneyTests
{
    [Fact]
    public async Task An_owner_imports_adds_a_flood_goes_back_in_time_and_compares_scenarios()
    {
        Chromium.Locate();
        await using var service = await RunningService.StartAsync();
        await using var visit = await Visit.StartAsync(service.Url);
        await visit.Page.EvaluateAsync("window.neverReloaded = true");

        await ImportExamplesAsync(visit, service.Api);
        await FloodAndLookBackAsync(visit, service.Api);
        await CompareScenariosAsync(visit, service.Api);

        Assert.True(await visit.Page.EvaluateAsync<bool>("window.neverReloaded === true"));
        Assert.Empty(visit.Faults);
    }

    [Fact]
    public async Task A_guarded_service_shows_nothing_until_a_key_is_given()
    {
        Chromium.Locate();
        await using var service = await RunningService.StartAsync();
        var key = await service.CreateKeyAsync("ada", "reader");
        await service.RestartAsync("--require-auth");
        await using var visit = await Visit.StartAsync(service.Url);

        await visit.Field("Key").FillAsync("fbk_wrong");
        await visit.PressAsync("Sign in");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("valid API key");
        await visit.Field("Key").FillAsync(key);
        await visit.PressAsync("Sign in");
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync("Welcome to Freeboard");
        await visit.PressAsync("Sign out");
        await Expect(visit.Card("Sign in")).ToBeVisibleAsync();

        Assert.All(visit.Faults, fault => Assert.Contains("401", fault, StringComparison.Ordinal));
    }

    private static async Task ImportExamplesAsync(Visit visit, Api api)
    {
        await visit.FollowAsync("Import your sites, observations and assets");
        await visit
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync(new[] { "sites", "peaks", "assets" }.Select(name => Repository.PathOf($"examples/{name}.csv")));
        await Expect(visit.Card("What would change")).ToContainTextAsync("observations150");
        Assert.Empty((await api.GetAsync("portfolios")).AsArray());
        await visit.PressAsync("Confirm import");
        await visit.FollowAsync("Open portfolio default");
        await Expect(visit.Headline).ToContainTextAsync("of 5 assets");
    }

    private static async Task FloodAndLookBackAsync(Visit visit, Api api)
    {
        var riskiest = (await api.GetAsync("portfolios/default/report"))["riskiest"]![0]!;
        var (name, site, before) = (
            (string)riskiest["name"]!,
            (string)riskiest["site"]!,
            Percent((double)riskiest["annualProbability"]!)
        );
        var chance = visit.Headline.Locator("div:has(> dt:text('Chance in the first year')) > .value");
        await visit.Card("Assets").Locator("tbody a").First.ClickAsync();
        await Expect(visit.Page.Locator("h1")).ToHaveTextAsync(name);
        await Expect(chance).ToHaveTextAsync(before);

        await visit.FollowAsync(site);
        await visit.Field("Year").FillAsync("2025");
        await visit.Field("Value (cfs)").FillAsync("95000");
        await visit.PressAsync("Record");
        await Expect(visit.Card("Observations")).ToContainTextAsync("95,000");
        var after = Percent((double)(await api.GetAsync($"assets/{riskiest["id"]}"))["annualProbability"]!);
        Assert.NotEqual(before, after);
        await Expect(visit.Card("Assets at this site").Locator("tbody tr").First)
            .ToContainTextAsync(new Regex($"cfs( assumed)?{Regex.Escape(after)}"));

        await Expect(visit.Card("Timeline").Locator("li").First).ToContainTextAsync("2025");
        await visit.Card("Timeline").Locator("li a").Nth(1).ClickAsync();
        await Expect(visit.Page.GetByText("50 observations ·")).ToBeVisibleAsync();
        await visit.FollowAsync(name);
        await Expect(chance).ToHaveTextAsync(before);
        await visit.PressAsync("Back to now");
        await Expect(chance).ToHaveTextAsync(after);

        // What another client stores reaches the open page too.
        await api.SendAsync(HttpMethod.Delete, $"sites/{site}/observations/2025");
        await Expect(chance).ToHaveTextAsync(before);
    }

    private static async Task CompareScenariosAsync(Visit visit, Api api)
    {
        await visit.FollowAsync("Scenarios");
        await visit.Field("Name").FillAsync("wetter");
        await visit.Field("Growth per decade (%)").FillAsync("10");
        await visit.PressAsync("Save scenario");
        await Expect(visit.Card("Risk over time").Locator(".legend li"))
            .ToHaveTextAsync(["current", "trend", "stationary", "wetter"]);

        await visit.ChooseAsync("Scenario", "wetter");
        await Expect(visit.Page).ToHaveURLAsync(new Regex("scenario=wetter"));
        await visit.FollowAsync("Portfolio");
        var wetter = (double)(await api.GetAsync("portfolios/default/report?scenario=wetter"))["expectedFailures"]!;
        await Expect(visit.Headline).ToContainTextAsync(new Regex($"{wetter:0.##} assets.*scenario wetter"));
    }

    private static string Percent(double chance) => (100 * chance).ToString("G2", CultureInfo.InvariantCulture) + "%";
}
