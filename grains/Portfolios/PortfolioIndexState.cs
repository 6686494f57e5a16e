using System.Collections.Immutable;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Shards;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Portfolios;

/// <summary>
/// The catalog and a set of sites at one moment. The set is either a shard's sites, or those that one query needs.
/// </summary>
public sealed record PortfolioIndexState
{
    public static PortfolioIndexState Empty { get; } = new();

    /// <summary>
    /// The log position up to which events were read. A state as of an earlier instant ignores the events after that instant.
    /// </summary>
    public long Position { get; init; }

    public Catalog Catalog { get; init; } = Catalog.Empty;

    public ImmutableSortedDictionary<string, SiteEntry> Sites { get; private init; } =
        ImmutableSortedDictionary.Create<string, SiteEntry>(StringComparer.Ordinal);

    /// <summary>The archived and removed sites. Reports leave them out, but the history of changes needs them.</summary>
    public ImmutableSortedDictionary<string, SiteRiskState> Unlisted { get; private init; } =
        ImmutableSortedDictionary.Create<string, SiteRiskState>(StringComparer.Ordinal);

    /// <summary>All sites, including archived and removed ones.</summary>
    public IEnumerable<SiteRiskState> AllSites => Sites.Values.Select(site => site.RiskState).Concat(Unlisted.Values);

    /// <summary>The sites at which each asset id is used.</summary>
    /// <remarks>
    /// Two sites can accept the same id at the same moment. Both assets are then kept, and reports warn about it.
    /// </remarks>
    private ImmutableDictionary<string, string[]> AssetSites { get; init; } = ImmutableDictionary<string, string[]>.Empty;

    /// <summary>The same sites, arranged in groups that cache their totals.</summary>
    internal SiteGroup Groups { get; private init; } = SiteGroup.Empty;

    public SiteRiskState RiskStateOf(string site) =>
        Sites.GetValueOrDefault(site)?.RiskState ?? Unlisted.GetValueOrDefault(site) ?? SiteRiskState.Unknown;

    public string? SiteOfAsset(string asset) => AssetSites.GetValueOrDefault(asset)?.Min(StringComparer.Ordinal);

    public (SiteRiskState Site, AssetState Asset)? FindAsset(string asset) =>
        SiteOfAsset(asset) is { } site ? (RiskStateOf(site), RiskStateOf(site).FindAsset(asset)!) : null;

    /// <summary>In order of id. Without a portfolio, every site.</summary>
    public IEnumerable<SiteEntry> MembersOf(string? portfolio) =>
        Sites.Values.Where(site => portfolio is null || site.RiskState.Portfolios.Contains(portfolio));

    /// <summary>The sites that are in a portfolio or have been, archived and removed ones included.</summary>
    public IEnumerable<SiteRiskState> EverIn(string portfolio) => AllSites.Where(site => site.HasBeenIn(portfolio));

    /// <param name="changed">The new state of each changed site. A site that has no events yet is left out.</param>
    public PortfolioIndexState With(IEnumerable<(string Id, SiteRiskState RiskState)> changed)
    {
        var sites = Sites.ToBuilder();
        var unlisted = Unlisted.ToBuilder();
        var assetSites = AssetSites.ToBuilder();
        var entries = new List<SiteChange>();
        foreach (var (id, riskState) in changed)
        {
            var before = RiskStateOf(id);
            if (before.Assets != riskState.Assets)
            {
                Reindex(assetSites, id, before, riskState);
            }

            unlisted.Remove(id);
            if (riskState is { Exists: true, IsArchived: false })
            {
                sites[id] = new SiteEntry(riskState);
            }
            else
            {
                sites.Remove(id);
            }

            if (riskState.IsRemoved || riskState.IsArchived)
            {
                unlisted[id] = riskState;
            }

            entries.Add(new SiteChange(id, sites.GetValueOrDefault(id), unlisted.GetValueOrDefault(id)));
        }

        return this with
        {
            Sites = sites.ToImmutable(),
            Unlisted = unlisted.ToImmutable(),
            AssetSites = assetSites.ToImmutable(),
            Groups = Groups.With(entries),
        };
    }

    private static void Reindex(
        ImmutableDictionary<string, string[]>.Builder index,
        string site,
        SiteRiskState was,
        SiteRiskState now
    )
    {
        foreach (var (asset, _) in was.Assets)
        {
            index[asset.Id] = Array.FindAll(index[asset.Id], other => other != site);
        }

        foreach (var (asset, _) in now.Assets)
        {
            index[asset.Id] = [.. index.GetValueOrDefault(asset.Id) ?? [], site];
        }
    }
}
