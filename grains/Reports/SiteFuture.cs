using System.Collections.Immutable;
using Freeboard.Extremes;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>A site's model under a scenario.</summary>
/// <param name="NotApplied">Why adjustments that select the site were left out.</param>
internal sealed record SiteFuture(SiteStanding Site, Outlook Outlook, Forecast Forecast, string? NotApplied)
{
    public const string ShortPathWarning =
        "A path or covariate does not span the years that it is needed for, and is held level beyond its ends.";

    public ImmutableList<PreparedAdjustment> Applied { get; private init; } = [];

    /// <summary>Whether letting the trend go on is another future. An added path already stands for the rise.</summary>
    public bool CouldContinue => HoldsTrend && Outlook.Shift is null && (Forecast.Model with { Covariates = null }).HasTrend;

    /// <summary>Whether a fitted trend is held at the end of its record, although it might go on.</summary>
    public bool HoldsTrend => Site.Fit is { HasTrend: true } && Outlook is { Trend: TrendHandling.Hold, TrendStopsIn: null };

    /// <exception cref="InvalidInputException">The site has no usable model.</exception>
    public static SiteFuture Of(SiteStanding site, PreparedScenario scenario)
    {
        var future = new SiteFuture(site, scenario.Base, SiteForecasts.Of(site, scenario.Base), null);
        foreach (var adjustment in scenario.Selecting(site))
        {
            try
            {
                future = future.Under(adjustment.ApplyTo(future.Outlook, site)) with { Applied = future.Applied.Add(adjustment) };
            }
            catch (InvalidInputException error)
            {
                future = future with { NotApplied = $"{future.NotApplied} {error.Message}".TrimStart() };
            }
        }

        return future;
    }

    public SiteFuture Under(Outlook outlook) => this with { Outlook = outlook, Forecast = SiteForecasts.Of(Site, outlook) };

    public List<string> Warnings(Question question)
    {
        List<string> warnings = [.. Site.Fit?.Warnings ?? [], .. Forecast.Warnings];
        var covariates = Outlook.Trend == TrendHandling.Stationary ? [] : Forecast.Model.Covariates ?? [];
        if (
            !Applied.TrueForAll(adjustment => adjustment.Covers(Site, Outlook, question.From, question.Years))
            || covariates.Any(effect =>
                !(Outlook.Covariates?.GetValueOrDefault(effect.Name)?.LastYear >= question.From + question.Years - 1)
            )
        )
        {
            warnings.Add(ShortPathWarning);
        }

        if (question.Scenario.Covariates.AreNewerThanFitOf(Site))
        {
            warnings.Add("A covariate has changed since this site was fitted. Define it again to refit the site.");
        }

        if (NotApplied is not null)
        {
            warnings.Add($"Not all of the scenario applies here. {NotApplied}");
        }

        var trendGoesOn = Outlook.Trend != TrendHandling.Stationary && Forecast.Model.HasTrend && !HoldsTrend;
        if (trendGoesOn && Outlook.Shift is not null)
        {
            warnings.Add("The scenario adds a path to a trend that goes on, which may count the same rise twice.");
        }

        return warnings;
    }
}
