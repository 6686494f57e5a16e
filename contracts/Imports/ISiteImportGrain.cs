using Freeboard.Contracts.Sites;

namespace Freeboard.Contracts.Imports;

/// <summary>What an import asks of a site's grain, beyond <see cref="ISiteGrain"/>.</summary>
[Alias("site-import")]
internal interface ISiteImportGrain : IGrainWithStringKey
{
    /// <summary>A dry run that does not fit the site. It still says what the site would lend to its neighbours.</summary>
    [Alias("check")]
    [ResponseTimeout("00:05:00")]
    Task<CheckedRows> Check(SiteRows rows, Origin origin);

    /// <summary>Records rows. The site is fitted once, after the last of them.</summary>
    [Alias("store")]
    [ResponseTimeout("00:05:00")]
    Task<ImportOutcome> Store(SiteRows rows, Origin origin);
}

/// <param name="WouldChange">Whether storing the rows would append any event.</param>
internal sealed record CheckedRows(ImportOutcome Outcome, bool WouldChange);
