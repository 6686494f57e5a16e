using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Freeboard.EndToEnd.Tests.Browser;

/// <summary>A real browser on the dashboard. It notes every error, dialog and request for another host.</summary>
internal sealed class Visit(IPage page) : IAsyncDisposable
{
    private const int PatienceMilliseconds = 30_000;

    public IPage Page => page;

    public ConcurrentQueue<string> Faults { get; } = [];

    public ILocator Headline => Card("Headline");

    public ILocator Dialog => page.GetByRole(AriaRole.Dialog);

    public static async Task<Visit> StartAsync(string url, string address = "", int width = 1280)
    {
        var page = await SharedBrowser.NewPageAsync(width);
        var visit = new Visit(page);
        page.SetDefaultTimeout(PatienceMilliseconds);
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                visit.Faults.Enqueue(message.Text);
            }
        };
        page.PageError += (_, error) => visit.Faults.Enqueue(error);
        page.Dialog += (_, dialog) => visit.Faults.Enqueue($"A script opened the dialog {dialog.Message}.");
        await page.RouteAsync(
            target => !target.StartsWith(url, StringComparison.Ordinal),
            route =>
            {
                visit.Faults.Enqueue($"The page asked for {route.Request.Url}.");
                return route.AbortAsync();
            }
        );
        await page.GotoAsync($"{url}/#/{address}");
        return visit;
    }

    public ILocator Card(string title) => page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task PressAsync(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public Task FollowAsync(string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public Task ChooseAsync(string name, string option) =>
        page.GetByRole(AriaRole.Combobox, new() { Name = name, Exact = true }).SelectOptionAsync(option);

    /// <summary>Confirms the undo that the open dialog asks about.</summary>
    public async Task UndoAsync()
    {
        await PressAsync("Undo it");
        await Assertions.Expect(Dialog).ToContainTextAsync("It is undone.");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Close" }).ClickAsync();
    }

    /// <summary>Presses a button that downloads a file, and reads the file.</summary>
    public async Task<string> DownloadAsync(string button) =>
        await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => PressAsync(button))).PathAsync());

    /// <summary>Saves a picture of the page, if <c>FREEBOARD_SCREENSHOTS</c> names a folder.</summary>
    public async Task ScreenshotAsync(string name)
    {
        if (PictureOf($"{name}.png") is { } path)
        {
            await Assertions.Expect(page.Locator("[aria-busy]")).ToHaveCountAsync(0);
            await page.ScreenshotAsync(new() { Path = path, FullPage = true });
        }
    }

    /// <summary>Prints a document on some size of paper. The PDF is saved beside the screenshots.</summary>
    /// <returns>The number of pages.</returns>
    public async Task<int> PrintAsync(string name, string html, string paper = "A4")
    {
        var tab = await SharedBrowser.NewPageAsync(page.ViewportSize!.Width);
        await tab.SetContentAsync(html);
        var pdf = await tab.PdfAsync(new() { Format = paper, Path = PictureOf($"{name}-{paper}.pdf") });
        await tab.CloseAsync();
        return Regex.Count(Encoding.Latin1.GetString(pdf), @"/Type /Page\b");
    }

    public ValueTask DisposeAsync() => page.Context.DisposeAsync();

    private static string? PictureOf(string file) =>
        Environment.GetEnvironmentVariable("FREEBOARD_SCREENSHOTS") is { Length: > 0 } folder ? Path.Combine(folder, file) : null;
}
