using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>Describes a site in one year under a scenario, using the same forecast as reports do.</summary>
internal static class SiteProjection
{
    public static SiteView Of(SiteState state, Catalog catalog, string? scenario, int? year, int thisYear)
    {
        RequireField.Within(year, RequireField.EarliestYear, RequireField.LatestYear - ReportQuery.MaximumYears, "year");
        var site = state.RiskState;
        var query = new ReportQuery
        {
            From = year,
            Years = 1,
            Scenario = scenario,
        };
        var reportRequest = ReportRequest.Of(site.Portfolios[0], query, catalog, thisYear);
        var view = SiteViews.Whole(state, catalog.Covariates, thisYear) with
        {
            Year = reportRequest.From,
            Scenario = reportRequest.Scenario.Definition.Name,
        };

        try
        {
            return Under(ScenarioForecast.Of(site, reportRequest.Scenario), view, reportRequest);
        }
        catch (InvalidInputException error)
        {
            // There is no answer for the requested year. Clear this year's figures, so that they are not mistaken for it.
            return view with
            {
                ScenarioNotes = site.WhyNoModel is null ? [error.Message] : [],
                ReturnLevels = [],
                Assets = [.. site.Assets.Select(asset => SiteViews.Of(asset, site, forecast: null, reportRequest.From))],
            };
        }
    }

    private static SiteView Under(ScenarioForecast scenarioForecast, SiteView view, ReportRequest reportRequest)
    {
        var (site, year) = (scenarioForecast.Site, reportRequest.From);
        var cautions = scenarioForecast.WarningsAndCautions(reportRequest).Cautions;
        var hasLevels = scenarioForecast.Forecast.Model.Kind != ModelKind.Compound;
        return view with
        {
            ScenarioNotes = [.. NotesOn(scenarioForecast, reportRequest.Scenario)],
            Cautions = cautions,
            ReturnLevels = hasLevels
                ? [.. SiteViews.ReturnPeriods.Select(period => LevelOf(period, year, scenarioForecast)).OfType<SiteLevel>()]
                : [],
            Assets = [.. site.Assets.Select(asset => SiteViews.Of(asset, site, scenarioForecast.Forecast, year, cautions))],
        };
    }

    private static SiteLevel? LevelOf(ReturnPeriod period, int year, ScenarioForecast scenarioForecast)
    {
        if (scenarioForecast.Forecast.ProjectedLevel(period.AnnualProbability, year) is not { } level)
        {
            return null;
        }

        var estimate = scenarioForecast.Forecast.ReturnLevel(period.Years, year) ?? new LevelEstimate(level);
        return SiteViews.WithStage(period, level, scenarioForecast.Site) with
        {
            Lower = estimate.Lower,
            Upper = estimate.Upper,
            Predictive = estimate.Predictive,
        };
    }

    private static IEnumerable<string> NotesOn(ScenarioForecast scenarioForecast, PreparedScenario scenario)
    {
        var definition = scenario.Definition;
        if (definition.Adjustments.Count > 0 && scenario.Selecting(scenarioForecast.Site).Length == 0)
        {
            yield return $"No adjustment of {definition.Name} selects this {Names.Of(scenarioForecast.Site.Hazard)} site, "
                + $"so its figures are those of {Names.Of(definition.Base)}.";
        }

        foreach (var match in scenarioForecast.Gauges)
        {
            var why = match.DistanceKm is { } distance ? $"the nearest gauge, {distance:0.#} km away" : "matched by its id";
            yield return $"The rise is that of {match.Name}, {why}.";
        }
    }
}
