using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Trends;

/// <summary>A tide gauge's mean sea level in each year that a fit may see.</summary>
internal static class MeanLevels
{
    /// <summary>The sea has a yearly cycle, so the mean of part of a year is not the year's mean.</summary>
    private const int FewestDays = 330;

    /// <summary>Fewer readings a day are high or low waters, not the whole tide.</summary>
    private const int FewestReadingsADay = 20;

    /// <summary>The levels that were given or, failing those, the means of hourly readings.</summary>
    public static List<YearValue> Of(FitRequest request)
    {
        var levels = request.MeanSeaLevels is { Count: > 0 } given
            ? given.DistinctBy(level => level.Year)
            : MeansOf(request.Record);
        return [.. levels.Where(level => request.Specification.Includes(level.Year)).OrderBy(level => level.Year)];
    }

    private static IEnumerable<YearValue> MeansOf(ObservationRecord record) =>
        from block in record.Kind == SeriesKind.Hourly ? record.Blocks : []
        where block.Year is not null
        where block.Summary.Days >= FewestDays && block.Readings.Length >= FewestReadingsADay * block.Summary.Days
        select new YearValue(block.Year!.Value, block.Summary.Mean);
}
