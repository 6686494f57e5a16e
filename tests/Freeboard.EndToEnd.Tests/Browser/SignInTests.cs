using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Freeboard.EndToEnd.Tests.Browser;

public class SignInTests
{
    [Fact]
    public async Task A_guarded_service_shows_nothing_until_a_key_is_given()
    {
        Chromium.Locate();
        await using var service = await EmptyStore.StoppedServiceAsync();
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
}
