using Microsoft.Playwright;

namespace Freeboard.Benchmarks.Browser;

/// <param name="FirstViewMs">From navigation until the headline and the riskiest assets are on the page.</param>
/// <param name="WholeMapMs">From navigation until the map, which waits for every asset, is drawn.</param>
/// <param name="SortMs">With the next two, from the action until the second frame after it.</param>
internal sealed record PageTimes(
    double FirstViewMs,
    double WholeMapMs,
    double SortMs,
    double SearchMs,
    double ZoomMs,
    double PanFrameMs
)
{
    /// <summary>Timed inside the page, so that the driver's own delays do not count.</summary>
    private const string Watch = """
        const appearing = (selector) => new Promise((done) => {
          const observer = new MutationObserver(() => {
            if (document.querySelector(selector)) {
              observer.disconnect();
              requestAnimationFrame(() => done(performance.now()));
            }
          });
          observer.observe(document, { childList: true, subtree: true });
        });
        window.loading = Promise.all([appearing("[aria-label=Assets] tbody tr"), appearing(".map[data-drawn] canvas")]);
        """;

    private const string Use = """
        async () => {
          const find = (selector) => document.querySelector(`[aria-label=Assets] ${selector}`);
          const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
          const timed = async (action) => {
            await new Promise((done) => setTimeout(done, 1000));
            const start = performance.now();
            await action();
            await frame();
            await frame();
            return performance.now() - start;
          };
          const mouse = (type, clientX) =>
            find(".map").dispatchEvent(new MouseEvent(type, { bubbles: true, clientX, clientY: 600, buttons: 1 }));
          const steps = 30;

          const sort = await timed(() => find("th button").click());
          const search = await timed(() =>
            Object.assign(find("input[type=search]"), { value: "dam" }).dispatchEvent(new Event("input")));
          const zoom = await timed(() => find(".leaflet-control-zoom-in").click());
          const pan = await timed(async () => {
            mouse("mousedown", 900);
            for (let step = 1; step <= steps; step++) {
              mouse("mousemove", 900 - 12 * step);
              await frame();
            }
            mouse("mouseup", 900 - 12 * steps);
          });
          return [sort, search, zoom, pan / (steps + 2)];
        }
        """;

    /// <summary>In a new profile, so nothing is cached.</summary>
    public static async Task<PageTimes> MeasureAsync(IBrowser browser, string url)
    {
        await using var profile = await browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 1000 },
            }
        );
        var page = await profile.NewPageAsync();
        await page.AddInitScriptAsync(Watch);
        await page.GotoAsync(url);
        var loading = await page.EvaluateAsync<double[]>("window.loading");
        await Assertions.Expect(page.Locator("[aria-busy]")).ToHaveCountAsync(0, new() { Timeout = 300_000 });
        var use = await page.EvaluateAsync<double[]>(Use);
        return new PageTimes(loading[0], loading[1], use[0], use[1], use[2], use[3]);
    }

    public static PageTimes Median(List<PageTimes> visits)
    {
        double Middle(Func<PageTimes, double> time) => Math.Round(visits.Select(time).Order().ElementAt(visits.Count / 2));
        return new PageTimes(
            Middle(visit => visit.FirstViewMs),
            Middle(visit => visit.WholeMapMs),
            Middle(visit => visit.SortMs),
            Middle(visit => visit.SearchMs),
            Middle(visit => visit.ZoomMs),
            Middle(visit => visit.PanFrameMs)
        );
    }
}
