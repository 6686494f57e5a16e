using System.IO.Compression;
using System.Text.RegularExpressions;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Service;

/// <summary>From a consultant's files to an approved report, through the tool.</summary>
public partial class SignedAnalysisTests(SharedService shared)
{
    [Fact]
    public async Task An_imported_study_gives_PeakFQs_result_and_can_be_handed_back()
    {
        var study = SharedData.PathOf("bulletin17c/files/HU02.psf");
        var service = await shared.GetAsync();
        using var folder = new ScratchFolder();

        (await service.RunAsync("import", study, "--portfolio", "studies")).Succeeded();
        (await service.RunAsync("peakfq", "01496000", "-o", folder.PathOf("study.zip"))).Succeeded();
        await ZipFile.ExtractToDirectoryAsync(folder.PathOf("study.zip"), folder.Root);

        var printed = File.ReadLines(SharedData.PathOf("bulletin17c/files/HU02_7_5_1.EXP"))
            .Single(line => line.Trim().StartsWith("Skew ", StringComparison.Ordinal));
        var skew = double.Parse(printed.Split('\t')[1], System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(skew, (double)(await service.Api.GetAsync("sites/01496000"))["fit"]!["bulletin17c"]!["skew"]!, 0.001);
        Assert.Equal(
            skew,
            (double)(await Tool.JsonAsync("fit", folder.PathOf("01496000.psf")))[0]!["bulletin17c"]!["skew"]!,
            0.001
        );
    }

    [Fact]
    public async Task The_site_report_tells_what_happened_to_each_row_of_the_file()
    {
        var file = SharedData.PathOf("usgs/02482550.rdb");
        var service = await shared.GetAsync();
        (await service.RunAsync("import", file, "--portfolio", "pearl")).Succeeded();

        var page = await service.Api.Http.GetStringAsync("exports/site/02482550?format=html");

        var data = page[
            page.IndexOf("<h2>Data</h2>", StringComparison.Ordinal)..page.IndexOf("<h2>Method", StringComparison.Ordinal)
        ];
        var shown = data.Split("<tr>").Skip(2).Select(row => Tag().Replace(row, "|")).ToList();
        var rows = File.ReadLines(file)
            .Where(line => line.StartsWith("USGS", StringComparison.Ordinal))
            .Select(line => line.Split('\t'))
            .ToList();
        Assert.Equal(rows.Count, shown.Count);
        foreach (var (row, line) in rows.Zip(shown))
        {
            var expected =
                row[4] == ""
                    ? $@"\|{row[2][..4]}\|.*left out.*A stage of {row[6].TrimEnd('0').TrimEnd('.')} ft, but no flow"
                    : $@"\|{row[2]}\|+{row[4]}\|.*\|(gauged|low outlier\|+A low outlier)";
            Assert.Matches(expected, row[4] == "" ? line : line.Replace(",", "", StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task A_portfolio_is_fitted_by_Bulletin_17C_reviewed_and_approved()
    {
        var service = await shared.GetAsync();
        var api = service.Api;
        string[] sites = ["signed-plain", "signed-dear", "signed-doubtful"];
        foreach (var site in sites)
        {
            await api.AddGaugeAsync(site, "signed");
        }

        await api.PutAsync(
            "assets/signed-dear-wall",
            new
            {
                Site = "signed-dear",
                Capacity = 450,
                Value = 3_000,
            }
        );
        await api.SendAsync(HttpMethod.Delete, "sites/signed-doubtful/observations/2005");
        var table = service.Scratch.Write("skews.csv", "id,regional_skew,regional_skew_mse\nsigned-dear,-0.4,0.3");
        (await service.RunAsync("import", table, "--portfolio", "signed")).Succeeded();
        Assert.Equal(3, (int)(await service.JsonAsync("models", "signed", "--method", "bulletin17c"))["sites"]!);
        Assert.Equal("weighted", (string)(await api.GetAsync("sites/signed-dear"))["fit"]!["bulletin17c"]!["skewOption"]!);

        var queue = await service.JsonAsync("review", "signed");
        Assert.Equal(
            ["signed-doubtful", "signed-dear", "signed-plain"],
            queue["sites"]!.AsArray().Select(item => (string)item!["site"]!)
        );

        (await service.RunAsync("approve", "signed-doubtful", "--note", "<b>Checked</b>")).Succeeded();
        var after = await api.GetAsync("portfolios/signed/review");
        Assert.Equal((1, 2), ((int)after["approved"]!, (int)after["waiting"]!));
        Assert.Equal((double)queue["sites"]![0]!["riskShare"]!, (double)after["approvedShare"]!, 1e-9);
        Assert.Contains("Note: &lt;b&gt;Checked", await api.Http.GetStringAsync("exports/site/signed-doubtful?format=html"));
        Assert.Contains(
            "at 1 of 3 assessed assets, rest on approved fits",
            await api.Http.GetStringAsync("exports/report/signed?format=html")
        );

        var refused = await service.RunAsync("thresholds", "signed-plain", "--perception-threshold", "1950-1990:5000");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("The peak of 1990", refused.Error);
    }

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();
}
