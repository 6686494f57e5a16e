using System.Collections.Immutable;
using Freeboard.Contracts;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Portfolios;

/// <summary>How every site and the catalog stood at one moment.</summary>
public sealed record RegisterState
{
    public static RegisterState Empty { get; } = new();

    /// <summary>How far the log has been read. A state as of an earlier instant leaves out what was learnt later.</summary>
    public long Position { get; init; }

    public Catalog Catalog { get; init; } = Catalog.Empty;

    public ImmutableSortedDictionary<string, SiteEntry> Sites { get; private init; } =
        ImmutableSortedDictionary.Create<string, SiteEntry>(StringComparer.Ordinal);

    /// <remarks>Two sites that race can both accept an asset's id. Both assets are kept, and reports warn of them.</remarks>
    private ImmutableDictionary<string, string[]> AssetSites { get; init; } = ImmutableDictionary<string, string[]>.Empty;

    public SiteStanding StandingOf(string site) => Sites.GetValueOrDefault(site)?.Standing ?? SiteStanding.Unknown;

    public string? SiteOfAsset(string asset) => AssetSites.GetValueOrDefault(asset)?.Min(StringComparer.Ordinal);

    public bool IsAmbiguous(string asset) => AssetSites.GetValueOrDefault(asset)?.Length > 1;

    public (SiteStanding Site, StandingAsset Asset)? FindAsset(string asset) =>
        SiteOfAsset(asset) is { } site ? (StandingOf(site), StandingOf(site).FindAsset(asset)!) : null;

    /// <summary>In order of id.</summary>
    public List<SiteEntry> MembersOf(string portfolio) =>
        [.. Sites.Values.Where(site => site.Standing.Portfolios.Contains(portfolio))];

    public IEnumerable<string> PortfolioIds() =>
        Sites.Values.SelectMany(site => site.Standing.Portfolios).Union(Catalog.Settings.Keys).Order(StringComparer.Ordinal);

    /// <summary>The same, but an unknown portfolio is refused.</summary>
    public List<SiteEntry> SitesOf(string portfolio)
    {
        var members = MembersOf(portfolio);
        if (members.Count > 0 || Catalog.Settings.ContainsKey(portfolio))
        {
            return members;
        }

        var known = string.Join(", ", PortfolioIds().Take(20));
        var hint = known.Length > 0 ? $"There are: {known}." : "Nothing had been imported by then.";
        throw RefusedException.NotFound("portfolio", $"There is no portfolio '{portfolio}'. {hint}");
    }

    /// <param name="changed">By id. A site that does not exist is removed.</param>
    public RegisterState With(IEnumerable<(string Id, SiteStanding Standing)> changed)
    {
        var sites = Sites.ToBuilder();
        var assetSites = AssetSites.ToBuilder();
        foreach (var (id, standing) in changed)
        {
            var before = StandingOf(id);
            if (before.Assets != standing.Assets)
            {
                Reindex(assetSites, id, before, standing);
            }

            if (standing.Exists)
            {
                sites[id] = new SiteEntry(standing);
            }
            else
            {
                sites.Remove(id);
            }
        }

        return this with
        {
            Sites = sites.ToImmutable(),
            AssetSites = assetSites.ToImmutable(),
        };
    }

    private static void Reindex(
        ImmutableDictionary<string, string[]>.Builder index,
        string site,
        SiteStanding was,
        SiteStanding now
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
