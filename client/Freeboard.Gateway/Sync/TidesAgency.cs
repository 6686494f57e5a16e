using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Gateway.Sync;

/// <summary>The NOAA CO-OPS data API: verified monthly highest and hourly water levels.</summary>
internal sealed class TidesAgency(SyncOptions options) : IAgency
{
    private const string Name = "NOAA CO-OPS";
    private const string DatumTag = "datum";
    private const string NoData = "No data was found";
    private const int LongestHourlyDays = 365;
    private const int LongestMonthlyDays = 200 * 365;
    private static readonly string[] Datums = ["MLLW", "NAVD", "MSL", "MHHW", "STND", "MHW", "MTL", "MLW", "IGLD", "LWD"];
    private static readonly DateOnly FirstRecords = new(1850, 1, 1);

    private readonly AgencyConnection connection = new(Name, options.Pause);

    public async Task<Fetched> FetchAsync(SiteView site, CancellationToken cancellation)
    {
        var request = new Request(site, site.Series ?? SeriesKind.Monthly, site.Unit ?? "");
        if (request.Kind is not (SeriesKind.Monthly or SeriesKind.Hourly) || UnitConversion.Factor("m", request.Unit) is null)
        {
            throw new AgencyException("Only monthly and hourly records whose unit is a length are taken from NOAA CO-OPS.");
        }

        var datum = await DatumOfAsync(request, cancellation);
        var isMonthly = request.Kind == SeriesKind.Monthly;
        var from = AgencyRecords.LastDay(site)
            ?? (isMonthly ? FirstRecords : DateOnly.FromDateTime(DateTime.UtcNow).AddYears(-1));
        var observations = new List<Observation>();
        foreach (var span in AgencyRecords.Spans(from, isMonthly ? LongestMonthlyDays : LongestHourlyDays))
        {
            observations.AddRange(await LevelsAsync(request, datum, span, cancellation));
        }

        return new Fetched(request.Kind, request.Unit, site.YearBasis, observations);
    }

    public void Dispose() => connection.Dispose();

    /// <summary>
    /// NOAA's files do not name their datum, and the wrong one shifts every new level: the stored record must prove it.
    /// </summary>
    private async Task<string> DatumOfAsync(Request request, CancellationToken cancellation)
    {
        var tagged = request.Site.Tags?.FirstOrDefault(tag => tag.Key.Equals(DatumTag, StringComparison.OrdinalIgnoreCase)).Value;
        if (request.Site.LastObservation is not { } last || AgencyRecords.LastDay(request.Site) is not { } day)
        {
            return tagged ?? throw new AgencyException($"The site has no record yet. Give it a tag '{DatumTag}', such as MLLW.");
        }

        var span = (day, request.Kind == SeriesKind.Monthly ? day.AddMonths(1).AddDays(-1) : day);
        AgencyException? rejection = null;
        foreach (var datum in tagged is null ? Datums : [tagged])
        {
            try
            {
                var levels = await LevelsAsync(request, datum, span, cancellation);
                if (
                    AgencyRecords.Counterpart(last, levels, request.Kind) is { } same
                    && AgencyRecords.Agree(last, same, request.Unit)
                )
                {
                    return datum;
                }
            }
            catch (AgencyException error) when (error.IsRejection)
            {
                // A station refuses the datums that it lacks.
                rejection ??= error;
            }
        }

        throw new AgencyException(
            $"NOAA's level for {last.Date} is not the stored {last.Value} {request.Unit} on {tagged ?? "any datum"}, "
                + $"so new levels cannot be trusted to match the record. {rejection?.Message}".TrimEnd()
        );
    }

    private async Task<IEnumerable<Observation>> LevelsAsync(
        Request request,
        string datum,
        (DateOnly First, DateOnly Last) span,
        CancellationToken cancellation
    )
    {
        var inFeet = UnitConversion.Factor("ft", request.Unit) == 1;
        var query =
            $"datagetter?application=Freeboard&format=csv&time_zone=gmt&units={(inFeet ? "english" : "metric")}"
            + $"&product={(request.Kind == SeriesKind.Monthly ? "monthly_mean" : "hourly_height")}"
            + $"&station={Uri.EscapeDataString(request.Site.Id)}&datum={Uri.EscapeDataString(datum)}"
            + $"&begin_date={span.First:yyyyMMdd}&end_date={span.Last:yyyyMMdd}%2023:59";
        var reply = await connection.GetAsync(new Uri(options.Tides, query), cancellation);

        // Errors also come with status 200: as JSON, or as a line below the header.
        if (reply.Contains(NoData, StringComparison.Ordinal))
        {
            return [];
        }

        if (reply.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            throw new AgencyException($"{Name} answered: {AgencyConnection.MessageIn(reply)}") { IsRejection = true };
        }

        var reading = new ReadOptions
        {
            Site = request.Site.Id,
            Unit = inFeet ? "ft" : "m",
            YearBasis = request.Site.YearBasis,
        };
        return reply.Trim().Contains('\n') ? AgencyRecords.Read(reply, Name, reading, request.Unit) : [];
    }

    private sealed record Request(SiteView Site, SeriesKind Kind, string Unit);
}
