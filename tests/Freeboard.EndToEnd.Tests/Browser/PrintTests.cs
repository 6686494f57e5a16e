using Freeboard.EndToEnd.Tests.Files;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Browser;

[Collection(SharingFilesService.Name)]
public class PrintTests(FilesService files)
{
    private const int Assets = 300;

    /// <summary>Every list of the board's report is full, and every text is longer than the room for it.</summary>
    [Fact]
    public async Task The_boards_report_fits_four_pages_and_the_appendix_gives_an_asset_a_line()
    {
        var name = string.Concat(Enumerable.Repeat("WIDE MEADOW DAM ", 20)).Trim();
        var peaks = Enumerable
            .Range(1960, 20)
            .Select(year => $"\n06879900,{year},{(year % 5 == 0 ? 0 : 100 + (year * 37 % 53))},\"5,C\"");
        var assets = Enumerable
            .Range(0, Assets)
            .Select(number =>
                $"\nprint-{number:D5},{(number < 12 ? name : "Meadow Dam")},06879900,{41 + (number / 200.0)},-97,"
                    + $"{2 + number},1000000,{(number < 296 ? "USD" : $"X{number}")}"
            );
        await files.ImportAsync(
            "printed",
            [
                $"id,name,lat,lon,unit\n06879900,{name},40,-96,cfs",
                "site,year,value,codes" + string.Concat(peaks),
                "id,name,site,lat,lon,design_return_period,value,currency" + string.Concat(assets),
            ]
        );
        var api = files.Service.Api;
        var since = (string)(await api.GetAsync("portfolios/printed/report?summary=true"))["asOf"]!;
        await api.PostAsync("sites/06879900/observations", new[] { new { Year = 1980, Value = 400 } });
        await api.PutAsync("portfolios/printed", new { TolerableRisk = 0.01, Description = name });
        await api.PutAsync("assets/print-unknown", new { Site = "06879900" });
        var scenarios = Enumerable.Range(1, 3).Select(number => $"printed-{number}-{new string('w', 100)}").ToList();
        foreach (var scenario in scenarios)
        {
            var growth = new { From = 2020, MagnificationPerDecade = 1.1 };
            await api.PutAsync($"scenarios/{scenario}", new { Adjustments = new[] { growth } });
        }

        using var folder = new ScratchFolder();
        var compared = $"current,trend,stationary,{string.Join(',', scenarios)}";
        string[] flags = ["--since", since, "--scenarios", compared, "--cost-rule", "currency=USD:1%"];
        string[] command = ["report", "printed", "--board", "--output", folder.PathOf("board.html"), .. flags];
        Assert.Empty((await files.Service.RunAsync(command)).Succeeded().Output);
        var board = await File.ReadAllTextAsync(folder.PathOf("board.html"));
        var appendix = await api.Http.GetStringAsync("exports/report/printed?format=html");

        await using var visit = await Visit.StartAsync(files.Service.Url, "glossary");
        Assert.InRange(await visit.PrintAsync("fullest-board", board, "A4"), 3, 4);
        Assert.InRange(await visit.PrintAsync("fullest-board", board, "Letter"), 3, 4);
        Assert.Contains("By cause: new or corrected observations +", board, StringComparison.Ordinal);
        Assert.InRange(await visit.PrintAsync("appendix", appendix), 1, 3 + (Assets / 40));

        // Nothing may be pushed off the paper, whose printed width is 273 mm, and every asset carries its warning mark.
        await visit.Page.GotoAsync("about:blank");
        await visit.Page.SetViewportSizeAsync(1030, 700);
        await visit.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        await visit.Page.SetContentAsync(appendix);
        Assert.Equal(1030, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(Assets, await visit.Page.Locator("tbody td", new() { HasText = "⚠" }).CountAsync());
    }
}
