using Freeboard.EndToEnd.Tests.Browser;
using Freeboard.Testing;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(SharedBrowser))]

namespace Freeboard.EndToEnd.Tests.Browser;

/// <summary>One Chromium for all tests, started at its first use. Each page has its own storage and cache.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Running = new(async () =>
    {
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Locate() }));
    });

    /// <summary>Skips the calling test if there is no browser.</summary>
    public static async Task<IPage> NewPageAsync(int width)
    {
        Chromium.Locate();
        var (_, browser) = await Running.Value;
        return await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 900 } });
    }

    public async ValueTask DisposeAsync()
    {
        if (Running.IsValueCreated)
        {
            var (driver, browser) = await Running.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }
}
