using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Freeboard.EndToEnd.Tests.Files;

/// <summary>A local stand-in for the USGS and NOAA CO-OPS, with their reply formats, paging, range limits and errors.</summary>
public sealed class AgencyReplay : IAsyncDisposable
{
    private const int PageSize = 2;

    private readonly WebApplication server;

    public AgencyReplay()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        server = builder.Build();
        server.MapGet("/usgs/collections/{collection}/items", Usgs);
        server.MapGet("/noaa/datagetter", Tides);
    }

    public string Address => server.Urls.Single();

    /// <summary>Flows in cfs, by site and then by date.</summary>
    public ConcurrentDictionary<string, (DateTime Time, double Value)[]> Flows { get; } = [];

    /// <summary>Levels in metres above MLLW. NAVD is 0.8 m higher, and the stations have no other datum.</summary>
    public ConcurrentDictionary<string, (DateTime Time, double Value)[]> Levels { get; } = [];

    /// <summary>For a site, the Retry-After seconds with which its next requests are refused.</summary>
    public ConcurrentDictionary<string, ConcurrentQueue<int>> Throttles { get; } = [];

    public ConcurrentQueue<(string Site, DateTime At, string? Key)> Requests { get; } = [];

    public Task StartAsync() => server.StartAsync();

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private static object Feature(string collection, string site, DateTime time, double value)
    {
        var properties = new Dictionary<string, object?>
        {
            ["monitoring_location_id"] = $"USGS-{site}",
            ["time_series_id"] = "0123abcd",
            ["parameter_code"] = "00060",
            ["time"] = collection == "continuous" ? $"{time:s}+00:00" : $"{time:yyyy-MM-dd}",
            ["unit_of_measure"] = "ft^3/s",
            ["value"] = $"{value}",
            ["qualifier"] = null,
        };
        if (collection == "peaks")
        {
            properties["water_year"] = time.AddMonths(3).Year;
        }

        return new
        {
            type = "Feature",
            geometry = (object?)null,
            properties,
        };
    }

    private static DateTime Time(string text) =>
        text == ".." ? DateTime.MaxValue : DateTime.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal);

    private IResult Usgs(string collection, HttpContext http, int offset = 0, string time = "1800-01-01/..")
    {
        var site = http.Request.Query["monitoring_location_id"].ToString().Replace("USGS-", "", StringComparison.Ordinal);
        Requests.Enqueue((site, DateTime.UtcNow, http.Request.Headers["X-Api-Key"]));
        if (Throttles.GetValueOrDefault(site)?.TryDequeue(out var seconds) == true)
        {
            http.Response.Headers.RetryAfter = $"{seconds}";
            return Results.Json(
                new { error = new { code = "OVER_RATE_LIMIT", message = "Too many requests." } },
                statusCode: 429
            );
        }

        var (first, last) = (Time(time.Split('/')[0]), Time(time.Split('/')[1]));
        if (collection == "continuous" && last > first.AddYears(3))
        {
            return Results.BadRequest(new { code = "InvalidParameterValue", description = "At most three years." });
        }

        var rows = Flows.GetValueOrDefault(site, []).Where(row => row.Time >= first && row.Time <= last).ToList();
        var query = QueryString
            .Create(http.Request.Query.Where(pair => pair.Key != "offset"))
            .Add("offset", $"{offset + PageSize}");
        var next = new { rel = "next", href = $"{Address}{http.Request.Path}{query}" };
        return Results.Json(
            new
            {
                type = "FeatureCollection",
                features = rows.Skip(offset).Take(PageSize).Select(row => Feature(collection, site, row.Time, row.Value)),
                links = offset + PageSize < rows.Count ? new[] { next } : [],
            }
        );
    }

    private IResult Tides(HttpRequest request, string station, string product, string datum, string units)
    {
        DateTime Bound(string name) => DateTime.ParseExact(request.Query[name]!, ["yyyyMMdd", "yyyyMMdd HH:mm"], null);
        var (first, last, isHourly) = (Bound("begin_date"), Bound("end_date"), product == "hourly_height");
        if (datum is not ("MLLW" or "NAVD") || last - first > TimeSpan.FromDays(isHourly ? 365 : 73_000))
        {
            return Results.BadRequest(new { error = new { message = "The datum or the range is not supported." } });
        }

        var header = isHourly ? "Date Time, Water Level, Sigma, I, L " : "Year, Month,  Highest, MHHW, MSL, Lowest, Inferred ";
        var lines =
            from row in Levels.GetValueOrDefault(station, [])
            where row.Time >= first && row.Time <= last
            let level = (row.Value - (datum == "NAVD" ? 0.8 : 0)) / (units == "english" ? 0.3048 : 1)
            select isHourly
                ? $"{row.Time:yyyy-MM-dd HH:mm},{level:F3},0.003,0,0"
                : $"{row.Time:yyyy,M},{level:F3},1.1,0.1,-1.2,0";
        return Results.Text(
            $"{header}\n{string.Join('\n', lines.DefaultIfEmpty("Error: No data was found. Try another time."))}\n"
        );
    }
}
