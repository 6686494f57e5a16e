using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Risk;

namespace Freeboard.Grains.Sites;

/// <summary>The reasons to doubt an asset's risk that come from the asset itself, not from its site's fit.</summary>
internal static class AssetCautions
{
    /// <summary>Beyond this distance an asset seldom stands on the gauge's own reach of river, or stretch of shore.</summary>
    private const double DistantKm = 10;

    private static readonly Caution Assumed = new(
        CautionCodes.AssumedCapacity,
        "The capacity is assumed from the design return period, not measured. The figure shows how change and uncertainty "
            + "erode that standard, not whether the asset meets it. Enter the real capacity."
    );

    /// <param name="forecast">Of the site; null if it has no usable model.</param>
    /// <param name="capacity">Null if it has none yet.</param>
    /// <param name="from">With <paramref name="to"/>, the years that are asked about.</param>
    public static IEnumerable<Caution> Of(
        StandingAsset standing,
        Capacity? capacity,
        SiteStanding site,
        Forecast? forecast,
        int from,
        int to
    )
    {
        if (standing.IsCapacityAssumed)
        {
            yield return Assumed;
        }

        var weakest = capacity?.WeakestIn(from, to - from + 1, site.FailsBelow);
        if (site.Fit is { } fit && forecast is not null && weakest is { } level)
        {
            if (FitCautions.OfCapacity(fit, forecast, level) is { } beyond)
            {
                yield return beyond;
            }
        }

        if (DistanceKm(standing, site) is > DistantKm and var distance)
        {
            yield return new Caution(
                CautionCodes.DistantGauge,
                $"The gauge is {distance:N0} km away. Extremes at the asset may be several times larger or smaller. "
                    + "Check that both are on the same river or shore, and that the capacity is stated as at the gauge."
            );
        }
    }

    private static double? DistanceKm(StandingAsset standing, SiteStanding site)
    {
        var asset = Position.Of(standing.Asset.Latitude, standing.Asset.Longitude);
        var gauge = Position.Of(site.Details.Latitude, site.Details.Longitude);
        return asset is { } here && gauge is { } there ? here.DistanceKm(there) : standing.Asset.LinkDistanceKm;
    }
}
