using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Risk;

namespace Freeboard.Grains.Reports;

/// <summary>Builds the report's rows for the assets of one site.</summary>
internal sealed class AssetLines(ScenarioForecast scenarioForecast, ReportRequest reportRequest)
{
    private static readonly Caution NotInService = new(CautionCodes.NotInService, "It is not in service in this window.");

    private readonly (List<string> Warnings, List<Caution> Cautions) doubts = scenarioForecast.WarningsAndCautions(reportRequest);

    private readonly ScenarioForecast? continuing = scenarioForecast.CouldContinue
        ? Attempt.OrDefault(() => scenarioForecast.Under(scenarioForecast.Outlook with { Trend = TrendHandling.Continue }))
        : null;

    /// <summary>The cautions of an asset's site, of the scenario and of the asset itself.</summary>
    public static List<Caution> CautionsOf(ExposedAsset exposed, ReportRequest reportRequest) =>
        [.. exposed.ScenarioForecast.WarningsAndCautions(reportRequest).Cautions, .. exposed.OwnCautions()];

    public AssetRisk Of(ExposedAsset exposed)
    {
        var (asset, site) = (exposed.State.Asset, scenarioForecast.Site);
        var estimate = exposed.Estimate();
        var annual = exposed.Annual[0];
        var losses = asset.Value is null ? null : exposed.ExpectedLosses();
        var hasInterval = site.Fit is not null;
        var persistence = PersistenceRisk.Of(exposed, reportRequest);
        var note = exposed.Years > 0 ? persistence.Caution : NotInService;
        var (freeboard, ofFreeboard) = Freeboards.Of(exposed);
        List<Caution> own = [.. exposed.OwnCautions(), .. new[] { ofFreeboard, note }.OfType<Caution>()];
        return new AssetRisk
        {
            Id = asset.Id,
            Name = asset.Name,
            Site = site.Id,
            SiteName = site.Details.Name,
            Latitude = asset.Latitude ?? site.Details.Latitude,
            Longitude = asset.Longitude ?? site.Details.Longitude,
            Capacity = exposed.Level,
            CapacityAtEnd = exposed.LevelAtEnd == exposed.Level ? null : exposed.LevelAtEnd,
            HasFragility = asset.Fragility is not null,
            CapacityAssumed = exposed.State.IsCapacityAssumed,
            Unit = site.Details.Unit,
            Freeboard = freeboard,
            YearsInService = exposed.Years,
            FailureProbability = estimate.Predictive,
            BestFit = estimate.BestFit,
            Lower = hasInterval ? estimate.Lower : null,
            Upper = hasInterval ? estimate.Upper : null,
            TrendFailureProbability = continuing is null
                ? null
                : Attempt.Number(() => exposed.Under(continuing).FailureWithin(exposed.Years)),
            PersistenceFailureProbability = persistence.Probability,
            AnnualProbability = annual,
            ReturnPeriod = double.IsFinite(1 / annual) ? 1 / annual : null,
            DesignReturnPeriod = asset.DesignReturnPeriod,
            Value = asset.Value,
            Currency = asset.Currency,
            ExpectedAnnualLoss = losses?[0],
            DiscountedLoss = losses is null ? null : reportRequest.Discounted(losses),
            FitApproved = site.Approval?.Holds == true,
            LinkDistanceKm = asset.LinkDistanceKm,
            Tags = asset.Tags,
            Warnings = note is null ? doubts.Warnings : [.. doubts.Warnings, note.Message],
            Cautions = own.Count == 0 ? doubts.Cautions : [.. doubts.Cautions, .. own],
        };
    }
}
