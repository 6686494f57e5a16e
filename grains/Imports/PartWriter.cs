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

    /// <summary>
    /// Sites that refused rows, because another writer changed them after the trial. They get no later rows and no assets,
    /// so that no record has a hole and no capacity is derived from half a record.
    /// </summary>
    public SortedSet<string> RefusedSites { get; } = new(StringComparer.Ordinal);

    public async Task<PartOutcome> WriteAsync(ImportPart part, CancellationToken cancellation)
    {
        List<SiteRows> rows = [.. part.Sites.Where(each => !RefusedSites.Contains(each.Site))];
        var ofSites = Summarise(await FanOut.RunAsync(rows, StoreAsync, cancellation: cancellation));

        // Stored sites may now have enough neighbours. Assets come after, so that pooled fits fix their levels.
        var pooled = part.Pools
            ? await new ShardedRegister(grains).AdoptEstimatesAsync(import.Portfolio, origin, onlyFirst: true)
            : 0;
        List<SiteAssets> assets = [.. part.Assets.Where(each => !RefusedSites.Contains(each.Site))];
        var ofAssets = Summarise(await FanOut.RunAsync(assets, PutAsync, cancellation: cancellation));
        return new PartOutcome(ofSites.Events + pooled + ofAssets.Events, [.. ofSites.Sites, .. ofAssets.Sites]);
    }

    private PartOutcome Summarise((int Events, SiteOutcome Outcome)[] answers)
    {
        var sites = answers
            .Select(answer => answer.Outcome)
            .Where(site => site is not { Problems: [], Warnings: [], FitFailure: null });
        var outcome = new PartOutcome(answers.Sum(answer => answer.Events), [.. sites]);
        RefusedSites.UnionWith(outcome.RefusedSites());
        return outcome;
    }

    private async Task<(int Events, SiteOutcome Outcome)> StoreAsync(SiteRows rows)
    {
        var outcome = await SiteRefusals.AsProblemAsync(() => grains.GetGrain<ISiteImportGrain>(rows.Site).Store(rows, origin));
        if (rows.FirstRow > 0 && outcome.Problems.Count > 0)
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
