using Freeboard.Extremes.Series;

namespace Freeboard.Formats.Series;

/// <summary>Puts a site's rows in order of time, one for each year, month, day or instant.</summary>
internal static class SeriesRows
{
    public static (List<Observation> Observations, List<Place> Places) Arrange(
        SeriesBuilder site,
        SeriesKind kind,
        YearBasis basis
    )
    {
        var (observations, places) = (new List<Observation>(site.Samples.Count), new List<Place>(site.Samples.Count));
        var occurrences = new Dictionary<(double?, double?), int>();
        long? previousKey = null;
        foreach (var sample in site.Samples.OrderBy(sample => KeyOf(sample, kind, basis) ?? long.MaxValue))
        {
            var observation = ToObservation(sample, kind, basis);
            var key = KeyOf(sample, kind, basis);
            if (key is null)
            {
                var loads = (observation.Value, observation.Paired);
                observation = observation with { Occurrence = occurrences[loads] = occurrences.GetValueOrDefault(loads) + 1 };
            }
            else if (key == previousKey)
            {
                ResolveRepeat(site, kind, observations, places, observation, sample.Place);
                continue;
            }

            previousKey = key;
            observations.Add(observation);
            places.Add(sample.Place);
        }

        return (observations, places);
    }

    private static long? KeyOf(Sample sample, SeriesKind kind, YearBasis basis) =>
        kind == SeriesKind.Annual ? sample.Year ?? sample.When?.YearOn(basis) : sample.When?.For(kind).Minutes;

    private static Observation ToObservation(Sample sample, SeriesKind kind, YearBasis basis)
    {
        var when = sample.When?.For(kind);
        var needsDay = kind is SeriesKind.Daily or SeriesKind.Hourly or SeriesKind.Monthly or SeriesKind.Events;
        if (needsDay && when is not { Day: > 0 })
        {
            throw sample.Place.Error($"The value has no full date, which a series of kind '{kind}' needs.", "series");
        }

        if (when is { Month: > 0 } date && sample.Year is { } stated && date.YearOn(basis) != stated)
        {
            throw sample.Place.Error(
                $"The date {date.ToIso()} is not in the year {stated} on the {basis} basis that the other rows follow.",
                "year-basis"
            );
        }

        return new Observation
        {
            Year = sample.Year ?? when?.YearOn(basis),
            Date = when?.ToIso(),
            Value = sample.Value,
            Paired = sample.Notes?.Paired,
            Codes = sample.Notes?.Codes,
            Flags = sample.Notes?.Flags,
            HighestSince = sample.Notes?.HighestSince,
        };
    }

    private static void ResolveRepeat(
        SeriesBuilder site,
        SeriesKind kind,
        List<Observation> kept,
        List<Place> places,
        Observation repeat,
        Place place
    )
    {
        if (repeat == kept[^1])
        {
            site.Skip(place, "repeats an earlier row");
            return;
        }

        // An agency lists a dam-break or historic flood beside the year's ordinary peak; in a user's table it is a slip.
        if (kind != SeriesKind.Annual || site.Traits.Agency is null || repeat.Date == kept[^1].Date)
        {
            var time = kind == SeriesKind.Annual ? $"{repeat.Year}" : repeat.Date;
            throw place.Error(
                $"Site {Quote.Text(site.Site)} has {repeat.Value} for {time}, but line {places[^1].Line} has {kept[^1].Value}"
                    + (repeat.Value == kept[^1].Value ? " with other details." : ".")
                    + " Keep one of them."
            );
        }

        if (repeat.Value > kept[^1].Value)
        {
            (kept[^1], places[^1], place) = (repeat, place, places[^1]);
        }

        site.Skip(place, "the lower of two peaks in one year");
    }
}
