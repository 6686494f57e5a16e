using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Ungauged;

namespace Freeboard.Grains.Shards;

/// <summary>
/// A tree of a shard's sites: 16 groups of 16 smaller groups, chosen by the hash of the id. Each group caches its totals, and a
/// change replaces only the groups that contain the site. A fresh total therefore adds up one small group again.
/// </summary>
/// <remarks>A running sum would be as fast, but its rounding would depend on the order of the changes.</remarks>
internal sealed class SiteGroup
{
    private const int Branches = 16;
    private const int Depth = 2;

    private readonly int level;

    // A group at the lowest level holds sites, in order of id. Any other group holds smaller groups.
    private readonly SiteEntry[] sites;
    private readonly SiteRiskState[] unlisted;
    private readonly SiteGroup?[] groups;

    private SmallCache<TotalsKey, ReportPart> totals;
    private SmallCache<TotalsKey, AssetRisk[]> lines;
    private SmallCache<TotalsKey, YearTotal[]> byYear;
    private Dictionary<string, PortfolioSize>? portfolios;
    private Dictionary<string, DateTimeOffset>? lastDepartures;

    private SiteGroup(int level, SiteEntry[] sites, SiteRiskState[] unlisted, SiteGroup?[] groups) =>
        (this.level, this.sites, this.unlisted, this.groups) = (level, sites, unlisted, groups);

    public static SiteGroup Empty { get; } = EmptyAt(0);

    /// <summary>By id, how many sites and assets each portfolio has here.</summary>
    public IReadOnlyDictionary<string, PortfolioSize> Portfolios => portfolios ??= CountPortfolios();

    /// <summary>
    /// By portfolio, the last change to a site that has left it. The site is in no total any more, but its leaving changed the
    /// totals, so the time of an answer must not be earlier.
    /// </summary>
    public IReadOnlyDictionary<string, DateTimeOffset> LastDepartures => lastDepartures ??= FindLastDepartures();

    private bool IsEmpty => sites.Length == 0 && unlisted.Length == 0 && !Smaller.Any();

    private IEnumerable<SiteGroup> Smaller => groups.OfType<SiteGroup>();

    private IEnumerable<SiteEntry> AllSites => level == Depth ? sites : Smaller.SelectMany(group => group.AllSites);

    /// <param name="changed">Each site once.</param>
    public SiteGroup With(IReadOnlyCollection<SiteChange> changed)
    {
        if (changed.Count == 0)
        {
            return this;
        }

        if (level == Depth)
        {
            var ids = changed.Select(change => change.Id);
            var nextSites = sites
                .ExceptBy(ids, site => site.RiskState.Id)
                .Concat(changed.Select(change => change.Listed).OfType<SiteEntry>())
                .OrderBy(site => site.RiskState.Id, StringComparer.Ordinal);
            var nextUnlisted = unlisted
                .ExceptBy(ids, site => site.Id)
                .Concat(changed.Select(change => change.Unlisted).OfType<SiteRiskState>());
            return new SiteGroup(level, [.. nextSites], [.. nextUnlisted], []);
        }

        SiteGroup?[] next = [.. groups];
        foreach (var branch in changed.GroupBy(change => BranchOf(change.Id)))
        {
            var group = (next[branch.Key] ?? EmptyAt(level + 1)).With([.. branch]);
            next[branch.Key] = group.IsEmpty ? null : group;
        }

        return new SiteGroup(level, [], [], next);
    }

    /// <summary>The cached totals, or null if they have not been computed yet.</summary>
    public ReportPart? KnownTotals(ReportRequest reportRequest) => totals.Find(reportRequest.TotalsKey);

    public ReportPart Totals(ReportRequest reportRequest) => totals.GetOrAdd(reportRequest.TotalsKey, () => level switch
            {
                Depth => SiteTotals.Of([.. MembersOf(reportRequest.Portfolio)], reportRequest),
                0 => ReportPart.Sum(Workers.Map([.. Holding(reportRequest.Portfolio)], group => group.Totals(reportRequest))),
                _ => ReportPart.Sum([.. Holding(reportRequest.Portfolio).Select(group => group.Totals(reportRequest))]),
            });

    /// <summary>The assets that a report lists, in order of id.</summary>
    public AssetRisk[] Lines(ReportRequest reportRequest) =>
        lines.GetOrAdd(reportRequest.TotalsKey, () =>
            [
                .. MembersOf(reportRequest.Portfolio)
                    .SelectMany(site => site.Assess(reportRequest).Assets)
                    .Where(reportRequest.Lists)
                    .OrderBy(line => line.Id, StringComparer.Ordinal),
            ]
        );

    public YearTotal[] ByYear(ReportRequest reportRequest) =>
        byYear.GetOrAdd(reportRequest.TotalsKey, () => YearTotals.Of(MembersOf(reportRequest.Portfolio), reportRequest));

    private static SiteGroup EmptyAt(int level) => new(level, [], [], new SiteGroup?[level == Depth ? 0 : Branches]);

    private int BranchOf(string site) => (int)((ShardMap.HashOf(site) >> (4 * level)) % Branches);

    private IEnumerable<SiteGroup> Holding(string portfolio) => Smaller.Where(group => group.Portfolios.ContainsKey(portfolio));

    private IEnumerable<SiteEntry> MembersOf(string portfolio) =>
        AllSites.Where(site => site.RiskState.Portfolios.Contains(portfolio));

    private Dictionary<string, PortfolioSize> CountPortfolios()
    {
        var parts =
            level == Depth
                ? from site in sites.Select(entry => entry.RiskState)
                  from id in site.Portfolios
                  select KeyValuePair.Create(id, PortfolioSize.Of(site, id))
                : Smaller.SelectMany(group => group.Portfolios);
        return parts.AggregateBy(part => part.Key, default(PortfolioSize), (sum, part) => sum.Plus(part.Value)).ToDictionary();
    }

    private Dictionary<string, DateTimeOffset> FindLastDepartures()
    {
        var moved = sites.Select(entry => entry.RiskState).Where(site => site.FormerPortfolios is not null);
        var ofOwnSites =
            from site in moved.Concat(unlisted)
            from portfolio in site.Portfolios.Concat(site.FormerPortfolios ?? [])
            select KeyValuePair.Create(portfolio, site.ChangedAt);
        return ofOwnSites
            .Concat(Smaller.SelectMany(group => group.LastDepartures))
            .GroupBy(departure => departure.Key, departure => departure.Value)
            .ToDictionary(times => times.Key, times => times.Max());
    }
}

/// <summary>A site's new state. Both states are null if the site does not exist.</summary>
/// <param name="Listed">The site, if reports include it.</param>
/// <param name="Unlisted">The site, if it is archived or removed.</param>
internal readonly record struct SiteChange(string Id, SiteEntry? Listed, SiteRiskState? Unlisted);

/// <param name="ChangedAt">When one of the sites last changed.</param>
internal readonly record struct PortfolioSize(int Sites, int Assets, DateTimeOffset ChangedAt, int UngaugedSites = 0)
{
    public static PortfolioSize Of(SiteRiskState site, string portfolio) =>
        new(Sites: 1, site.Assets.Count(asset => asset.IsIn(portfolio)), site.ChangedAt, site.IsUngauged() ? 1 : 0);

    public PortfolioSize Plus(PortfolioSize other) =>
        new(
            Sites + other.Sites,
            Assets + other.Assets,
            ChangedAt > other.ChangedAt ? ChangedAt : other.ChangedAt,
            UngaugedSites + other.UngaugedSites
        );
}
