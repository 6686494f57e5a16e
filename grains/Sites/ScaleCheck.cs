using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;

namespace Freeboard.Grains.Sites;

/// <summary>
/// Notices values that may be in another unit or have a slipped digit. They are still stored: record floods happen.
/// </summary>
internal static class ScaleCheck
{
    private const int FewestYears = 5;
    private const double RangesAbove = 3;
    private const double TimesBelow = 10;

    public static IEnumerable<string> Warnings(SiteState state, IReadOnlyList<Observation> incoming)
    {
        var values = incoming.Select(observation => observation.Value).OfType<double>().Order().ToList();
        if (
            values is [< 0, ..]
            && state.Standing.Hazard is Hazard.River or Hazard.Rain or Hazard.Wind or Hazard.Waves
            && state.Record?.All.Any(stored => stored.Value < 0) != true
        )
        {
            yield return $"Site {state.Standing.Id}: {values[0]:G6} is its first negative value. If it marks a gap, retract it.";
        }

        if (
            values.Count == 0
            || state.Record is not { } record
            || record.AnnualExtremes(new ModelSpecification()) is not { Count: >= FewestYears } extremes
        )
        {
            yield break;
        }

        var (lowest, highest) = (extremes.Min(extreme => extreme.Value), extremes.Max(extreme => extreme.Value));
        var context = $"Site {state.Standing.Id}: its annual maxima run from {lowest:G6} to {highest:G6}";
        if (values[^1] > highest + (RangesAbove * (highest - lowest)))
        {
            yield return $"{context}, so {values[^1]:G6} is far out of scale. Check the value and its unit.";
        }

        // A low day is ordinary; a low year is not.
        var coversYears = record.Kind == SeriesKind.Annual || (record.Kind == SeriesKind.Daily && values.Count >= 365);
        var typical = record.Kind == SeriesKind.Annual ? values[values.Count / 2] : values[^1];
        if (coversYears && typical != 0 && lowest > 0 && typical < lowest / TimesBelow)
        {
            yield return $"{context}, so {typical:G6} is far out of scale. Check the value and its unit.";
        }
    }
}
