using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;

namespace Freeboard.Formats.Series;

/// <summary>Turns a site's mean sea levels, given by year or by month, into one for each calendar year.</summary>
internal static class AnnualMeans
{
    private const int Months = 12;

    /// <summary>The levels of a table that was said to hold them.</summary>
    /// <exception cref="FileFormatException">They are not one to a year or a month.</exception>
    public static Located<MeanSeaLevelSeries>? OfValues(SeriesBuilder site, FileReading reading)
    {
        var samples = site.MeanLevels.Count > 0 ? site.MeanLevels : site.Samples;
        return FirstMisplaced(samples) is { } misplaced
            ? throw misplaced.Error($"The mean sea level of site {Quote.Text(site.Site)} needs one value for each year or month.")
            : Average(site, samples, reading);
    }

    /// <summary>
    /// The levels in a column beside the values. Weather files use the same title for the air pressure at sea level, so a
    /// column that is not one to a year or a month, or that stands beside another hazard, is passed over.
    /// </summary>
    public static Located<MeanSeaLevelSeries>? Beside(SeriesBuilder site, FileReading reading)
    {
        var mayBeTide = (reading.Options.Hazard ?? site.Traits.Hazard) is null or Hazard.Tide;
        return mayBeTide && FirstMisplaced(site.MeanLevels) is null ? Average(site, site.MeanLevels, reading) : null;
    }

    private static int? YearOf(Sample sample) => sample.When?.YearOn(YearBasis.Calendar) ?? sample.Year;

    /// <summary>The first level that has no year, or that differs from an earlier one of its year and month.</summary>
    private static Place? FirstMisplaced(List<Sample> samples)
    {
        var seen = new Dictionary<(int?, int?), double?>();
        foreach (var sample in samples.Where(sample => sample.Value is not null))
        {
            var time = (YearOf(sample), sample.When?.Month);
            if (YearOf(sample) is null || (!seen.TryAdd(time, sample.Value) && seen[time] != sample.Value))
            {
                return sample.Place;
            }
        }

        return null;
    }

    /// <summary>The sea has a yearly cycle, so a year that lacks a month has no mean.</summary>
    /// <returns>Null if no year has one.</returns>
    private static Located<MeanSeaLevelSeries>? Average(SeriesBuilder site, List<Sample> samples, FileReading reading)
    {
        var years = samples
            .Where(sample => sample.Value is not null)
            .DistinctBy(sample => (YearOf(sample), sample.When?.Month))
            .ToLookup(sample => YearOf(sample)!.Value, sample => sample.Value!.Value);
        var needed = years.Any(year => year.Count() > 1) ? Months : 1;
        if (years.Any(year => year.Count() < needed))
        {
            reading.Warn("A year that lacks the mean sea level of a month is not used for the rise of the mean level.");
        }

        var whole = years.Where(year => year.Count() >= needed).OrderBy(year => year.Key);
        List<YearValue> levels = [.. whole.Select(year => new YearValue(year.Key, year.Average()))];
        var series = new MeanSeaLevelSeries(site.Site, new MeanSeaLevels(levels, site.Unit));
        return levels.Count == 0 ? null : new Located<MeanSeaLevelSeries>(series, samples[0].Place);
    }
}
