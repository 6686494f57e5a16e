using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;

namespace Freeboard.Grains.Reports;

/// <summary>An asset's lifetime risk by its site's persistence model, or why that model cannot give one.</summary>
internal readonly record struct PersistenceRisk(double? Probability, Caution? Caution)
{
    private const double MaxRelativeError = 0.1;

    public static PersistenceRisk Of(ExposedAsset exposed, ReportRequest reportRequest)
    {
        var site = exposed.ScenarioForecast.Site;
        if (site.Fit?.Persistence is not { } model)
        {
            return default;
        }

        if (exposed.Years == 0)
        {
            return new PersistenceRisk(0, null);
        }

        if (WhyUnavailable(exposed, reportRequest, model.LastYear) is { } obstacle)
        {
            return None(obstacle);
        }

        try
        {
            var risk = model.Risk(exposed.Level!.Value, exposed.From, exposed.Years);
            return risk.StandardError <= MaxRelativeError * risk.FailureProbability
                ? new PersistenceRisk(risk.FailureProbability, null)
                : None("it is too small to be simulated reliably.");
        }
        catch (InvalidInputException error)
        {
            return None(error.Message);
        }
    }

    private static string? WhyUnavailable(ExposedAsset exposed, ReportRequest reportRequest, int lastRecordedYear) =>
        exposed switch
        {
            _ when reportRequest.Scenario.Selecting(exposed.ScenarioForecast.Site).Length > 0 =>
                "it cannot follow a scenario's adjustments.",
            { Capacity: { Cv: > 0 } or { Fragility: not null } } => "it needs a capacity that is certain.",
            { Capacity: not { Deterioration: null, Upgrade: null } } => "it needs a capacity that does not change.",
            _ when exposed.From <= lastRecordedYear =>
                $"it needs a window from {lastRecordedYear + 1} or later, after the record.",
            _ => null,
        };

    private static PersistenceRisk None(string reason) =>
        new(null, new Caution(CautionCodes.IncompleteAnalysis, $"No risk with persistence: {reason}"));
}
