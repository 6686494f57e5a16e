using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

[Collection(SharingFilesService.Name)]
public class ExplanationTests(FilesService files)
{
    private Api Api => files.Service.Api;

    [Fact]
    public async Task An_asset_is_explained_by_its_gauge_its_record_and_its_capacity()
    {
        await LoadAsync("why");

        var shown = await files.Service.RunAsync("asset", "show", "why-low", "--from", "2030", "--years", "10");
        var sentences = await SentencesAsync("why-low");

        // The peaks of 2008 and 2009 are 380 and 390. That of 1950 is historic, and that of 1979 only an upper bound.
        Assert.Equal("Its gauge is Mill Creek (why).", sentences[0]);
        Assert.StartsWith("The record has 32 years, from 1950 to 2009", sentences[1], StringComparison.Ordinal);
        Assert.Equal("Its capacity of 375 cfs was given by its owner.", sentences[2]);
        Assert.Equal(
            "The record passed that capacity in 3 of its 32 years: 1950, 2008, 2009. The highest value was 600 cfs in 1950.",
            sentences[3]
        );
        Assert.Contains("stale record", sentences[^1], StringComparison.Ordinal);
        Assert.Contains(string.Join('\n', sentences), shown.Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_asset_that_cannot_be_assessed_is_still_explained()
    {
        await LoadAsync("unrated");
        await Api.PutAsync("assets/unrated-deck", new { Site = "unrated", Elevation = 1532.5, HeightUnit = "ft" });

        var sentences = await SentencesAsync("unrated-deck");

        Assert.Contains("Its crest was given as an elevation of 1,532.50 ft.", sentences);
        Assert.Contains("Its risk cannot be worked out yet.", sentences);
        Assert.Equal(400, (await Api.TryAsync(HttpMethod.Get, "assets/unrated-low/explanation?years=0")).Status);
    }

    [Fact]
    public async Task A_flood_is_compared_with_each_capacity_as_it_was_in_that_year()
    {
        await LoadAsync("flood");
        var upgrade = new { Year = 2015, Level = 900 };
        await Api.PutAsync("assets/flood-raised", new { Site = "flood", Capacity = 500, Upgrade = upgrade });
        await Api.PutAsync("assets/flood-later", new { Site = "flood", Capacity = 400, Built = 2012 });
        var before = await AnnualRiskAsync("flood-low");

        // 20 m³/s is 706.3 cfs.
        var effect = (await files.Service.JsonAsync("observe", "flood", "2010", "20", "--unit", "m3/s"))["effect"]!;

        var assets = effect["assets"]!.AsArray().ToDictionary(asset => (string)asset!["id"]!, asset => asset!);
        Assert.Equal(706.3, (double)effect["peak"]!, 0.05);
        Assert.Equal(
            [true, true, false, null],
            new[] { "low", "raised", "high", "later" }.Select(name => (bool?)assets[$"flood-{name}"]["passed"])
        );
        Assert.Equal(before, (double)assets["flood-low"]["before"]!);
        Assert.Equal(await AnnualRiskAsync("flood-low"), (double)assets["flood-low"]["after"]!);
        Assert.NotEqual(before, (double)assets["flood-low"]["after"]!);
    }

    private async Task<double> AnnualRiskAsync(string asset) =>
        (double)(await Api.GetAsync($"assets/{asset}"))["annualProbability"]!;

    private async Task<List<string>> SentencesAsync(string asset) =>
        [.. (await Api.GetAsync($"assets/{asset}/explanation?from=2030&years=10"))["sentences"]!.AsArray().GetValues<string>()];

    /// <summary>The peaks rise from 100 in 1980 by 10 a year.</summary>
    private Task<JsonNode> LoadAsync(string id) =>
        files.ImportAsync(
            id,
            [
                $"id,name,unit\n{id},Mill Creek,cfs",
                $"site,year,value,codes\n{id},1950,600,7\n{id},1979,400,4"
                    + string.Concat(Enumerable.Range(0, 30).Select(step => $"\n{id},{1980 + step},{100 + (10 * step)},")),
                $"id,site,capacity\n{id}-low,{id},375\n{id}-high,{id},800",
            ]
        );
}
