using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Support;

internal static class Gauges
{
    /// <summary>Adds a gauge with 30 peaks, from 1990 to 2019, and an asset named after it.</summary>
    public static async Task AddGaugeAsync(this Api api, string id, string portfolio = "default", int seed = 1)
    {
        var random = new Random(seed);
        await api.PutAsync(
            $"sites/{id}?portfolio={portfolio}",
            new
            {
                Unit = "m3/s",
                Latitude = 40 + (0.05 * seed),
                Longitude = -90,
            }
        );
        await api.PostAsync(
            $"sites/{id}/observations",
            Enumerable.Range(1990, 30).Select(year => new { Year = year, Value = random.Next(100, 400) })
        );
        await api.PutAsync(
            $"assets/{id}-wall",
            new
            {
                Site = id,
                Capacity = 450,
                Value = 1_000,
            }
        );
    }

    public static Task<(int Status, JsonNode? Body)> ObserveAsync(
        this Api api,
        string site,
        int year,
        double value,
        string? key = null
    ) => api.TryAsync(HttpMethod.Post, $"sites/{site}/observations", new[] { new { Year = year, Value = value } }, key);

    /// <summary>The whole event log, without its header.</summary>
    public static async Task<List<JsonNode>> LogAsync(this Api api) =>
        [
            .. (await api.Http.GetStringAsync("log"))
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => JsonNode.Parse(line)!),
        ];

    /// <summary>The process of the private database in a data folder.</summary>
    public static int PostmasterIn(string dataFolder) =>
        int.Parse(
            File.ReadLines(Path.Combine(dataFolder, "postgres/data/postmaster.pid")).First(),
            System.Globalization.CultureInfo.InvariantCulture
        );
}
