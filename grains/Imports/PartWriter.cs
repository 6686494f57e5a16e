using Freeboard.Contracts;
using Freeboard.Contracts.Edits;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;

namespace Freeboard.Grains.Imports;

/// <summary>
/// Writes the parts of one import to their sites. Writing a part twice is harmless, because sites store only what differs.
/// </summary>
internal sealed class PartWriter(IGrainFactory grains, ImportStarted import)
{
    private readonly Origin origin = new(import.By!, import.Reason) { Edit = import.Import, Portfolios = import.LimitedTo };

    /// <summary>
    /// The sites that refused rows because another writer changed them after the dry run. They get no further rows or assets.
    /// Otherwise a record could have a gap, or a capacity could be derived from half a record.
    /// </summary>
    public SortedSet<string> RefusedSites { get; } = new(StringComparer.Ordinal);

    public async Task<PartOutcome> WriteAsync(ImportPart part, CancellationToken cancellation)
    {
        if (import.Undoes is { } undone)
        {
            return await UndoAsync(undone.Id, part, cancellation);
        }

        List<SiteRows> rows = [.. part.Sites.Where(each => !RefusedSites.Contains(each.Site))];
        var ofSites = Summarise(await FanOut.RunAsync(rows, StoreAsync, cancellation: cancellation));

        // Sites may now have enough neighbours to pool with. Pool before adding assets, so that assumed capacities come from the
        // pooled fits.
        var pooled = part.Pools
            ? await new ShardedPortfolioQueries(grains).AdoptEstimatesAsync(import.Portfolio, origin, onlyFirst: true)
            : 0;
        List<SiteAssets> assets = [.. part.Assets.Where(each => !RefusedSites.Contains(each.Site))];
        var ofAssets = Summarise(await FanOut.RunAsync(assets, PutAsync, cancellation: cancellation));
        return new PartOutcome(ofSites.Events + pooled + ofAssets.Events, [.. ofSites.Sites, .. ofAssets.Sites]);
    }

    /// <summary>
    /// A record that spans several parts is stored without a fit until its last part. Call this if that part will never be
    /// stored. Otherwise the site's risk would silently ignore the earlier rows.
    /// </summary>
    public static async Task FitStoredRowsAsync(IGrainFactory grains, string site, Origin origin)
    {
        try
        {
            await grains.GetGrain<ISiteGrain>(site).FollowCovariates(origin);
        }
        catch (RefusedException refusal) when (refusal.Kind != Refusal.Unavailable)
        {
            // None of the site's rows were stored, or it has been archived since.
        }
    }

    private async Task<PartOutcome> UndoAsync(string edit, ImportPart part, CancellationToken cancellation)
    {
        var sites = await FanOut.RunAsync(
            part.UndoneSites,
            async site => Answer(site, await grains.GetGrain<ISiteEditGrain>(site).Undo(edit, dryRun: false, origin)),
            cancellation: cancellation
        );
        if (!part.EndsUndo)
        {
            return Summarise(sites);
        }

        var catalog = await grains.GetGrain<ICatalogEditGrain>(0).Undo(edit, dryRun: false, origin);
        await FollowAsync(catalog.RestoredCovariates);
        return Summarise([.. sites, Answer("the scenarios and settings", catalog)]);

        static (int, SiteOutcome) Answer(string site, UndoOutcome outcome)
        {
            RowProblem[] problems = outcome.Dependents.Count == 0 ? [] : [new(-1, "edit", "It was changed meanwhile.", true)];
            return (outcome.Events, new SiteOutcome(site, IsOfAssets: false, problems, [], FitFailure: null));
        }
    }

    /// <summary>
    /// Brings up to date the sites that follow a restored covariate, or that borrow floods from a changed gauge.
    /// </summary>
    private async Task FollowAsync(IReadOnlyList<string> covariates)
    {
        foreach (var covariate in covariates)
        {
            var sites = await new ShardedPortfolioQueries(grains).SitesUsing(covariate);
            await FanOut.RunAsync(sites, site => grains.GetGrain<ISiteGrain>(site).FollowCovariates(origin));
        }

        foreach (var portfolio in import.OtherPortfolios.Prepend(import.Portfolio))
        {
            await grains.GetGrain<ITransfersGrain>(0).Follow(portfolio, origin);
        }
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
            await FitStoredRowsAsync(grains, rows.Site, origin);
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
