using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

/// <summary>One service for these tests, each of which keeps to its own ids. Its agencies are the local replay.</summary>
public sealed class FilesService : IAsyncLifetime
{
    public AgencyReplay Agencies { get; } = new();

    public RunningService Service { get; private set; } = null!;

    public Dictionary<string, string> Environment =>
        new()
        {
            ["FREEBOARD_USGS_URL"] = $"{Agencies.Address}/usgs",
            ["FREEBOARD_NOAA_URL"] = $"{Agencies.Address}/noaa",
            ["FREEBOARD_USGS_KEY"] = "replay-key",
            ["FREEBOARD_SYNC_PAUSE_SECONDS"] = "0",
        };

    public async ValueTask InitializeAsync()
    {
        await Agencies.StartAsync();
        Service = await EmptyStore.ServeAsync(Environment);
    }

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await Agencies.DisposeAsync();
    }

    /// <summary>Imports each text as a file, called 1.csv, 2.csv and so on, with the real tool.</summary>
    public async Task<ToolResult> TryImportAsync(string portfolio, string[] texts, params string[] flags)
    {
        using var folder = new ScratchFolder();
        var paths = texts.Select((text, index) => folder.Write($"{index + 1}.csv", text));
        return await Service.RunAsync(["import", .. paths, "--portfolio", portfolio, .. flags]);
    }

    public async Task<JsonNode> ImportAsync(string portfolio, string[] texts, params string[] flags) =>
        JsonNode.Parse((await TryImportAsync(portfolio, texts, [.. flags, "--json"])).Succeeded().Output)!;

    public async Task<List<JsonNode>> ObservationsAsync(string site) =>
        [.. (await Service.Api.GetAsync($"sites/{site}/observations"))["items"]!.AsArray().OfType<JsonNode>()];

    public async Task<List<double>> ValuesAsync(string site) =>
        [.. (await ObservationsAsync(site)).Select(row => (double)row["value"]!)];

    public async Task<bool> ExistsAsync(string site) =>
        (await Service.Api.TryAsync(HttpMethod.Get, $"sites/{site}")).Status == 200;
}

[CollectionDefinition(Name)]
public sealed class SharingFilesService : ICollectionFixture<FilesService>
{
    public const string Name = "Files";
}
