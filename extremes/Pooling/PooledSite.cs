using Freeboard.Extremes.Fitting;

namespace Freeboard.Extremes.Pooling;

/// <summary>One of several sites that are fitted together.</summary>
public sealed record PooledSite(string Site, FitRequest Request, double? Latitude = null, double? Longitude = null)
{
    /// <summary>The same sites, each request now holding what the others say of its shape and trend.</summary>
    public static PooledSite[] Pool(IReadOnlyList<PooledSite> sites)
    {
        PoolMember[] members = [.. sites.AsParallel().AsOrdered().Select(site => site.AsMember())];
        return
        [
            .. sites.Zip(RegionalPooling.Estimate(members), (site, regional) =>
                site with
                {
                    Request = site.Request with { Regional = regional },
                }
            ),
        ];
    }

    /// <summary>A named method is never pooled, so it is not fitted twice.</summary>
    internal PoolMember AsMember() =>
        new(
            Site,
            Request.Hazard,
            Latitude,
            Longitude,
            Request.Specification.Method is null ? SiteFitter.Fit(Request).Fit?.Station : null
        );
}
