using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;

namespace Freeboard.Contracts.Imports;

/// <summary>What an import asks of a site's grain, beyond <see cref="ISiteGrain"/>.</summary>
[Alias("site-import")]
internal interface ISiteImportGrain : IGrainWithStringKey
{
    /// <summary>
    /// Checks rows on top of the import's earlier ones, and stores nothing. The answer to the last rows includes the site's
    /// contribution to pooling.
    /// </summary>
    [Alias("check")]
    [ResponseTimeout("00:05:00")]
    Task<CheckedRows> Check(DryRunRows checking, Origin origin);

    /// <summary>Records rows. The site is fitted once, after the last of them.</summary>
    [Alias("store")]
    [ResponseTimeout("00:05:00")]
    Task<ImportOutcome> Store(SiteRows rows, Origin origin);

    /// <summary>Finds an asset that stands here, or that was retired here in order to move to the given site.</summary>
    [Alias("find-moving")]
    Task<MovingAsset?> FindMovingAsset(string asset, string destination);

    /// <summary>Retires an asset, and records the site that is about to take it.</summary>
    [Alias("release")]
    Task ReleaseAsset(string asset, string destination, Origin origin);
}

/// <param name="Unit">The unit of the site that it leaves.</param>
internal sealed record MovingAsset(Asset Asset, string? Unit);

/// <param name="Fits">Whether to fit the site after its last rows, to tell the user if that would fail.</param>
internal sealed record DryRunRows(string Import, SiteRows Rows, bool Fits);

/// <param name="WouldChange">Whether storing the rows would append any event.</param>
internal sealed record CheckedRows(ImportOutcome Outcome, bool WouldChange);
