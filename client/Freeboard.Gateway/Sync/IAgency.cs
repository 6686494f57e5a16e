using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Series;

namespace Freeboard.Gateway.Sync;

internal interface IAgency : IDisposable
{
    /// <summary>What the agency holds for a site, in the site's unit, from its last stored observation or earlier.</summary>
    /// <exception cref="AgencyException">The agency fails, or cannot continue this kind of record.</exception>
    Task<Fetched> FetchAsync(SiteView site, CancellationToken cancellation);
}

internal sealed record Fetched(SeriesKind Kind, string Unit, YearBasis? Basis, IReadOnlyList<Observation> Observations);
