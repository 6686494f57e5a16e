using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Freeboard.EndToEnd.Tests.Files;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Browser;

[Collection(SharingFilesService.Name)]
public class PageTests(FilesService files)
{
    private const string Hostile = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task Hostile_names_stay_text_on_every_page()
    {
        await LoadAsync(Hostile, Hostile);
        var id = Uri.EscapeDataString(Hostile);
        await using var visit = await Visit.StartAsync(files.Service.Url, $"?portfolio={id}");
        var page = visit.Page;

        await Expect(page.Locator(".map[data-drawn]")).ToBeAttachedAsync();
        await page.Locator(".map").HoverAsync();
        await Expect(page.Locator(".leaflet-tooltip")).ToContainTextAsync(Hostile);
        foreach (var address in new[] { "", "sites", $"sites/{id}", $"assets/{id}-a", "upgrades", "simulations", "review" })
        {
            await page.GotoAsync($"{files.Service.Url}/#/{address}?portfolio={id}");
            await SettleAsync(page);
            await Expect(page.Locator("main")).ToContainTextAsync(Hostile);
            Assert.Equal(0, await page.Locator("img[src=x], [role=alert]").CountAsync());
        }

        Assert.Empty(visit.Faults);
    }

    [Fact]
    public async Task The_policy_stops_an_inline_script()
    {
        await using var visit = await Visit.StartAsync(files.Service.Url, "reference");
        await Expect(visit.Card("Files")).ToContainTextAsync("/api/v1/imports");

        await visit.Page.EvaluateAsync(
            "document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }))"
        );

        Assert.True(await visit.Page.EvaluateAsync<bool>("window.ran === undefined"));
    }

    [Fact]
    public async Task An_engineer_corrects_a_value_and_changes_the_model()
    {
        await LoadAsync("engineer", "Engineer Creek");
        await using var visit = await Visit.StartAsync(files.Service.Url, "sites/engineer?portfolio=engineer");
        await Expect(visit.Card("Q-Q plot").Locator(".chart circle")).ToHaveCountAsync(30);
        await Expect(visit.Card("Candidate models")).ToContainTextAsync("0.0");

        await visit.PressAsync("Correct 2009");
        await visit.Field("Value (cfs)").FillAsync("177");
        await visit.Field("Reason").FillAsync("New rating curve");
        await visit.Field("Reason").PressAsync("Enter");
        await Expect(visit.Card("Timeline")).ToContainTextAsync("Reason: New rating curve");
        await visit.ChooseAsync("Distribution", "gumbel");
        await visit.PressAsync("Change the model");
        await Expect(visit.Card("Model").Locator("strong")).ToHaveTextAsync("gumbel");

        Assert.Equal(177, (await files.ValuesAsync("engineer"))[^1]);
        Assert.Empty(visit.Faults);
    }

    [Fact]
    public async Task A_hydrologist_fits_by_Bulletin_17C_adds_a_threshold_and_approves()
    {
        await LoadAsync("signer", "Signer Creek");
        await using var visit = await Visit.StartAsync(files.Service.Url, "sites?portfolio=signer");
        await visit.ChooseAsync("Method", "bulletin17c");
        await visit.Field("Why").FillAsync("For the permit");
        await visit.PressAsync("Refit all sites");
        await Expect(visit.Card("One model for all sites")).ToContainTextAsync("1 site took the model");
        await visit.FollowAsync("Review");
        await visit.FollowAsync("signer");

        await visit.Field("From year").FillAsync("1900");
        await visit.Field("To year").FillAsync("1979");
        await visit.Field("Lower (cfs)").First.FillAsync("400");
        await visit.PressAsync("Set the threshold");
        await Expect(visit.Card("Account of the fit")).ToContainTextAsync("In 1900 to 1979 the peak counts as below 400 cfs");
        await Expect(visit.Card("Frequency plot").Locator("img")).ToHaveJSPropertyAsync("naturalWidth", 1040);
        await visit.Field("What you checked").FillAsync("The marks on the mill");
        await visit.PressAsync("Approve the fit");
        await Expect(visit.Card("Approval")).ToContainTextAsync("Approved by");

        await visit.FollowAsync("Review");
        await Expect(visit.Card("Queue")).ToContainTextAsync("No fit is waiting");
        Assert.Empty(visit.Faults);
    }

    [Fact]
    public async Task An_owner_simulates_plans_tries_a_capacity_and_exports()
    {
        await LoadAsync("owner", "Owner Creek");
        await using var visit = await Visit.StartAsync(files.Service.Url, "simulations?portfolio=owner");

        await visit.PressAsync("Start");
        await Expect(visit.Card("Failures in one year")).ToContainTextAsync("if sites were independent");
        await visit.FollowAsync("Portfolio");
        await Expect(visit.Headline).ToContainTextAsync(new Regex("in one year out of a hundred, [12] or more"));
        await Expect(visit.Card("Loss exceedance").Locator(".chart svg")).ToBeVisibleAsync();
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.PressAsync("CSV"));
        Assert.Contains("owner-a,", File.ReadAllText(await download.PathAsync()), StringComparison.Ordinal);

        await visit.FollowAsync("Upgrades");
        await visit.Page.Locator("textarea").FillAsync("owner-a, 400, 10");
        await visit.PressAsync("Plan");
        await Expect(visit.Card("The plan")).ToContainTextAsync("owner-a⚠ stale recordUpgrade");

        var version = (int)(await files.Service.Api.GetAsync("sites/owner"))["version"]!;
        await visit.FollowAsync("owner-a");
        await visit.Field("Capacity (cfs)").FillAsync("1");
        await visit.PressAsync("Try");
        await Expect(visit.Card("What if its capacity changed?")).ToContainTextAsync("What if1 cfs>99%");
        Assert.Equal(version, (int)(await files.Service.Api.GetAsync("sites/owner"))["version"]!);
        Assert.Empty(visit.Faults);
    }

    [Fact]
    public async Task The_table_is_searched_and_sorted_by_keyboard_on_a_tablet()
    {
        await LoadAsync("tablet", "Tablet Creek");
        await using var visit = await Visit.StartAsync(files.Service.Url, "?portfolio=tablet", width: 768);
        var (page, names) = (visit.Page, visit.Card("Assets").Locator("tbody td:first-child a"));
        await SettleAsync(page);
        await Expect(names).ToHaveTextAsync(["Tablet Creek", "High wall"]);

        await page.GetByRole(AriaRole.Button, new() { Name = "Capacity" }).PressAsync("Enter");
        await Expect(names).ToHaveTextAsync(["High wall", "Tablet Creek"]);
        await visit.Field("Search").PressSequentiallyAsync("wall");
        await Expect(names).ToHaveTextAsync(["High wall"]);

        Assert.Equal(
            0,
            await page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth")
        );
        Assert.Empty(visit.Faults);
    }

    /// <summary>One answer leads to further questions, so the page has settled when it stays idle.</summary>
    private static async Task SettleAsync(IPage page)
    {
        await Expect(page.Locator("h1")).ToBeVisibleAsync();
        do
        {
            await Expect(page.Locator("[aria-busy]")).ToHaveCountAsync(0);
            await page.WaitForTimeoutAsync(300);
        } while (await page.Locator("[aria-busy]").CountAsync() > 0);
    }

    /// <summary>A portfolio and a site under one id, with a weak asset that takes the site's name, and a strong one.</summary>
    private Task<JsonNode> LoadAsync(string id, string name) =>
        files.ImportAsync(
            id,
            [
                $"id,name,lat,lon,unit\n{id},{name},41,-96,cfs",
                "site,year,value"
                    + string.Concat(Enumerable.Range(1980, 30).Select(year => $"\n{id},{year},{100 + (year * 37 % 53)}")),
                $"id,name,site,capacity,value\n{id}-a,{name},{id},150,1000000\n{id}-b,High wall,{id},190,1000000",
            ]
        );
}
