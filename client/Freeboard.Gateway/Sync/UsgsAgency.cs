using System.Text.Json;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Gateway.Sync;

/// <summary>The USGS Water Data API: annual peaks, daily means and continuous values of flow or stage.</summary>
internal sealed class UsgsAgency(SyncOptions options) : IAgency
{
    private const string Name = "USGS";
    private const string Flow = "00060";
    private const string Stage = "00065";
    private const int PageSize = 10_000;

    /// <summary>A request for continuous values may span three years at most.</summary>
    private const int LongestContinuousDays = 3 * 365;

    private readonly AgencyConnection connection = new(Name, options.Pause, options.UsgsKey);

    public async Task<Fetched> FetchAsync(SiteView site, CancellationToken cancellation)
    {
        var (kind, unit) = (site.Series ?? SeriesKind.Annual, site.Unit ?? "cfs");
        var parameter =
            site.Hazard is not (Hazard.River or Hazard.Other) ? null
            : UnitConversion.Factor("cfs", unit) is not null ? Flow
            : UnitConversion.Factor("ft", unit) is not null ? Stage
            : null;
        if (parameter is null)
        {
            throw new AgencyException("Only a river's flow or stage is taken from the USGS.");
        }

        var reading = new ReadOptions
        {
            Site = site.Id,
            Column = parameter,
            YearBasis = BasisOf(site, kind),
        };
        var filter =
            $"f=json&limit={PageSize}&monitoring_location_id=USGS-{Uri.EscapeDataString(site.Id)}&parameter_code={parameter}";
        var observations = new List<Observation>();
        foreach (var query in Queries(site, kind, filter))
        {
            var visited = new HashSet<Uri>();
            for (var page = new Uri(options.Usgs, query); page is not null;)
            {
                var reply = visited.Add(page)
                    ? await connection.GetAsync(page, cancellation)
                    : throw new AgencyException("The USGS's pages run in a circle.");
                (var hasFeatures, page) = Outline(reply);
                observations.AddRange(hasFeatures ? AgencyRecords.Read(reply, Name, reading, unit) : []);
            }
        }

        return new Fetched(kind, unit, reading.YearBasis, observations);
    }

    public void Dispose() => connection.Dispose();

    private static YearBasis BasisOf(SiteView site, SeriesKind kind) =>
        kind == SeriesKind.Annual && site.YearBasis is not (null or YearBasis.Water)
            ? throw new AgencyException("USGS peaks are by water year, and this site's years are not.")
            : site.YearBasis ?? YearBasis.Water;

    private static IEnumerable<string> Queries(SiteView site, SeriesKind kind, string filter)
    {
        var last = AgencyRecords.LastDay(site);
        var from = last ?? DateOnly.FromDateTime(DateTime.UtcNow).AddYears(-1);
        return kind switch
        {
            SeriesKind.Annual => [$"collections/peaks/items?{filter}"],
            SeriesKind.Daily =>
            [
                $"collections/daily/items?{filter}&statistic_id=00003{(last is null ? "" : $"&time={last:O}/..")}",
            ],
            SeriesKind.Hourly => AgencyRecords
                .Spans(from, LongestContinuousDays)
                .Select(span => $"collections/continuous/items?{filter}&time={span.First:O}T00:00:00Z/{span.Last:O}T23:59:59Z"),
            _ => throw new AgencyException("Only annual, daily and continuous records are taken from the USGS."),
        };
    }

    private (bool HasFeatures, Uri? Next) Outline(string reply)
    {
        FeaturePage? page;
        try
        {
            page = JsonSerializer.Deserialize<FeaturePage>(reply, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            page = null;
        }

        if (page?.Features is not { ValueKind: JsonValueKind.Array } features)
        {
            throw new AgencyException($"The USGS sent no feature collection: {AgencyConnection.MessageIn(reply)}");
        }

        var next = page.Links?.FirstOrDefault(link => link.Rel == "next")?.Href is { } href ? new Uri(options.Usgs, href) : null;
        return next is null || next.GetLeftPart(UriPartial.Authority) == options.Usgs.GetLeftPart(UriPartial.Authority)
            ? (features.GetArrayLength() > 0, next)
            : throw new AgencyException("The USGS's next page is at another host, which is not followed.");
    }

    private sealed record FeaturePage(JsonElement Features, List<Link>? Links);

    private sealed record Link(string? Rel, Uri? Href);
}
