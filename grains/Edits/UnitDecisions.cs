using Freeboard.Contracts;
using Freeboard.Contracts.Edits;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Edits;

/// <summary>Decides the events that correct a wrong unit.</summary>
internal static class UnitDecisions
{
    /// <param name="history">The site's commands, the oldest first.</param>
    public static void Correct(
        Decision<SiteState> site,
        UnitCorrection correction,
        IReadOnlyList<StoredCommand<SiteState>> history,
        CovariateSet covariates,
        DateTimeOffset now
    )
    {
        TextRules.CheckText(correction.Unit, "unit");
        RequireField.That(!string.IsNullOrWhiteSpace(correction.Unit), "unit", "must be given");
        var before = site.State;
        if (correction.Relabel)
        {
            Relabel(site, correction);
            RefitAndReassess.Run(site, before, covariates, now);
            return;
        }

        Convert(site, correction);
        RefitAndReassess.Fit(site, before, covariates);
        AssumedCapacity.ReplaceMistaken(site, FixedFromWrongValues(history, correction), covariates);
        RefitAndReassess.Reassess(site, covariates, now);
    }

    private static void Relabel(Decision<SiteState> site, UnitCorrection correction)
    {
        var riskState = site.State.RiskState;
        RequireField.That(correction is { From: null, To: null }, "relabel", "applies to the whole site, so it takes no years");
        if (riskState.Rating is not null || riskState.Fit?.Transfer is not null)
        {
            throw RefusedException.Conflict(
                "relabel",
                $"Site {riskState.Id} has a rating or floods from other gauges, and those are in {riskState.Details.Unit}. "
                    + "Convert its observations instead."
            );
        }

        if (UnitConversion.Canonical(correction.Unit) is var unit && unit != riskState.Details.Unit)
        {
            site.Add(new SiteDescribed(riskState.Details with { Unit = unit }));
        }
    }

    private static void Convert(Decision<SiteState> site, UnitCorrection correction)
    {
        var riskState = site.State.RiskState;
        if (riskState.Details.Unit is null)
        {
            throw RefusedException.Conflict("unit", $"Site {riskState.Id} has no unit to convert to. Give it its unit instead.");
        }

        var factor = ObservationDecisions.Factor(site.State, correction.Unit);
        RequireField.That(factor != 1, "unit", $"must differ from the site's, which is {riskState.Details.Unit}");
        List<Observation> wrong = [.. WrongIn(site.State, correction)];
        RequireField.That(wrong.Count > 0, "from", "and to must enclose at least one observation");
        ObservationDecisions.Revise(site, wrong.Select(each => each with { Value = each.Value * factor }), removed: []);
    }

    private static IEnumerable<Observation> WrongIn(SiteState site, UnitCorrection correction) =>
        site.RecordOrEmpty()
            .All.Where(each => each.Value is not null && !(each.Year < correction.From) && !(each.Year > correction.To));

    /// <summary>The assets whose capacities were assumed while the site held any of the wrong values.</summary>
    private static HashSet<string> FixedFromWrongValues(
        IReadOnlyList<StoredCommand<SiteState>> history,
        UnitCorrection correction
    )
    {
        var assets = new HashSet<string>();
        var levels = new Dictionary<string, double>();
        foreach (var state in history.Select(command => command.After).Where(state => state.RiskState.Declared is null))
        {
            foreach (var asset in state.RiskState.Assets)
            {
                var id = asset.Asset.Id;
                if (asset.FixedLevel is not { } level || (levels.TryGetValue(id, out var earlier) && earlier == level))
                {
                    continue;
                }

                levels[id] = level;
                assets.Remove(id);
                if (WrongIn(state, correction).Any())
                {
                    assets.Add(id);
                }
            }
        }

        return assets;
    }
}
