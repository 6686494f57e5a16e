using System.Collections.Immutable;
using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>A site's forecast under a scenario.</summary>
/// <param name="NotApplied">The reason why an adjustment that selects the site could not be applied, if any.</param>
internal sealed record ScenarioForecast(SiteRiskState Site, Outlook Outlook, Forecast Forecast, string? NotApplied)
{
    /// <summary>A local sea-level path includes land movement, which can differ at gauges farther apart than this.</summary>
    private const double DistantGaugeKm = 10;

    public ImmutableList<PreparedAdjustment> Applied { get; private init; } = [];

    /// <summary>The gauges whose local paths are added.</summary>
    public IEnumerable<GaugeMatch> Gauges => Applied.Select(adjustment => adjustment.GaugeOf(Site)).OfType<GaugeMatch>();

    /// <summary>
    /// Whether continuing the fitted trend would give a different forecast. It is false when an added path replaces the rise.
    /// </summary>
    public bool CouldContinue =>
        Site.Fit is not null
        && Outlook is { Trend: TrendHandling.Hold, TrendStopsIn: null, Shift: null }
        && (Forecast.Model with { Covariates = null }).HasTrend;

    /// <summary>Whether the model's own trend continues after the end of its record.</summary>
    public bool TrendGoesOn =>
        Outlook.Trend != TrendHandling.Stationary
        && Forecast.Model.HasTrend
        && Site.Fit switch
        {
            null => true,
            _ when Outlook.TrendStopsIn is not null => true,
            { TrendContinues: true } => Outlook.Shift is null || Outlook.ShiftKeepsRise,
            _ => Outlook.Trend == TrendHandling.Continue,
        };

    /// <exception cref="InvalidInputException">The site has no usable model.</exception>
    public static ScenarioForecast Of(SiteRiskState site, PreparedScenario scenario)
    {
        var scenarioForecast = new ScenarioForecast(site, scenario.Base, SiteForecasts.Of(site, scenario.Base), null);
        foreach (var adjustment in scenario.Selecting(site))
        {
            try
            {
                scenarioForecast = scenarioForecast.Under(adjustment.ApplyTo(scenarioForecast.Outlook, site)) with
                {
                    Applied = scenarioForecast.Applied.Add(adjustment),
                };
            }
            catch (InvalidInputException error)
            {
                scenarioForecast = scenarioForecast with
                {
                    NotApplied = $"{scenarioForecast.NotApplied} {error.Message}".TrimStart(),
                };
            }
        }

        return scenarioForecast;
    }

    public ScenarioForecast Under(Outlook outlook) => this with { Outlook = outlook, Forecast = SiteForecasts.Of(Site, outlook) };

    /// <summary>The same forecast, with every load lowered by an amount.</summary>
    public ScenarioForecast Lowered(double amount)
    {
        var shift = Outlook.Shift;
        return Under(
            Outlook with
            {
                Shift = year => (shift?.Invoke(year) ?? 0) - amount,
                ShiftKeepsRise = shift is null || Outlook.ShiftKeepsRise,
            }
        );
    }

    /// <summary>The reasons to doubt the site's figures, both as short warnings and as cautions with advice.</summary>
    public (List<string> Warnings, List<Caution> Cautions) WarningsAndCautions(ReportRequest reportRequest)
    {
        var ofScenario = ScenarioCautions(reportRequest).ToList();
        return (
            [.. Site.Fit?.Warnings ?? [], .. Forecast.Warnings, .. ofScenario.Select(doubt => doubt.Warning)],
            [
                .. SiteViews.CautionsOf(Site, reportRequest.ThisYear),
                .. Forecast.Cautions,
                .. ofScenario.Select(doubt => new Caution(doubt.Code, $"{doubt.Warning} {doubt.Advice}")),
            ]
        );
    }

    private IEnumerable<(string Code, string Warning, string Advice)> ScenarioCautions(ReportRequest reportRequest)
    {
        var covariates = Outlook.Trend == TrendHandling.Stationary ? [] : Forecast.Model.Covariates ?? [];
        var lastYear = reportRequest.From + reportRequest.Years - 1;
        if (
            !Applied.TrueForAll(adjustment => adjustment.Covers(Site, Outlook, reportRequest.From, reportRequest.Years))
            || covariates.Any(effect => !(Outlook.Covariates?.GetValueOrDefault(effect.Name)?.LastYear >= lastYear))
        )
        {
            yield return (
                CautionCodes.ShortScenarioPath,
                "A path or covariate does not span the years that it is needed for, and is held level beyond its ends.",
                "Any change in those years is missing from the figure. Extend the path."
            );
        }

        if (reportRequest.Scenario.Covariates.AreNewerThanFitOf(Site))
        {
            yield return (
                CautionCodes.CovariatePath,
                "A covariate has changed since this site was fitted. Define it again to refit the site.",
                "Until then the figure mixes its old and new values."
            );
        }

        if (NotApplied is not null)
        {
            yield return (
                CautionCodes.ScenarioNotApplied,
                $"Not all of the scenario applies here. {NotApplied}",
                "The figure leaves that part out. Change the scenario, or the site's details."
            );
        }

        foreach (var match in Gauges.Where(match => match.DistanceKm > DistantGaugeKm))
        {
            yield return (
                CautionCodes.DistantScenarioGauge,
                $"The scenario's rise is that of {match.Name}, {match.DistanceKm:N0} km away.",
                "The land may sink or rise at another rate here. Compare the two gauges' records."
            );
        }

        var pathTakesOver = Applied.Exists(adjustment => adjustment.TakesOverRise(Site, Outlook));
        if (TrendGoesOn && Outlook is { Shift: not null, ShiftKeepsRise: false } && !pathTakesOver)
        {
            yield return (
                CautionCodes.RiseCountedTwice,
                "The scenario adds a path to a trend that goes on, which may count the same rise twice.",
                "The risk may be too high. Base the scenario on current, and do not say when the trend stops."
            );
        }

        if (pathTakesOver && IsBelowFittedRise(lastYear))
        {
            yield return (
                CautionCodes.PathBelowFittedRise,
                "The scenario's path replaces this gauge's own rise with a smaller one, so the risk is lower than under current.",
                "Where the land sinks, use a local path that includes the sinking."
            );
        }
    }

    /// <summary>Whether the scenario leaves out over a tenth of the rise that the fit expects by a year.</summary>
    private bool IsBelowFittedRise(int year)
    {
        const double Median = 0.5;
        var fitted = Under(Outlook with { Shift = null, TrendStopsIn = null }).Forecast;
        var rise = fitted.Level(Median, year) - fitted.Level(Median, Site.Fit!.LastYear!.Value);
        return rise > 0 && fitted.Level(Median, year) - Forecast.Level(Median, year) > rise / 10;
    }
}
