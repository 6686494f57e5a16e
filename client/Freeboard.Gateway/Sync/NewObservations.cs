using Freeboard.Extremes.Series;

namespace Freeboard.Gateway.Sync;

internal static class NewObservations
{
    /// <summary>Only what follows the record: a gap inside it may have been left on purpose.</summary>
    /// <param name="annualRecord">The stored values of an annual site; empty for any other.</param>
    public static List<Observation> Among(Fetched fetched, Observation? last, IReadOnlyList<Observation> annualRecord)
    {
        var storedYears = annualRecord.Select(observation => observation.Year).ToHashSet();
        var undated = annualRecord
            .Where(observation => observation.Year is null)
            .Select(observation => observation.Value)
            .ToList();
        var fresh = new List<Observation>();
        foreach (
            var observation in fetched.Observations.OrderBy(each => each.Year).ThenBy(each => each.Date, StringComparer.Ordinal)
        )
        {
            // A stored value that lost its date would otherwise be counted twice.
            var isStored = storedYears.Contains(observation.Year) || undated.Remove(observation.Value);
            var isLater =
                last is null
                || (
                    fetched.Kind == SeriesKind.Annual
                        ? observation.Year > last.Year
                        : string.CompareOrdinal(observation.Date, last.Date) > 0
                );
            if (isLater && !isStored)
            {
                fresh.Add(observation);
            }
        }

        return fresh;
    }
}
