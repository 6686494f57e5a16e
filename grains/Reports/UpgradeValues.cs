using Freeboard.Contracts.Portfolios;
using Freeboard.Extremes.Risk;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

internal static class UpgradeValues
{
    public static OptionValue Of(ExposedAsset asset, UpgradeOption option, ReportRequest reportRequest)
    {
        var avoided = AvoidedLoss(asset, option, reportRequest);
        var (stated, site, raised) = (asset.State.Asset, asset.ScenarioForecast.Site, asset.WithCapacity(option.Capacity));
        return new OptionValue(
            option,
            asset.FailureWithin(asset.Years),
            raised.FailureWithin(asset.Years),
            avoided,
            avoided - option.Cost,
            Chosen: false,
            RegretOf(asset, option, reportRequest)
        )
        {
            AssetName = stated.Name,
            CapacityBefore = asset.Level,
            Unit = site.Details.Unit,
            Crest = stated.Height is null ? null : Freeboards.CrestIn(asset.From, raised),
            CrestUnit = stated.Height is null ? null : HeightScale.Of(stated, site).Unit,
            CapacityAssumed = asset.State.IsCapacityAssumed,
            Cautions = AssetLines.CautionsOf(asset, reportRequest),
        };
    }

    private static double AvoidedLoss(ExposedAsset asset, UpgradeOption option, ReportRequest reportRequest) =>
        reportRequest.Discounted(asset.ExpectedLosses())
        - reportRequest.Discounted(asset.WithCapacity(option.Capacity).ExpectedLosses());

    /// <summary>
    /// The expected regret of Rosner, Vogel and Kirshen (2014). The trend test's p-value is the chance of over-design, and its
    /// type II error is the chance of under-design.
    /// </summary>
    private static Regret? RegretOf(ExposedAsset asset, UpgradeOption option, ReportRequest reportRequest)
    {
        if (asset.ScenarioForecast.Site.Fit is not { HasTrend: true, TrendTest: { } test })
        {
            return null;
        }

        double NetValue(TrendHandling trend)
        {
            var forecast = asset.ScenarioForecast.Under(asset.ScenarioForecast.Outlook with { Trend = trend });
            return AvoidedLoss(asset.Under(forecast), option, reportRequest) - option.Cost;
        }

        var (without, with) = (NetValue(TrendHandling.Stationary), NetValue(TrendHandling.Continue));
        return new Regret(
            test.PValue,
            test.TypeIIError,
            without,
            with,
            test.PValue * Math.Max(0, -without),
            test.TypeIIError * Math.Max(0, with)
        );
    }
}
