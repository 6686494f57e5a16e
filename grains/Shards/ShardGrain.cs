using System.Globalization;
using System.Runtime.InteropServices;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Alerts;
using Freeboard.Grains.Jobs;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Ungauged;
using Orleans.Concurrency;

namespace Freeboard.Grains.Shards;

/// <summary>
/// Holds one shard's sites in memory and answers queries about them. The computations are pure functions elsewhere.
/// </summary>
[GrainType("shard")]
[Reentrant]
[KeepAlive]
[ShardPlacement]
internal sealed class ShardGrain(
    PortfolioIndex portfolioIndex,
    ShardLoader loader,
    EventLog log,
    IClusterMembershipService membership,
    ILocalSiloDetails silo
) : Grain, IShardGrain, IShardTablesGrain, IDisposable
{
    private static readonly TimeSpan BalanceInterval = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource leaving = new();

    private int Number => (int)this.GetPrimaryKeyLong();

    private ShardStates States => field ??= new ShardStates(Number, loader, log, leaving.Token);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        this.RegisterGrainTimer(LeaveIfMisplacedAsync, new GrainTimerCreationOptions(BalanceInterval, BalanceInterval));
        return Task.CompletedTask;
    }

    public void Dispose() => leaving.Dispose();

    public async Task<long> Position() => (await log.HeadAsync()).Position;

    public Task<LogPoint> ChoosePoint(DateTimeOffset? asOf) => portfolioIndex.PointAsync(asOf);

    public async Task<ReportHeading> Heading(LogPoint point, string portfolio, ReportQuery query, bool withSystems)
    {
        var catalog = await portfolioIndex.CatalogAtAsync(point);
        var reportRequest = ReportRequest.Of(portfolio, query, catalog, point.Year);
        var scenario = reportRequest.Scenario.Definition;
        IReadOnlyList<SystemRisk> systemRisks =
            withSystems && catalog.SettingsOf(portfolio).Systems is [_, ..] systems
                ? await AssessAsync(systems, point, reportRequest)
                : [];
        return new ReportHeading(
            Scenario: scenario.Name,
            ScenarioVersion: scenario.Version,
            IsStationary: scenario.Base == BaseScenario.Stationary,
            Adjustments: scenario.Adjustments.Count,
            From: reportRequest.From,
            Years: reportRequest.Years,
            DiscountRate: reportRequest.DiscountRate,
            TolerableRisk: reportRequest.TolerableRisk,
            ChangedAt: catalog.ChangedAt,
            Systems: systemRisks,
            UnfinishedImports: catalog.Imports.Unfinished.FindAll(import => import.Touches(portfolio))
        );
    }

    public async Task<UpgradePlan> Options(LogPoint point, string portfolio, ReportQuery query, UpgradeRequest request)
    {
        var state = await portfolioIndex.AroundAssetsAsync(point, (request.Options ?? []).Select(option => option?.Asset));
        var reportRequest = ReportRequest.Of(portfolio, query, state.Catalog, point.Year);
        return await Workers.Queries.RunAsync(() => UpgradePlanner.ChooseOptions(state, reportRequest, request));
    }

    public async Task<PortfolioPart[]> Portfolios(LogPoint point) => PortfolioLists.Portfolios(await StateAtAsync(point));

    public Task<Page<SiteSummary>> Sites(LogPoint point, string? portfolio, PageRequest page) =>
        AnswerAsync(point, state => PortfolioLists.Sites(state, portfolio, page, point.Year));

    public Task<Page<SiteSummary>> ArchivedSites(LogPoint point, string? portfolio, PageRequest page) =>
        AnswerAsync(point, state => PortfolioLists.ArchivedSites(state, portfolio, page, point.Year));

    public Task<SiteSummary[]> SitesLike(LogPoint point, string[] ids, string? portfolio) =>
        AnswerAsync(point, state => PortfolioLists.SitesLike(state, ids, portfolio, point.Year));

    public Task<Page<AssetView>> Assets(LogPoint point, string? portfolio, PageRequest page) =>
        AnswerAsync(point, state => PortfolioLists.Assets(state, portfolio, page, point.Year));

    public async Task<AssetPlace[]> Locate(LogPoint point, string[] assets)
    {
        var state = await States.AtAsync(point);
        return
        [
            .. from id in assets
            let found = state.FindAsset(id)
            where found is not null
            select new AssetPlace(id, found.Value.Site.Id, found.Value.Asset.Asset.Portfolios ?? []),
        ];
    }

    public Task<AssetView> Asset(LogPoint point, string id) =>
        AnswerAsync(point, state => PortfolioLists.Asset(state, id, point.Year));

    public Task<AssetRiskView> AssetRisk(LogPoint point, string id, ReportQuery query, double? capacity) =>
        AnswerAsync(point, "", query, (state, reportRequest) => AssetDetail.Of(state, reportRequest, id, capacity));

    public async Task<ReportPart> Totals(LogPoint point, string portfolio, ReportQuery query)
    {
        var state = await StateAtAsync(point);
        var reportRequest = ReportRequest.Of(portfolio, query, state.Catalog, point.Year);
        var totals = state.Groups.KnownTotals(reportRequest)
            ?? await Workers.Queries.RunAsync(() => state.Groups.Totals(reportRequest));
        var lastDeparture = state.Groups.LastDepartures.GetValueOrDefault(portfolio);
        return lastDeparture > totals.ChangedAt ? totals with { ChangedAt = lastDeparture } : totals;
    }

    /// <remarks>The cursor counts the rows read so far. An id would not do, because two assets can share one.</remarks>
    public Task<Page<AssetRisk>> Lines(LogPoint point, string portfolio, ReportQuery query, PageRequest page) =>
        AnswerAsync(point, portfolio, query, (state, reportRequest) =>
        {
            var read = page.After is null ? 0 : (int)Paging.Numbers(page.After, count: 1)[0];
            var rest = state.Groups.Lines(reportRequest).Skip(read);
            return Paging.Take(rest, page, _ => (read + page.Limit).ToString(CultureInfo.InvariantCulture));
        });

    public Task<byte[]> AssetIdHashes(LogPoint point, string portfolio) =>
        AnswerAsync(point, state =>
            MemoryMarshal.AsBytes(SiteTotals.AssetIdHashes(state.MembersOf(portfolio), portfolio).ToArray().AsSpan()).ToArray()
        );

    public Task<Page<SiteUsed>> SitesUsed(LogPoint point, string portfolio, PageRequest page) =>
        AnswerAsync(point, state => PortfolioLists.SitesUsed(state, portfolio, page));

    public Task<YearTotal[]> ByYear(LogPoint point, string portfolio, ReportQuery query) =>
        AnswerAsync(point, portfolio, query, (state, reportRequest) => state.Groups.ByYear(reportRequest));

    public async Task<AssetChange[]> Changes(LogPoint before, LogPoint after, string portfolio, ReportQuery query)
    {
        var (earlier, later) = (await StateAtAsync(before), await StateAtAsync(after));
        var reportRequest = ReportRequest.Of(portfolio, query, later.Catalog, after.Year);
        return await Task.Run(new RiskChanges(earlier, later, reportRequest, log).FindAsync);
    }

    public async Task<PlacedCrossing[]> Crossings(LogPoint point, string portfolio, long from, long upTo)
    {
        var state = await StateAtAsync(point);
        return await Task.Run(() => CrossingFeed.ReadAsync(log, state, portfolio, from, upTo));
    }

    public Task<NeedsPart> Needs(LogPoint point, string portfolio, ReportQuery query, UpgradeRequest request) =>
        AnswerAsync(point, portfolio, query, (state, reportRequest) =>
            UpgradePlanner.Needs([.. state.MembersOf(portfolio)], reportRequest, request)
        );

    public Task<PoolCandidate[]> PoolMembers(LogPoint point, string portfolio) =>
        AnswerAsync(point, state => PortfolioLists.PoolMembers(state, portfolio));

    public Task<string[]> SitesUsing(LogPoint point, string covariate) =>
        AnswerAsync(point, state => PortfolioLists.SitesUsing(state, covariate));

    public async Task<SiteRiskState[]> RiskStates(LogPoint point, string[] sites)
    {
        var state = await States.AtAsync(point);
        return [.. sites.Select(state.RiskStateOf).Where(site => site.Exists || site.IsRemoved)];
    }

    public Task<SiteMembership[]> EverIn(LogPoint point, string[] portfolios) =>
        AnswerAsync(point, state =>
            state.AllSites.Where(site => portfolios.Any(site.HasBeenIn)).Select(PortfolioLists.Membership).ToArray()
        );

    public async Task<SiteMembership[]> Memberships(LogPoint point, string[] sites) =>
        Array.ConvertAll(await RiskStates(point, sites), PortfolioLists.Membership);

    public async Task<PortfolioFindings> Findings(LogPoint before, LogPoint after, string portfolio, string[] wereOver)
    {
        var (earlier, later) = (await States.AtAsync(before), await StateAtAsync(after));
        var reportRequest = ReportRequest.Of(portfolio, new ReportQuery { Years = 1 }, later.Catalog, after.Year);
        return await Task.Run(() => AlertFindings.FindAsync(earlier, later, reportRequest, wereOver, log));
    }

    public Task<Gauge[]> Gauges(LogPoint point, string portfolio) =>
        AnswerAsync(point, state => state.MembersOf(portfolio).Select(site => site.Gauge).OfType<Gauge>().ToArray());

    public Task<UngaugedSite[]> UngaugedSites(LogPoint point, string portfolio) =>
        AnswerAsync(point, state =>
            state.MembersOf(portfolio).Select(site => site.RiskState.AsUngauged(portfolio)).OfType<UngaugedSite>().ToArray()
        );

    public Task<PortfolioActivity[]> Activity(LogPoint point) =>
        AnswerAsync(point, state =>
            state
                .Groups.Portfolios.Select(each => new PortfolioActivity(each.Key, each.Value.UngaugedSites, each.Value.ChangedAt))
                .ToArray()
        );

    public Task<LocatedSite[]> LocatedSites(LogPoint point, string portfolio) =>
        AnswerAsync(point, state =>
            state.MembersOf(portfolio).Select(site => LocatedSite.Of(site.RiskState)).OfType<LocatedSite>().ToArray()
        );

    public Task<Page<SiteInput>> SiteInputs(LogPoint point, string portfolio, ReportQuery query, PageRequest page) =>
        AnswerAsync(point, portfolio, query, (state, reportRequest) =>
        {
            var sites = Paging.Take(PortfolioLists.After(state, portfolio, page), page, site => site.Id);
            var tables = Workers.Map(sites.Items, site => SiteInput.Of(state.Sites[site.Id], reportRequest));
            return new Page<SiteInput>(Array.FindAll(tables, table => table.Assets.Count > 0), sites.Next);
        });

    /// <summary>Assesses systems of assets. Their members may be on any shard, so their sites are fetched first.</summary>
    private async Task<List<SystemRisk>> AssessAsync(
        IReadOnlyList<AssetSystem> systems,
        LogPoint point,
        ReportRequest reportRequest
    )
    {
        var state = await portfolioIndex.AroundAssetsAsync(point, systems.SelectMany(system => system.Assets));
        return await Workers.Queries.RunAsync(() =>
            systems.Select(system => SystemRisks.Of(system, state, reportRequest)).ToList()
        );
    }

    private async Task<PortfolioIndexState> StateAtAsync(LogPoint point)
    {
        var catalog = portfolioIndex.CatalogAtAsync(point);
        return await States.AtAsync(point) with { Catalog = await catalog };
    }

    private async Task<T> AnswerAsync<T>(LogPoint point, Func<PortfolioIndexState, T> answer)
    {
        var state = await StateAtAsync(point);
        return await Workers.Queries.RunAsync(() => answer(state));
    }

    private Task<T> AnswerAsync<T>(
        LogPoint point,
        string portfolio,
        ReportQuery query,
        Func<PortfolioIndexState, ReportRequest, T> answer
    ) => AnswerAsync(point, state => answer(state, ReportRequest.Of(portfolio, query, state.Catalog, point.Year)));

    /// <summary>
    /// After a silo joins or leaves, this shard may belong on another silo. Deactivate it, and its next call loads it there.
    /// </summary>
    private Task LeaveIfMisplacedAsync(CancellationToken cancellation)
    {
        var active = membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).ToList();
        if (
            active.Count > 0
            && !ShardPlacement.SiloFor(Number, active.ConvertAll(member => member.SiloAddress)).Equals(silo.SiloAddress)
        )
        {
            // Deactivation waits for running calls, and holds back new ones meanwhile. So stop a load that is under way.
            DeactivateOnIdle();
            return leaving.CancelAsync();
        }

        return Task.CompletedTask;
    }
}
