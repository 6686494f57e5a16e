using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Jobs;

/// <summary>Builds a job's model once on each silo, and lets go of it soon after its last use.</summary>
public sealed class SimulationModels(Register register, SiteStore store, JobParts parts)
{
    private const string DependencePart = "dependence";
    private const int SitesAtOnce = 64;

    private static readonly TimeSpan Lingers = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, (Task<SimulationModel> Model, int Users)> inUse = [];

    internal async Task<T> UseAsync<T>(SimulationOrder order, Func<SimulationModel, T> work, CancellationToken cancellation)
    {
        Task<SimulationModel> building;
        lock (inUse)
        {
            (building, var users) = inUse.GetValueOrDefault(order.Job);
            building = building is null or { IsFaulted: true }
                ? Task.Run(() => BuildAsync(order), CancellationToken.None)
                : building;
            inUse[order.Job] = (building, users + 1);
        }

        try
        {
            var model = await building.WaitAsync(cancellation);
            return await Workers.Jobs.RunAsync(() => work(model), cancellation);
        }
        finally
        {
            _ = ReleaseLaterAsync(order.Job);
        }
    }

    private async Task ReleaseLaterAsync(string job)
    {
        await Task.Delay(Lingers).ConfigureAwait(false);
        lock (inUse)
        {
            inUse.Remove(job, out var entry);
            if (entry.Users > 1)
            {
                inUse[job] = (entry.Model, entry.Users - 1);
            }
        }
    }

    private async Task<SimulationModel> BuildAsync(SimulationOrder order)
    {
        var state = await register.AsOfAsync(order.Requested.DataAsOf);
        var estimate = await parts.FindAsync<Estimate>(order.Job, DependencePart);
        if (estimate is null)
        {
            estimate = new Estimate(await EstimateDependenceAsync(state.SitesOf(order.Requested.Portfolio)));
            await parts.SaveAsync(order.Job, DependencePart, estimate);
        }

        return await Workers.Jobs.RunAsync(() => new SimulationModel(order, state, estimate.Fit));
    }

    private async Task<DependenceFit?> EstimateDependenceAsync(List<SiteEntry> sites)
    {
        var records = new List<LocatedRecord>();
        var located = sites.FindAll(site =>
            SimulationModel.PositionOf(site) is not null && site.Standing.Fit?.N >= DependenceEstimator.FewestCommonYears
        );
        foreach (var some in DependenceEstimator.Sample(located).Chunk(SitesAtOnce))
        {
            records.AddRange(await Task.WhenAll(some.Select(RecordAsync)));
        }

        return await Workers.Jobs.RunAsync(() => DependenceEstimator.Estimate(records));
    }

    private async Task<LocatedRecord> RecordAsync(SiteEntry entry)
    {
        var site = entry.Standing;
        var state = await store.ReplayAsync(site.Id, stored => stored.Version <= site.Version);
        var specification = site.Specification ?? ModelSpecification.Automatic;
        var extremes = state
            .RecordOrEmpty()
            .AnnualExtremes(specification)
            .Select(extreme => specification.Minima ? new YearValue(extreme.Year, -extreme.Value) : extreme);
        return new LocatedRecord(SimulationModel.PositionOf(entry)!.Value, [.. extremes], site.Fit!.HasTrend);
    }

    private sealed record Estimate(DependenceFit? Fit);
}
