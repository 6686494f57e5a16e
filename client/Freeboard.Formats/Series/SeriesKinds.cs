using Freeboard.Extremes.Series;

namespace Freeboard.Formats.Series;

/// <summary>Tells from the spacing of a site's dates what each of its values stands for.</summary>
internal static class SeriesKinds
{
    private const int MinutesPerDay = 24 * 60;

    /// <summary>Null when the dates are several a year at no regular step.</summary>
    public static SeriesKind? Infer(IEnumerable<Sample> samples)
    {
        var dates = samples.Where(sample => sample.When is { Month: > 0 }).Select(sample => sample.When!.Value);
        var minutes = dates.Select(date => date.Minutes).ToArray();
        Array.Sort(minutes);
        var steps = minutes.Zip(minutes.Skip(1), (earlier, later) => later - earlier).Where(step => step > 0).ToArray();
        if (steps.Length == 0)
        {
            return SeriesKind.Annual;
        }

        Array.Sort(steps);
        var usualStepInDays = (double)steps[(steps.Length - 1) / 2] / MinutesPerDay;
        return usualStepInDays switch
        {
            < 0.9 => SeriesKind.Hourly,
            < 1.1 => SeriesKind.Daily,
            _ when samples.All(sample => sample.Year is not null) && IsMostlyOneAYear(samples) => SeriesKind.Annual,
            _ when BasisWithOneAYear(samples) is not null => SeriesKind.Annual,
            < 45 when dates.DistinctBy(date => (date.Year, date.Month)).Count() == steps.Length + 1 => SeriesKind.Monthly,
            _ when IsMostlyOneAYear(samples) => SeriesKind.Annual,
            _ => null,
        };
    }

    /// <summary>The first basis on which no two different rows share a year.</summary>
    public static YearBasis? BasisWithOneAYear(IEnumerable<Sample> samples)
    {
        var dated = samples.Where(sample => sample.When is not null).DistinctBy(sample => sample.When).ToList();
        return new YearBasis?[] { YearBasis.Calendar, YearBasis.Water }.FirstOrDefault(basis =>
            dated.DistinctBy(sample => sample.Year ?? sample.When!.Value.YearOn(basis!.Value)).Count() == dated.Count
        );
    }

    /// <summary>A stray second value in a year is a fault in a record of maxima, not another kind of record.</summary>
    private static bool IsMostlyOneAYear(IEnumerable<Sample> samples)
    {
        var years = samples.Select(sample => sample.Year ?? sample.When?.Year).Where(year => year is not null).ToList();
        return years.Distinct().Count() >= 0.9 * years.Count;
    }
}
