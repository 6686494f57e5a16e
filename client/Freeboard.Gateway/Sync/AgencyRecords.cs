using System.Globalization;
using System.Text;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Gateway.Sync;

/// <summary>What both agencies' clients do with a site's record and with a reply.</summary>
internal static class AgencyRecords
{
    /// <summary>Agencies round after they convert, so the same reading differs a little between feet and metres.</summary>
    private const double Rounding = 0.004;

    /// <summary>
    /// A new rating curve moves a flow by this share at most, as a rule. More suggests another quantity or gauge.
    /// </summary>
    private const double LargestRevision = 0.2;

    /// <summary>Reads a reply as a file would be read, and converts it to the site's unit.</summary>
    public static IEnumerable<Observation> Read(string reply, string agency, ReadOptions options, string unit)
    {
        try
        {
            using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(reply));
            var series = DataFile.Read(bytes, $"The reply of {agency}", options).Series is [var only]
                ? only
                : throw new AgencyException($"The reply of {agency} holds no observations of this site.");
            var factor = UnitConversion.Factor(series.Unit ?? unit, unit)
                ?? throw new AgencyException($"{agency} gives {series.Unit}, which cannot be converted to {unit}.");
            return series.Observations.Select(observation => observation with { Value = observation.Value * factor });
        }
        catch (FileFormatException error)
        {
            throw new AgencyException(error.Message);
        }
    }

    public static DateOnly? LastDay(SiteView site) =>
        site.LastObservation?.Date is { Length: >= 10 } date
            ? DateOnly.ParseExact(date[..10], "yyyy-MM-dd", CultureInfo.InvariantCulture)
            : null;

    /// <summary>Cuts the days from one until today into spans that an agency accepts.</summary>
    public static IEnumerable<(DateOnly First, DateOnly Last)> Spans(DateOnly from, int longestDays)
    {
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        for (var first = from; first <= today; first = first.AddDays(longestDays))
        {
            yield return (first, DateOnly.FromDayNumber(Math.Min(today.DayNumber, first.DayNumber + longestDays - 1)));
        }
    }

    public static Observation? Counterpart(Observation stored, IEnumerable<Observation> fetched, SeriesKind kind) =>
        fetched.FirstOrDefault(other => kind == SeriesKind.Annual ? other.Year == stored.Year : other.Date == stored.Date);

    /// <summary>A warning if the agency has revised the last stored value.</summary>
    /// <exception cref="AgencyException">The two differ by more than a revision explains.</exception>
    public static string? Disagreement(string site, Observation last, Fetched fetched)
    {
        if (Counterpart(last, fetched.Observations, fetched.Kind) is not { } same || Agree(last, same, fetched.Unit))
        {
            return null;
        }

        var facts =
            $"Site {site} holds {last.Value} {fetched.Unit} for {last.Date ?? $"{last.Year}"}, and the agency {same.Value}.";
        var wasProvisional = last.Flags?.Split(',', ':').Contains("P") == true;
        var isLevel = UnitConversion.Factor("m", fetched.Unit) is not null;
        var isRevision = !isLevel && Math.Abs((same.Value / last.Value ?? 0) - 1) <= LargestRevision;
        return wasProvisional || isRevision
            ? $"{facts} The stored value was kept; correct it if it was revised."
            : throw new AgencyException(
                $"{facts} They may be of different quantities or datums. If not, correct the stored value."
            );
    }

    public static bool Agree(Observation stored, Observation fetched, string unit)
    {
        var slack = Rounding * (UnitConversion.Factor("m", unit) ?? Math.Abs(stored.Value ?? 0));
        return Math.Abs((stored.Value - fetched.Value) ?? double.PositiveInfinity) <= slack;
    }
}
