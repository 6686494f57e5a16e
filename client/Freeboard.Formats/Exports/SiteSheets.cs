using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Series;

namespace Freeboard.Formats.Exports;

public static class SiteSheets
{
    /// <summary>In the layout that an import reads.</summary>
    public static Sheet Observations(SiteView site, IEnumerable<Observation> observations) =>
        Sheet.Of<Observation>(
            "Observations",
            observations,
            [
                ("site", _ => site.Id),
                (site.YearBasis == YearBasis.Water ? "water_year" : "year", observation => observation.Year),
                ("date", observation => observation.Date),
                ("value", observation => observation.Value),
                .. site.Series == SeriesKind.Pairs ? [("paired", observation => observation.Paired)] : NoColumns,
                ("unit", _ => site.Unit),
                ("codes", observation => observation.Codes),
                ("flags", observation => observation.Flags),
                ("highest_since", observation => observation.HighestSince),
            ]
        );

    /// <summary>
    /// A fit's curve is for the last year of its record; a declared model's is for this year, and has no interval.
    /// </summary>
    public static Sheet ReturnLevels(SiteView site, SiteDiagnostics? diagnostics) =>
        Sheet.Of(
            "Return levels",
            diagnostics?.Curve ?? site.ReturnLevels.Select(level => new ReturnLevel(level.Period, level.Level, null, null, null)),
            ("site", _ => site.Id),
            ("year", _ => diagnostics is null ? site.Year : site.Fit?.LastYear),
            ("return_period", level => level.Period),
            ("level", level => level.Level),
            ($"lower_{100 * (diagnostics?.Confidence ?? 0.95):0.#}", level => level.Lower),
            ($"upper_{100 * (diagnostics?.Confidence ?? 0.95):0.#}", level => level.Upper),
            ("predictive", level => level.Predictive),
            ("unit", _ => site.Unit),
            ("caution_codes", _ => site.Cautions.Count > 0 ? ReportWording.Codes(site.Cautions) : null),
            ("cautions", _ => site.Cautions.Count > 0 ? ReportWording.Messages(site.Cautions) : null)
        );

    /// <summary>The levels of the year and the scenario that were asked for.</summary>
    public static Sheet ProjectedLevels(SiteView site) =>
        Sheet.Of(
            "Projected levels",
            site.ReturnLevels,
            ("site", _ => site.Id),
            ("year", _ => site.Year),
            ("return_period", level => level.Period),
            ("level", level => level.Level),
            ("lower_95", level => level.Lower),
            ("upper_95", level => level.Upper),
            ("predictive", level => level.Predictive),
            ("unit", _ => site.Unit),
            ("caution_codes", _ => site.Cautions.Count > 0 ? ReportWording.Codes(site.Cautions) : null),
            ("cautions", _ => site.Cautions.Count > 0 ? ReportWording.Messages(site.Cautions) : null),
            ("scenario", _ => site.Scenario),
            ("scenario_notes", _ => site.ScenarioNotes.Count > 0 ? string.Join(' ', site.ScenarioNotes) : null)
        );

    public static Sheet History(SiteView site, IEnumerable<HistoryEntry> history) =>
        Sheet.Of(
            "History",
            history,
            ("site", _ => site.Id),
            ("version", entry => entry.Version),
            ("at", entry => entry.At),
            ("kind", entry => entry.Kind),
            ("by", entry => entry.By),
            ("reason", entry => entry.Reason),
            ("summary", entry => entry.Summary),
            ("level_100_after", entry => entry.After.Level100),
            ("unit", _ => site.Unit),
            ("expected_annual_failures_after", entry => entry.After.ExpectedAnnualFailures),
            ("highest_annual_probability_after", entry => entry.After.HighestAnnualProbability),
            ("fit_failure", entry => entry.After.FitFailure)
        );

    private static (string Title, Func<Observation, object?> Cell)[] NoColumns => [];
}
