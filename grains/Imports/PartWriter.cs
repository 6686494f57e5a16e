using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;

namespace Freeboard.Grains.Imports;

/// <summary>
/// Hands the parts of one import to their sites. A part may be written twice, because sites add only what differs.
/// </summary>
internal sealed class PartWriter(IGrainFactory grains, ImportStarted import)
{
    private readonly Origin origin = new(import.By!, import.Reason);

    public async Task<PartOutcome> WriteAsync(ImportPart part, CancellationToken cancellation)
    {
        var ofSites = await FanOut.RunAsync(part.Sites, StoreAsync, cancellation: cancellation);

        // Stored sites may now have enough neighbours. Assets come after, so that pooled fits fix their levels.
        var pooled = part.Pools
            ? await new ShardedRegister(grains).AdoptEstimatesAsync(import.Portfolio, origin, onlyFirst: true)
            : 0;
        var ofAssets = await FanOut.RunAsync(part.Assets, PutAsync, cancellation: cancellation);

        var all = ofSites.Concat(ofAssets).ToList();
        var notable = all.Select(each => each.Outcome)
            .Where(site => site is not { Problems: [], Warnings: [], FitFailure: null });
        return new PartOutcome(pooled + all.Sum(each => each.Events), [.. notable]);
    }

    private async Task<(int Events, SiteOutcome Outcome)> StoreAsync(SiteRows rows)
    {
        var outcome = await SiteRefusals.AsProblemAsync(() => grains.GetGrain<ISiteImportGrain>(rows.Site).Store(rows, origin));
        if (rows is { IsLast: true, FirstRow: > 0 } && outcome.Problems.Count > 0)
        {
            // The earlier rows were stored, and are still waiting for their fit.
            await grains.GetGrain<ISiteGrain>(rows.Site).FollowCovariates(origin);
        }

        var problems = outcome.Problems.Select(problem =>
            problem.Index < 0 ? problem : problem with { Index = rows.FirstRow + problem.Index }
        );
        var fitFailure = rows.IsLast ? outcome.FitFailure : null;
        return (outcome.Events, new SiteOutcome(rows.Site, IsOfAssets: false, [.. problems], outcome.Warnings, fitFailure));
    }

    private async Task<(int Events, SiteOutcome Outcome)> PutAsync(SiteAssets assets)
    {
        var outcome = await SiteRefusals.AsProblemAsync(() =>
            grains.GetGrain<ISiteGrain>(assets.Site).PutAssets(assets.Command, origin)
        );
        return (
            outcome.Events,
            new SiteOutcome(assets.Site, IsOfAssets: true, outcome.Problems, outcome.Warnings, FitFailure: null)
        );
    }
}
