using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;

namespace Freeboard.Contracts.Shards;

/// <summary>
/// Answers queries over many sites. It chooses one position of the log, asks every shard, and merges their answers. It is not
/// itself a grain. It runs in the gateway or, for other Orleans clients, inside the grain that implements
/// <see cref="IRegisterGrain"/>.
/// </summary>
internal sealed class ShardedPortfolioQueries(IGrainFactory grains) : IRegisterGrain
{
    private const int MaxScenarios = 12;

    public Task<long> Position() => ShardSet.AnyOf(grains).Position();

    public async Task<PortfolioView[]> Portfolios(DateTimeOffset? asOf) =>
        [.. (await (await ShardSet.AsOfAsync(grains, asOf)).PortfoliosAsync()).Select(part => part.View)];

    public async Task<Page<SiteSummary>> Sites(string? portfolio, PageRequest page, DateTimeOffset? asOf)
    {
        var shards = await ShardSet.AsOfAsync(grains, asOf);
        return await PageAsync(
            shards,
            portfolio,
            page,
            (shard, part) => shard.Sites(shards.Point, portfolio, part),
            site => site.Id
        );
    }

    public async Task<Page<SiteSummary>> ArchivedSitesAsync(string? portfolio, PageRequest page, DateTimeOffset? asOf)
    {
        // A portfolio whose sites are all archived is no longer listed, so it is not required to exist.
        var shards = await ShardSet.AsOfAsync(grains, asOf);
        return await PageAsync(
            shards,
            null,
            page,
            (shard, part) => shard.ArchivedSites(shards.Point, portfolio, part),
            site => site.Id
        );
    }

    public async Task<Page<AssetView>> Assets(string? portfolio, PageRequest page, DateTimeOffset? asOf)
    {
        var shards = await ShardSet.AsOfAsync(grains, asOf);
        return await PageAsync(
            shards,
            portfolio,
            page,
            (shard, part) => shard.Assets(shards.Point, portfolio, part),
            view => view.Asset.Id
        );
    }

    public async Task<AssetView> Asset(string id, DateTimeOffset? asOf)
    {
        var shards = await ShardSet.AsOfAsync(grains, asOf);
        return await (await HoldingAssetAsync(shards, id)).Asset(shards.Point, id);
    }

    public async Task<AssetRiskView> AssetRisk(string id, ReportQuery query, double? capacity)
    {
        var shards = await ShardSet.AsOfAsync(grains, query.AsOf);
        return await (await HoldingAssetAsync(shards, id)).AssetRisk(shards.Point, id, query, capacity);
    }

    public async Task<Report> Report(string portfolio, ReportQuery query, bool summary)
    {
        var report = await StartReportAsync(portfolio, query);
        return summary ? report.Summary : await report.WholeAsync();
    }

    /// <summary>For a caller that streams the report's lists.</summary>
    public async Task<ShardedReport> StartReportAsync(string portfolio, ReportQuery query) =>
        await ShardedReport.StartAsync(await ShardSet.AsOfAsync(grains, query.AsOf), portfolio, query, withSystems: true);

    public async Task<Comparison> Compare(string portfolio, ReportQuery query, string[] scenarios)
    {
        if (scenarios.Length is < 1 or > MaxScenarios)
        {
            throw RefusedException.Invalid("scenarios", $"scenarios must be from 1 to {MaxScenarios}, not {scenarios.Length}.");
        }

        var shards = await ShardSet.AsOfAsync(grains, query.AsOf);
        var paths = new List<ScenarioPath>();
        var heading = await shards.Any.Heading(shards.Point, portfolio, query with { Scenario = null }, withSystems: false);
        foreach (var asked in scenarios.Select(name => query with { Scenario = name }))
        {
            var report = (await ShardedReport.StartAsync(shards, portfolio, asked, withSystems: false)).Summary;
            var parts = await shards.GatherAsync(shard => shard.ByYear(shards.Point, portfolio, asked));
            List<YearTotal> years = [.. parts.GroupBy(part => part.Year).Select(Sum)];
            paths.Add(
                new ScenarioPath(report.Scenario, report.ScenarioVersion, report.Unassessed.Count, report.Warnings, years)
                {
                    ExpectedFailures = report.ExpectedFailures,
                    Losses = report.Losses,
                    OverTolerance = report.OverTolerance,
                }
            );
        }

        return new Comparison(portfolio, heading.From, heading.Years, paths)
        {
            DiscountRate = heading.DiscountRate,
            TolerableRisk = heading.TolerableRisk,
        };
    }

    public async Task<ChangeReport> Changes(string portfolio, ReportQuery query, DateTimeOffset since)
    {
        if (since > query.AsOf)
        {
            throw RefusedException.Invalid("since", "since must not be later than asOf.");
        }

        var before = (await ShardSet.AsOfAsync(grains, since)).Point;
        var shards = await ShardSet.AsOfAsync(grains, query.AsOf);
        var heading = await shards.Any.Heading(shards.Point, portfolio, query, withSystems: false);
        await shards.RequireAsync(portfolio);
        var changes = await shards.GatherAsync(shard => shard.Changes(before, shards.Point, portfolio, query));
        var moved = changes.OrderBy(asset => asset.Site, StringComparer.Ordinal).ToList();
        var parts = new ChangeParts(
            moved.Sum(asset => asset.Parts.Data),
            moved.Sum(asset => asset.Parts.Model),
            moved.Sum(asset => asset.Parts.Asset),
            moved.Sum(asset => asset.Parts.Scenario)
        )
        {
            Method = moved.Sum(asset => asset.Parts.Method),
        };
        return new ChangeReport(
            portfolio,
            heading.Scenario,
            heading.From,
            heading.Years,
            since,
            moved.Sum(asset => asset.Change),
            parts,
            [.. moved.OrderByDescending(asset => Math.Abs(asset.Change))]
        )
        {
            Warnings = [.. heading.UnfinishedImports.Select(import => import.Warning())],
        };
    }

    public async Task<CrossingPage> Crossings(string portfolio, string? after) =>
        await ShardedCrossings.ReadAsync(await ShardSet.AsOfAsync(grains, null), portfolio, after);

    public async Task<UpgradePlan> Plan(string portfolio, ReportQuery query, UpgradeRequest request)
    {
        var shards = await ShardSet.AsOfAsync(grains, query.AsOf);
        await shards.RequireAsync(portfolio);
        var plan = await shards.Any.Options(shards.Point, portfolio, query, request);
        var parts = await shards.AskAsync(shard =>
            shard.Needs(shards.Point, portfolio, query, request with { Options = null, Budget = null })
        );
        var needs = parts
            .SelectMany(part => part.Needs)
            .OrderByDescending(each => each.Need.FailureProbability)
            .ThenBy(each => each.Site, StringComparer.Ordinal)
            .ToList();

        // An option that the owner has costed takes the place of the one that a rule would give.
        var costedByHand = (request.Options ?? []).Select(option => option.Asset).ToHashSet();
        var others = needs.FindAll(each => !costedByHand.Contains(each.Need.Asset));
        List<UpgradeOption> costedByRule = [.. others.Select(each => each.Option).OfType<UpgradeOption>()];
        if (costedByRule.Count > 0)
        {
            var all = request with { Options = [.. request.Options ?? [], .. costedByRule] };
            plan = await shards.Any.Options(shards.Point, portfolio, query, all);
        }

        var leftOut = others
            .Where(each => each.WhyNoOption is not null)
            .CountBy(each => each.WhyNoOption!)
            .Select(why => $"No upgrade is offered for {why.Value:N0} of the assets that miss the target, because {why.Key}.");
        var report = await ShardedReport.StartAsync(shards, portfolio, query, withSystems: false);
        return plan with
        {
            Needs = needs.ConvertAll(each => each.Need),
            Unassessed = [.. parts.SelectMany(part => part.Unassessed).OrderBy(asset => asset.Site, StringComparer.Ordinal)],
            Warnings = [.. leftOut, .. report.Summary.Warnings],
        };
    }

    /// <remarks>
    /// Every site contributes to pooling, but only those that joined this portfolio first receive an estimate from it.
    /// </remarks>
    public async Task<PoolUpdate[]> Pool(string portfolio)
    {
        var shards = await ShardSet.AsOfAsync(grains, null);
        await shards.RequireAsync(portfolio);
        var members = await shards.GatherAsync(shard => shard.PoolMembers(shards.Point, portfolio));
        var sites = members.OrderBy(site => site.Member.Site, StringComparer.Ordinal).ToList();
        var estimates = await Task.Run(() => RegionalPooling.Estimate(sites.ConvertAll(site => site.Member)));
        return
        [
            .. sites
                .Zip(estimates, (site, estimate) => (Site: site, Estimate: estimate))
                .Where(each => each.Site.IsPooledHere && each.Site.Held != each.Estimate)
                .Select(each => new PoolUpdate(each.Site.Member.Site, each.Estimate, IsFirst: each.Site.Held is null)),
        ];
    }

    /// <summary>Hands each gauge of a portfolio its regional estimate, and then each ungauged site its model.</summary>
    /// <param name="onlyFirst">Leaves alone the sites that have an estimate already.</param>
    /// <returns>How many sites changed.</returns>
    public async Task<int> AdoptEstimatesAsync(string portfolio, Origin origin, bool onlyFirst)
    {
        var updates = Array.FindAll(await Pool(portfolio), update => update.IsFirst || !onlyFirst);
        var receipts = await FanOut.RunAsync(updates, update =>
            grains.GetGrain<ISiteGrain>(update.Site).Adopt(update.Estimate, portfolio, origin)
        );
        return receipts.Count(receipt => receipt.Events > 0)
            + await grains.GetGrain<ITransfersGrain>(0).Follow(portfolio, origin);
    }

    public async Task<RegionalEstimate?[]> PoolAhead(string portfolio, PoolMember[] pending)
    {
        var shards = await ShardSet.AsOfAsync(grains, null);
        var stored = (await shards.GatherAsync(shard => shard.PoolMembers(shards.Point, portfolio))).Select(site => site.Member);
        var estimates = await Task.Run(() => RegionalPooling.Estimate([.. pending.UnionBy(stored, member => member.Site)]));
        return estimates[..pending.Length];
    }

    public async Task<string[]> SitesUsing(string covariate)
    {
        var shards = await ShardSet.AsOfAsync(grains, null);
        return [.. (await shards.GatherAsync(shard => shard.SitesUsing(shards.Point, covariate))).Order(StringComparer.Ordinal)];
    }

    private static async Task<IShardGrain> HoldingAssetAsync(ShardSet shards, string id) =>
        (await shards.LocateAsync([id])).TryGetValue(id, out var site)
            ? shards.Holding(site)
            : throw RefusedException.NotFound("asset", $"There is no asset '{id}'.");

    private static async Task<Page<T>> PageAsync<T>(
        ShardSet shards,
        string? portfolio,
        PageRequest page,
        Func<IShardGrain, PageRequest, Task<Page<T>>> read,
        Func<T, string> idOf
    )
    {
        if (page.Limit is < 1 or > PageRequest.MaximumLimit)
        {
            throw RefusedException.Invalid("limit", $"limit must be from 1 to {PageRequest.MaximumLimit}, not {page.Limit}.");
        }

        // A little over a shard's even share, so that few shards have to be asked twice.
        var share = page with { Limit = (page.Limit / (ShardMap.Count - 2)) + 10 };
        var items = await shards.MergeAsync(share, read, idOf).Take(page.Limit + 1).ToListAsync();
        if (items.Count == 0 && portfolio is not null)
        {
            await shards.RequireAsync(portfolio);
        }

        return items.Count <= page.Limit ? new(items, null) : new(items[..page.Limit], idOf(items[page.Limit - 1]));
    }

    private static YearTotal Sum(IGrouping<int, YearTotal> parts)
    {
        var losses = parts
            .SelectMany(part => part.ExpectedLoss)
            .GroupBy(loss => loss.Currency, (currency, same) => new Amount(currency, same.Sum(loss => loss.Value)));
        return new YearTotal(
            parts.Key,
            parts.Sum(part => part.ExpectedFailures),
            parts.Sum(part => part.CumulativeFailures),
            [.. losses.OrderBy(loss => loss.Currency, StringComparer.Ordinal)]
        );
    }
}
