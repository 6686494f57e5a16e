namespace Freeboard.Extremes.Series;

/// <summary>
/// A historic flood was recorded because it was large, so it also says that the ungauged years around it were smaller.
/// </summary>
internal static class HistoricPeriod
{
    /// <summary>
    /// A peak that gauged years often passed was not memorable, and says nothing about the years that nobody watched.
    /// </summary>
    private const double MostOftenExceeded = 0.1;

    public static List<Peak> Of(List<Observation> candidates, List<Peak> systematic, int? earliestYear)
    {
        var gauged = systematic.Select(peak => peak.Year).OfType<int>().ToHashSet();
        var floods = candidates
            .Where(flood =>
                flood.Value > 0 && systematic.Count(peak => peak.Value >= flood.Value) <= MostOftenExceeded * systematic.Count
            )
            .ToList();
        if (floods.Count == 0 || gauged.Count == 0)
        {
            return [];
        }

        var years = floods.Select(flood => flood.Year!.Value).ToList();
        var first = Math.Max(
            earliestYear ?? 0,
            floods.Min(flood => Math.Min(flood.HighestSince ?? int.MaxValue, flood.Year!.Value))
        );
        var last = Math.Max(years.Max(), gauged.Min() - 1);
        first = Math.Min(first, gauged.Max() + 1);
        var unwatched = Enumerable
            .Range(first, last - first + 1)
            .Where(year => !gauged.Contains(year) && !years.Contains(year))
            .ToList();

        // Undated values were gauged in some of the years that look unwatched.
        var quiet = unwatched.Count - (systematic.Count - gauged.Count);
        if (quiet <= 0)
        {
            return [];
        }

        return
        [
            .. floods.Select(flood => new Peak(flood.Year, flood.Value!.Value)),
            new Peak((int)unwatched.Average(), floods.Min(flood => flood.Value!.Value), Bound.Below, quiet),
        ];
    }
}
