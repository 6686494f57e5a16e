using Freeboard.Contracts;
using Freeboard.Contracts.Scenarios;
using Freeboard.Extremes.Series;

namespace Freeboard.Grains.Scenarios;

/// <summary>Refuses an invalid scenario or covariate, by field.</summary>
internal static class ScenarioRules
{
    private const int MaxAdjustments = 1_000;

    // A factor above these limits, or below their inverses, is probably a percentage typed by mistake. Only new definitions are
    // checked, so a stored scenario with such a factor still opens.
    private const double MaxMagnification = 2;
    private const double MaxIntensityFactor = 4;
    private const double MaxFrequencyFactor = 8;

    public static void Check(Scenario scenario, CovariateSet covariates)
    {
        TextRules.CheckId(scenario.Name, "name");
        TextRules.CheckText(scenario.Description, "description");
        RequireField.That(scenario.Name.IndexOfAny(['@', ',']) < 0, "name", "must not hold @ or a comma");
        RequireField.That(
            Catalog.BuiltIn.All(builtIn => builtIn.Name != scenario.Name),
            "name",
            "is that of a built-in scenario"
        );
        RequireField.That(scenario.Adjustments.Count <= MaxAdjustments, "adjustments", $"must be at most {MaxAdjustments}");
        RequireField.NoNulls(scenario.Adjustments, "adjustments");
        foreach (var (index, adjustment) in scenario.Adjustments.Index())
        {
            Check(adjustment, $"adjustments[{index}]", covariates);
        }
    }

    public static void Check(Covariate covariate)
    {
        TextRules.CheckId(covariate.Name, "name");
        TextRules.CheckText(covariate.Unit, "unit");
        TextRules.CheckText(covariate.Baseline, "baseline");
        CheckPoints(covariate.Points, "points");
    }

    private static void Check(Adjustment adjustment, string at, CovariateSet covariates)
    {
        TextRules.CheckTags(adjustment.Tags, $"{at}.tags");
        RequireField.That(
            adjustment with { Hazard = null, Tags = null, From = null, ReachedBy = null } != new Adjustment(),
            at,
            "changes nothing"
        );
        RequireField.Year(adjustment.From, $"{at}.from");
        RequireField.Year(adjustment.TrendStops, $"{at}.trendStops");
        CheckFactor(adjustment.MagnificationPerDecade, MaxMagnification, $"{at}.magnificationPerDecade");
        CheckFactor(adjustment.FrequencyFactor, MaxFrequencyFactor, $"{at}.frequencyFactor");
        CheckFactor(adjustment.IntensityFactor, MaxIntensityFactor, $"{at}.intensityFactor");
        RequireField.Within(adjustment.Dependence, 0, 20, $"{at}.dependence");

        var hasFactors = adjustment.FrequencyFactor is not null || adjustment.IntensityFactor is not null;
        RequireField.That(
            adjustment.From is not null || !(hasFactors || adjustment.MagnificationPerDecade is not null),
            $"{at}.from",
            "is missing: give the year in which the change starts"
        );
        RequireField.That(
            hasFactors == adjustment.ReachedBy is not null,
            $"{at}.reachedBy",
            "goes with a frequency or intensity factor, and each needs the other"
        );
        RequireField.Within(adjustment.ReachedBy, (adjustment.From ?? 0) + 1, RequireField.LatestYear, $"{at}.reachedBy");

        if (adjustment.AddedPath is { } added)
        {
            if (added.Local is { } local)
            {
                RequireField.That(
                    added is { Points: null, Path: null },
                    $"{at}.addedPath.local",
                    "takes the place of points or a path"
                );
                CheckLocal(local, $"{at}.addedPath.local");
            }
            else
            {
                CheckPath(added.Points, added.Path, $"{at}.addedPath", covariates);
            }

            TextRules.CheckText(added.Unit, $"{at}.addedPath.unit");
            var unit = added.Unit ?? (added.Path is { } name ? covariates.Find(name)?.Unit : null);
            RequireField.That(
                !string.IsNullOrWhiteSpace(unit),
                $"{at}.addedPath.unit",
                "is missing: give the unit of the path, such as m"
            );
        }

        if (adjustment.CovariatePath is { } covariatePath)
        {
            CheckPath(covariatePath.Points, covariatePath.Path, $"{at}.covariatePath", covariates);
            RequireField.Finite(covariatePath.Offset, $"{at}.covariatePath.offset");
            RequireField.That(
                covariates.Find(covariatePath.Covariate) is not null,
                $"{at}.covariatePath.covariate",
                "must name a stored covariate"
            );
            RequireField.That(
                CovariateAlignment.Align(covariatePath, covariates) is not null,
                $"{at}.covariatePath.offset",
                $"is needed, since the path shares fewer than {CovariateAlignment.MinCommonYears} "
                    + $"years with {covariatePath.Covariate} to align their baselines by"
            );
        }
    }

    private static void CheckFactor(double? factor, double max, string field) =>
        RequireField.That(
            factor is null || (factor >= 1 / max && factor <= max),
            field,
            $"must be from {1 / max} to {max}, not {factor}. It is a factor: 1.2 means 20% more, and 0.8 means 20% less"
        );

    private static void CheckPath(IReadOnlyList<YearValue>? points, string? stored, string at, CovariateSet covariates)
    {
        RequireField.That(points is null != stored is null, at, "needs either points or the name of a stored path");
        RequireField.That(stored is null || covariates.Find(stored) is not null, $"{at}.path", "must name a stored covariate");
        if (points is not null)
        {
            CheckPoints(points, $"{at}.points");
        }
    }

    private static void CheckLocal(LocalPaths local, string at)
    {
        RequireField.Within(local.WithinKm, 0, 20_000, $"{at}.withinKm");
        RequireField.That(local.Gauges.Count > 0, $"{at}.gauges", "must hold at least one gauge");
        RequireField.NoNulls(local.Gauges, $"{at}.gauges");
        foreach (var (index, gauge) in local.Gauges.Index())
        {
            var place = $"{at}.gauges[{index}]";
            TextRules.CheckText(gauge.Name, $"{place}.name");
            TextRules.CheckText(gauge.Id, $"{place}.id");
            RequireField.Within(gauge.Latitude, -90, 90, $"{place}.latitude");
            RequireField.Within(gauge.Longitude, -180, 360, $"{place}.longitude");
            RequireField.That(gauge.Values?.Count == local.Years.Count, $"{place}.values", "must hold one value for each year");
            CheckPoints([.. local.Years.Zip(gauge.Values!, (year, value) => new YearValue(year, value))], $"{place}.values");
        }
    }

    private static void CheckPoints(IReadOnlyList<YearValue> points, string at)
    {
        RequireField.That(points.Count > 0, at, "must hold at least one year with its value");
        RequireField.NoNulls(points, at);
        var years = new HashSet<int>();
        foreach (var (index, point) in points.Index())
        {
            RequireField.Year(point.Year, $"{at}[{index}].year");
            RequireField.That(years.Add(point.Year), $"{at}[{index}].year", "is given twice");
            RequireField.Finite(point.Value, $"{at}[{index}].value");
        }
    }
}
