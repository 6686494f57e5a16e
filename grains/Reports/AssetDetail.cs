using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Reports;

internal static class AssetDetail
{
    private const double DefaultReturnPeriod = 100;

    /// <param name="capacity">A level to try in place of the asset's own.</param>
    public static AssetRiskView Of(PortfolioIndexState portfolioIndex, ReportRequest reportRequest, string id, double? capacity)
    {
        RequireField.Finite(capacity, "capacity");
        var (site, assetState) = PortfolioLists.Find(portfolioIndex, id);
        RequireField.That(
            capacity is null || assetState.Asset.FailureSet is null,
            "capacity",
            "cannot be tried on an asset with a failure set"
        );

        var scenarioForecast = ScenarioForecast.Of(site, reportRequest.Scenario);
        var exposed = capacity is { } level
            ? ExposedAsset.Trying(level, assetState, scenarioForecast, reportRequest)
            : new ExposedAsset(assetState, scenarioForecast, reportRequest);
        var period = assetState.Asset.DesignReturnPeriod ?? DefaultReturnPeriod;
        var showsTriedCapacity = capacity is not null && assetState.Asset is { Fragility: null, Height: null };
        var asset = showsTriedCapacity ? assetState.Asset with { Capacity = capacity } : assetState.Asset;
        return new AssetRiskView(
            asset,
            reportRequest.Scenario.Definition.Name,
            reportRequest.From,
            reportRequest.Years,
            new AssetLines(scenarioForecast, reportRequest).Of(exposed),
            exposed.Years == 0 ? null : RiskProfile.Of(scenarioForecast.Forecast, exposed.Capacity, exposed.From, exposed.Years),
            exposed.Years == 0
                ? null
                : Attempt.OrDefault(() => DesignLevels.Of(scenarioForecast.Forecast, exposed.From, exposed.Years, period))
        );
    }
}
