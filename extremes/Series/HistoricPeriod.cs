namespace Freeboard.Extremes.Series;

/// <summary>
/// A historic flood was recorded because it was large, so it also says that the ungauged years around it were smaller.
/// </summary>
/// <param name="Unwatched">The years of the period without a gauged or historic peak, in order.</param>
/// <param name="QuietYears">How many of those are left once each undated peak has taken one.</param>
internal sealed record HistoricPeriod(List<Observation> Floods, List<int> Unwatched, int QuietYears)
{
    public const string WhyNotUsed =
        "Historic (code 7), but it says nothing about other years: gauged peaks often passed it, or no ungauged year adjoins it.";

    /// <summary>
    /// A peak that gauged years often passed was not memorable, and says nothing about the years that nobody watched.
    /// </summary>
    private const double MostOftenExceeded = 0.1;

    /// <summary>The level below which the quiet years stayed.</summary>
    public double Threshold => Floods.Min(flood => flood.Value!.Value);

    /// <summary>The candidates that few of the gauged peaks reach.</summary>
    public static List<Observation> Memorable(List<Observation> candidates, List<Peak> systematic) =>
        candidates.FindAll(flood =>
            flood.Value > 0 && systematic.Count(peak => peak.Value >= flood.Value) <= MostOftenExceeded * systematic.Count
        );

    /// <summary>Null if none of the candidates says anything about other years.</summary>
    public static HistoricPeriod? Find(List<Observation> candidates, List<Peak> systematic, int? earliestYear)
    {
        var gauged = systematic.Select(peak => peak.Year).OfType<int>().ToHashSet();
        var floods = Memorable(candidates, systematic);
        if (floods.Count == 0 || gauged.Count == 0)
        {
            return null;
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
        return quiet > 0 ? new HistoricPeriod(floods, unwatched, quiet) : null;
    }

    /// <summary>The floods, and one entry for all the quiet years.</summary>
    public List<Peak> ToPeaks() =>
        [
            .. Floods.Select(flood => new Peak(flood.Year, flood.Value!.Value)),
            new Peak((int)Unwatched.Average(), Threshold, Bound.Below, QuietYears),
        ];
}
