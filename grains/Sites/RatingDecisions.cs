using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Ratings;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides the events for giving a site a rating.</summary>
internal static class RatingDecisions
{
    /// <returns>Whether the site's rating changed.</returns>
    public static bool Set(Decision<SiteState> site, Rating given, RowOutcomes rows)
    {
        given.Validate();
        TextRules.CheckText(given.Name, "name");
        RequireField.LengthUnit(given.StageUnit, "stageUnit");
        TextRules.CheckText(given.FlowUnit, "flowUnit");
        AdoptFlowUnit(site, given, rows);

        var riskState = site.State.RiskState;
        var rating = InUnitsOf(riskState, given);
        if (Content.Same(riskState.Rating, rating))
        {
            return false;
        }

        site.Add(new RatingSet(rating));
        if (riskState.Rating is { } earlier)
        {
            rows.Warnings.Add($"Site {riskState.Id}: the rating {Describe(rating)} replaces the rating {Describe(earlier)}.");
        }

        if (given.StageUnit is null)
        {
            var unit = rating.StageUnit ?? "the unit of the assets' stages";
            rows.Warnings.Add($"Site {riskState.Id}: the rating states no unit for its stages. They must be in {unit}.");
        }

        return true;
    }

    public static string Describe(Rating rating)
    {
        var top = rating.Points[^1];
        var stage = $"{top.Stage:G6} {rating.StageUnit}".TrimEnd();
        var flow = $"{top.Flow:#,0.###} {rating.FlowUnit}".TrimEnd();
        return $"{rating.Name} up to {flow} at stage {stage}".TrimStart();
    }

    /// <summary>A site without a unit takes that of the rating's flows.</summary>
    private static void AdoptFlowUnit(Decision<SiteState> site, Rating given, RowOutcomes rows)
    {
        var details = site.State.RiskState.Details;
        if (details.Unit is not null || given.FlowUnit is not { } unit)
        {
            return;
        }

        site.Add(new SiteDescribed(details with { Unit = UnitConversion.Canonical(unit) }));
        if (site.State.Record?.Count > 0 || site.State.RiskState.Declared is not null)
        {
            rows.Warnings.Add($"Site {details.Id} stated no unit. Its values must be in {unit}, as its rating's flows are.");
        }
    }

    /// <summary>
    /// Converts a rating to the site's units. Assets may give stages without a unit, so a new rating keeps the first one's stage
    /// unit.
    /// </summary>
    private static Rating InUnitsOf(SiteRiskState site, Rating given)
    {
        var flowUnit = site.Details.Unit;
        var flows = flowUnit is null || given.FlowUnit is null ? 1 : UnitConversion.Factor(given.FlowUnit, flowUnit);
        var measuresOtherwise =
            flowUnit is not null && UnitConversion.IsKnown(flowUnit) && UnitConversion.Factor(flowUnit, "m3/s") is null;
        if (flows is null || measuresOtherwise)
        {
            throw RefusedException.Invalid(
                "flowUnit",
                $"Site {site.Id} is measured in {flowUnit}, to which the rating's flows cannot be converted. "
                    + "A site whose record is of stages needs no rating."
            );
        }

        var stageUnit = site.Rating?.StageUnit ?? (given.StageUnit is null ? null : UnitConversion.Canonical(given.StageUnit));
        var stages = given.StageUnit is null ? 1 : UnitConversion.Factor(given.StageUnit, stageUnit!)!.Value;
        RatingPoint Converted(RatingPoint point) =>
            new(point.Stage * stages, point.Flow * flows.Value) { Offset = point.Offset * stages };

        return given with
        {
            Points = [.. given.Points.Select(Converted)],
            StageUnit = stageUnit,
            FlowUnit = flowUnit,
        };
    }
}
