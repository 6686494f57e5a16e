using System.Runtime.InteropServices;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Series;

/// <summary>Sorts a site's rows by time, and leaves one for each year, month, day or instant.</summary>
internal static class SeriesOrdering
{
    /// <summary>
    /// A dated series longer than this creates its observations on demand. Its rows take a third of the memory that observations
    /// would.
    /// </summary>
    private const int MaxEagerObservations = 100_000;

    /// <summary>
    /// Turns the site's rows into observations. The builder's list of rows is reused or emptied, so it must not be used
    /// afterwards.
    /// </summary>
    public static (IReadOnlyList<Observation> Observations, IReadOnlyList<Place> Places) Arrange(
        SeriesBuilder site,
        SeriesKind kind,
        YearBasis basis
    )
    {
        var rows = site.Samples;
        SortByTime(rows, sample => KeyOf(sample, kind, basis) ?? long.MaxValue);
        RemoveRepeats(site, kind, basis);
        if (rows.Count > MaxEagerObservations && KeyOf(rows[^1], kind, basis) is not null)
        {
            var mapped = new MappedList<Sample, Observation>(rows, sample => ToObservation(sample, kind, basis));
            return (mapped, new MappedList<Sample, Place>(rows, sample => sample.Place));
        }

        var occurrences = new Dictionary<(double?, double?), int>();
        var observations = rows.ConvertAll(sample =>
        {
            var observation = ToObservation(sample, kind, basis);
            if (KeyOf(sample, kind, basis) is not null)
            {
                return observation;
            }

            // Undated rows with equal values are numbered, so that each is stored as an observation of its own.
            var loads = (observation.Value, observation.Paired);
            occurrences[loads] = occurrences.GetValueOrDefault(loads) + 1;
            return observation with { Occurrence = occurrences[loads] };
        });
        var places = rows.ConvertAll(sample => sample.Place);

        // The rows are released, so that a large file is not held both as rows and as observations.
        rows.Clear();
        rows.TrimExcess();
        return (observations, places);
    }

    /// <summary>Sorts in place. Rows of the same time keep their order.</summary>
    private static void SortByTime(List<Sample> rows, Func<Sample, long> timeOf)
    {
        if (IsSorted(rows, timeOf))
        {
            return;
        }

        var keys = new (long Time, int Index)[rows.Count];
        for (var index = 0; index < keys.Length; index++)
        {
            keys[index] = (timeOf(rows[index]), index);
        }

        keys.AsSpan().Sort(CollectionsMarshal.AsSpan(rows));
    }

    private static bool IsSorted(List<Sample> rows, Func<Sample, long> timeOf)
    {
        var previous = long.MinValue;
        foreach (var row in rows)
        {
            var time = timeOf(row);
            if (time < previous)
            {
                return false;
            }

            previous = time;
        }

        return true;
    }

    private static void RemoveRepeats(SeriesBuilder site, SeriesKind kind, YearBasis basis)
    {
        var (rows, kept) = (site.Samples, 0);
        long? previousKey = null;
        for (var index = 0; index < rows.Count; index++)
        {
            CheckDate(rows[index], kind, basis);
            var key = KeyOf(rows[index], kind, basis);
            if (key is not null && key == previousKey)
            {
                rows[kept - 1] = ResolveRepeat(site, kind, basis, rows[kept - 1], rows[index]);
            }
            else
            {
                rows[kept++] = rows[index];
                previousKey = key;
            }
        }

        rows.RemoveRange(kept, rows.Count - kept);
    }

    private static long? KeyOf(Sample sample, SeriesKind kind, YearBasis basis) =>
        kind == SeriesKind.Annual ? sample.Year ?? sample.When?.YearOn(basis) : sample.When?.For(kind).Minutes;

    private static void CheckDate(Sample sample, SeriesKind kind, YearBasis basis)
    {
        var when = sample.When?.For(kind);
        var needsDay = kind is SeriesKind.Daily or SeriesKind.Hourly or SeriesKind.Monthly or SeriesKind.Events;
        if (needsDay && when is not { Day: > 0 })
        {
            throw sample.Place.Error(
                $"The value has no full date, which a series of kind '{kind}' needs. Add the date, or change --series.",
                "series"
            );
        }

        if (when is { Month: > 0 } date && sample.Year is { } stated && date.YearOn(basis) != stated)
        {
            throw sample.Place.Error(
                $"The date {date.ToIso()} is not in the year {stated} on the {basis} basis that the other rows follow. "
                    + "Correct the row, or give --year-basis.",
                "year-basis"
            );
        }
    }

    private static Observation ToObservation(Sample sample, SeriesKind kind, YearBasis basis)
    {
        var when = sample.When?.For(kind);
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

    /// <returns>Which of two rows of the same time is kept.</returns>
    private static Sample ResolveRepeat(SeriesBuilder site, SeriesKind kind, YearBasis basis, Sample earlier, Sample later)
    {
        var (first, repeat) = (ToObservation(earlier, kind, basis), ToObservation(later, kind, basis));
        if (repeat == first)
        {
            site.Skip(later.Place, "repeats an earlier row");
            return earlier;
        }

        var (higher, lower) = repeat.Value > first.Value ? (later, earlier) : (earlier, later);
        if (kind == SeriesKind.Hourly && IsWhenClocksGoBack(later.When))
        {
            site.Skip(lower.Place, "the lower of two values in the hour that repeats when clocks go back");
            site.Warn("An hour repeats, so the times seem to be local. To store them in GMT, give --time-zone.");
            return higher;
        }

        // Agencies list a dam-break or historic flood beside the year's ordinary peak, so the higher is kept. In a user's own
        // table, a second peak is more likely a mistake, and is refused.
        var isSecondPeak = kind == SeriesKind.Events || (kind == SeriesKind.Annual && repeat.Date != first.Date);
        if (isSecondPeak && site.Traits.Agency is not null)
        {
            site.Skip(lower.Place, $"the lower of two peaks in one {(kind == SeriesKind.Annual ? "year" : "day")}");
            return higher;
        }

        var time = kind == SeriesKind.Annual ? $"{repeat.Year}" : repeat.Date;
        throw later.Place.Error(
            $"Site {Quote.Text(site.Site)} has {repeat.Value} for {time}, but line {earlier.Place.Line} has {first.Value}"
                + (repeat.Value == first.Value ? " with other details." : ".")
                + " Keep one of them."
        );
    }

    /// <summary>
    /// Whether a local time may be in the hour that repeats: from 01:00 to 03:00 on a Sunday in autumn, in either hemisphere.
    /// </summary>
    private static bool IsWhenClocksGoBack(PartialDate? when) =>
        when is { Offset: null, Month: 3 or 4 or 9 or 10 or 11, Minute: >= 60 and < 180 } time
        && DateOnly.FromDayNumber(time.DayNumber).DayOfWeek == DayOfWeek.Sunday;
}
