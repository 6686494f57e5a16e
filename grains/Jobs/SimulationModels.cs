using Freeboard.Contracts;
using Freeboard.Contracts.Shards;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Shards;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Jobs;

/// <summary>Builds a job's model once on each silo, and frees it shortly after its last use.</summary>
public sealed class SimulationModels(PortfolioIndex portfolioIndex, IGrainFactory grains, SiteStore store, JobParts parts)
{
    private const string DependencePart = "dependence";
    private const int SitesAtOnce = 64;
    private const int TablesPerPage = 1_000;

    private static readonly TimeSpan KeepAliveTime = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, (Task<SimulationModel> Model, int Users)> inUse = [];

    internal async Task<T> UseAsync<T>(SimulationJob job, Func<SimulationModel, T> work, CancellationToken cancellation)
    {
        Task<SimulationModel> building;
        lock (inUse)
        {
            (building, var users) = inUse.GetValueOrDefault(job.Id);
            building = building is null or { IsFaulted: true }
                ? Task.Run(() => BuildAsync(job), CancellationToken.None)
                : building;
            inUse[job.Id] = (building, users + 1);
        }

        try
        {
            var model = await building.WaitAsync(cancellation);
            return await Workers.Jobs.RunAsync(() => work(model), cancellation);
        }
        finally
        {
            _ = ReleaseLaterAsync(job.Id);
        }
    }

    private async Task ReleaseLaterAsync(string job)
    {
        await Task.Delay(KeepAliveTime).ConfigureAwait(false);
        lock (inUse)
        {
            inUse.Remove(job, out var entry);
            if (entry.Users > 1)
            {
                inUse[job] = (entry.Model, entry.Users - 1);
            }
        }
    }

    private async Task<SimulationModel> BuildAsync(SimulationJob job)
    {
        var point = await portfolioIndex.PointAsync(job.Requested.DataAsOf);
        var portfolio = job.Requested.Portfolio;
        var tables = AskShardsAsync(shard => TablesAsync(shard, point, job), site => site.Id);
        var estimate = await parts.FindAsync<Estimate>(job.Id, DependencePart);
        if (estimate is null)
        {
            var located = await AskShardsAsync<LocatedSite>(
                async shard => await shard.LocatedSites(point, portfolio),
                site => site.Id
            );
            estimate = new Estimate(await EstimateDependenceAsync(located));
            await parts.SaveAsync(job.Id, DependencePart, estimate);
        }

        var (sites, settings) = (await tables, (await portfolioIndex.CatalogAtAsync(point)).SettingsOf(portfolio));
        return await Workers.Jobs.RunAsync(() => new SimulationModel(job, sites, settings.Systems ?? [], estimate.Fit));
    }

    /// <returns>The sites of all shards, in order of id.</returns>
    private async Task<List<T>> AskShardsAsync<T>(Func<IShardTablesGrain, Task<IEnumerable<T>>> ask, Func<T, string> idOf)
    {
        var answers = await Task.WhenAll(
            Enumerable.Range(0, ShardMap.Count).Select(shard => ask(grains.GetGrain<IShardTablesGrain>(shard)))
        );
        return [.. answers.SelectMany(sites => sites).OrderBy(idOf, StringComparer.Ordinal)];
    }

    private static async Task<IEnumerable<SiteInput>> TablesAsync(IShardTablesGrain shard, LogPoint point, SimulationJob job)
    {
        var tables = new List<SiteInput>();
        string? after = null;
        do
        {
            var page = await shard.SiteInputs(
                point,
                job.Requested.Portfolio,
                job.Query,
                new PageRequest(after, TablesPerPage)
            );
            tables.AddRange(page.Items);
            after = page.Next;
        } while (after is not null);
        return tables;
    }

    private async Task<DependenceFit?> EstimateDependenceAsync(List<LocatedSite> sites)
    {
        var records = new List<LocatedRecord>();
        foreach (var some in DependenceEstimator.Sample(sites).Chunk(SitesAtOnce))
        {
            records.AddRange(await Task.WhenAll(some.Select(RecordAsync)));
        }

        return await Workers.Jobs.RunAsync(() => DependenceEstimator.Estimate(records));
    }

    private async Task<LocatedRecord> RecordAsync(LocatedSite site)
    {
        var state = await store.ReplayAsync(site.Id, stored => stored.Version <= site.Version);
        var specification = state.RiskState.Specification ?? ModelSpecification.Automatic;
        var extremes = state
            .RecordOrEmpty()
            .AnnualExtremes(specification)
            .Select(extreme => specification.Minima ? new YearValue(extreme.Year, -extreme.Value) : extreme);
        return new LocatedRecord(site.Position, [.. extremes], state.RiskState.Fit!.HasTrend);
    }

    private sealed record Estimate(DependenceFit? Fit);
}
