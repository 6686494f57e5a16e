using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>Finds how far an asset's crest stands above the 100-year flood.</summary>
internal static class Freeboards
{
    private const double FloodChance = 0.01;

    /// <returns>The freeboard if the crest's height is known, and a caution if the rating had to be extrapolated.</returns>
    public static (AssetFreeboard? Freeboard, Caution? Caution) Of(ExposedAsset exposed)
    {
        if (!HasCrest(exposed))
        {
            return default;
        }

        var (asset, site) = (exposed.State.Asset, exposed.ScenarioForecast.Site);
        var lastYear = asset.EndOfLife ?? exposed.LastYear;
        if (FloodIn(exposed.From, exposed) is not { } first || FloodIn(lastYear, exposed) is not { } last)
        {
            return default;
        }

        var scale = HeightScale.Of(asset, site);
        FreeboardInYear In(int year, double flood)
        {
            var (crest, water) = (CrestIn(year, exposed), scale.HeightAt(site.Rating?.StageAt(flood) ?? flood));
            return new FreeboardInYear(year, crest, water, crest - water);
        }

        // A crest beyond the rating also affects the risk, so it gets a separate caution elsewhere.
        double[] flows = asset.Height is null ? [first, last, exposed.Level!.Value] : [first, last];
        var caution =
            site.Rating is { } rating && !Array.TrueForAll(flows, rating.Covers)
                ? AssetCautions.Extrapolated(
                    asset.Height is null ? "The capacity or the 100-year flood" : "The 100-year flood",
                    "The freeboard",
                    rating
                )
                : null;
        return (new AssetFreeboard(In(exposed.From, first), In(lastYear, last), scale.Unit), caution);
    }

    /// <summary>
    /// The crest in a year, as a stage or an elevation like the asset's own. For a capacity in flow, it is the stage of that
    /// flow.
    /// </summary>
    public static double CrestIn(int year, ExposedAsset exposed)
    {
        var (asset, site) = (exposed.State.Asset, exposed.ScenarioForecast.Site);
        var level = (exposed.Capacity with { Rating = null }).LevelIn(year, site.FailsBelow)!.Value;
        var stage = asset.Height is null ? site.Rating?.StageAt(level) ?? level : level;
        return HeightScale.Of(asset, site).HeightAt(stage) + AssetCapacity.CrestAboveMedian(asset);
    }

    /// <summary>
    /// Converts a crest, given as a stage or an elevation like the asset's own, to a capacity in the site's unit.
    /// </summary>
    public static double LevelOfCrest(double crest, ExposedAsset exposed)
    {
        var (asset, site) = (exposed.State.Asset, exposed.ScenarioForecast.Site);
        var scale = HeightScale.Of(asset, site);
        var stage = (scale.Factor * (crest - AssetCapacity.CrestAboveMedian(asset))) + scale.Offset;
        return site.Rating?.FlowAt(stage) ?? stage;
    }

    private static bool HasCrest(ExposedAsset exposed)
    {
        var (asset, site) = (exposed.State.Asset, exposed.ScenarioForecast.Site);
        if (exposed.Years == 0 || site.FailsBelow || (asset.Height ?? asset.Capacity) is null)
        {
            return false;
        }

        return asset.Height is not null
            || site.Rating is not null
            || (site.Hazard is Hazard.River or Hazard.Tide && HeightScale.MeasuresHeights(site));
    }

    private static double? FloodIn(int year, ExposedAsset exposed) =>
        Attempt.OrDefault(() => exposed.ScenarioForecast.Forecast.ProjectedLevel(FloodChance, year));
}
