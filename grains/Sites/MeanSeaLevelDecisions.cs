using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides the events for recording a tide gauge's mean sea levels.</summary>
internal static class MeanSeaLevelDecisions
{
    /// <summary>
    /// Two levels within this relative difference count as equal. It allows for rounding in conversions and averages.
    /// </summary>
    private const double SameShare = 1e-9;

    /// <param name="revise">Whether a level may replace a different one that is stored for the same year.</param>
    public static void Record(Decision<SiteState> site, MeanSeaLevels given, bool revise, DateTimeOffset now, RowOutcomes rows)
    {
        var (id, stored) = (site.State.RiskState.Id, site.State.MeanSeaLevels);
        foreach (var (year, value) in given.Levels)
        {
            RequireField.Within(year, 1, now.Year + 1, "the year of a mean sea level");
            RequireField.Finite(value, "meanSeaLevels");
        }

        RequireField.That(
            given.Levels.DistinctBy(level => level.Year).Count() == given.Levels.Count,
            "meanSeaLevels",
            "repeat a year"
        );
        var factor = ObservationDecisions.Factor(site.State, given.Unit);
        bool IsStored(YearValue level) =>
            stored.TryGetValue(level.Year, out var value) && Math.Abs(value - level.Value) <= SameShare * Math.Abs(value);

        List<YearValue> news =
        [
            .. given.Levels.Select(level => level with { Value = level.Value * factor }).Where(level => !IsStored(level)),
        ];
        if (!revise && news.FindAll(level => stored.ContainsKey(level.Year)) is [var first, ..])
        {
            throw RefusedException.Conflict(
                "meanSeaLevels",
                $"Site {id} holds a mean sea level of {stored[first.Year]:G6} for {first.Year}, not {first.Value:G6}. "
                    + "Revise the import to apply it."
            );
        }

        if (news.Count == 0)
        {
            return;
        }

        site.Add(new MeanSeaLevelsRecorded(news));
        if (site.State.RiskState.Hazard != Hazard.Tide)
        {
            rows.Warnings.Add($"Site {id}: its mean sea levels are stored, but are not used until its hazard is tide.");
        }
    }
}
