namespace Freeboard.Extremes.Fitting;

/// <summary>A specification in words, for histories and reports.</summary>
internal static class SpecificationText
{
    public static string Of(ModelSpecification given)
    {
        static string? Named<T>(string label, T? choice)
            where T : struct, Enum => choice is { } chosen ? $"{label} {Names.Of(chosen)}" : null;
        static string? Stated(string label, double? value, string? unit = null) =>
            value is { } number ? $"{label} {number:G7} {unit}".TrimEnd() : null;
        static string? Listed(string label, IReadOnlyList<string>? names) =>
            names is [_, ..] ? $"{label} {string.Join(" and ", names)}" : null;

        var bulletin = given.Bulletin17c ?? new();
        string?[] parts =
        [
            Named("method", given.Method) ?? "the default method",
            Named("distribution", given.Distribution),
            Named("trend", given.Trend),
            given.Quadratic ? "quadratic" : null,
            Listed("location following", given.LocationCovariates),
            Listed("scale following", given.ScaleCovariates),
            given.Minima ? "minima" : null,
            given.SmallSample ? "the small-sample factor" : null,
            Stated(given.Average ? "means over" : "totals over", given.DurationHours, "hours"),
            Stated("coverage", given.Coverage),
            Stated("from", given.FirstYear),
            Stated("up to", given.LastYear),
            given.AutomaticThreshold ? "an automatic threshold" : Stated("threshold", given.Threshold),
            Stated("separation", given.SeparationDays, "days"),
            Named("dependence", given.Dependence),
            Stated("tail size", given.TailSize),
            Stated("events a year", given.EventsPerYear),
            given.Persistence ? "persistence" : null,
            Named("skew", bulletin.Skew),
            Named("weighting", bulletin.Weighting),
            Stated("low-outlier threshold", bulletin.LowOutlierThreshold),
            bulletin.IncludeRegulated == true ? "regulated peaks included" : null,
            Stated("confidence", bulletin.Confidence),
            Stated("plotting parameter", bulletin.PlottingParameter),
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
