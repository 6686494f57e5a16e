using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Simulations;

namespace Freeboard.Gateway.Imports;

/// <summary>
/// Imports files. It checks every row in a dry run. If none is refused, it stores what differs through a job, and waits for it.
/// </summary>
/// <param name="progress">Receives the fraction of the work that is done.</param>
internal sealed class Importer(IGrainFactory grains, string id, Origin origin, ImportRequest request, Action<double> progress)
{
    /// <summary>Roughly the fraction of an import's time that the dry run takes.</summary>
    private const double DryRunShare = 0.3;

    public async Task<ImportResult> RunAsync(IReadOnlyList<NamedFile> files)
    {
        await (await ShardSet.AsOfAsync(grains, null)).RefuseIfArchivedAsync(request.Portfolio);
        files = await FileIds.ResolveAsync(grains, files);
        var plan = await ImportPlan.MakeAsync(grains, files, request);
        var result = Outline(files, plan);
        var covariates = new CovariateImport(grains, origin, request);
        await covariates.CheckAsync(files, result);
        var scenarios = new ScenarioImport(grains, origin, request);
        await scenarios.CheckAsync(files, result);
        var dryRun = new ImportDryRun(grains, id, origin, request, share =>
            progress(request.DryRun ? share : DryRunShare * share)
        );
        await dryRun.RunAsync(plan, result);
        if (request.DryRun || result.Problems.Count > 0)
        {
            return result.InOrder();
        }

        await covariates.StoreAsync();
        await scenarios.StoreAsync();
        var pools = plan.Batches.Any(batch => batch.HasSiteData);

        // Repeating an unfinished import starts a job even if nothing is new, because that clears the reports' warning.
        var changesCatalog = result.Covariates + result.Scenarios is not { Added: 0, Changed: 0 };
        if (dryRun is { ChangedSites: [], ChangedAssets: [] } && !changesCatalog && !plan.RepeatsUnfinishedImport)
        {
            result.Events += pools ? (await grains.PoolAsync(request.Portfolio, origin, onlyFirst: true)).Sites : 0;
            return (result with { DryRun = false }).InOrder();
        }

        await StartAsync(files, dryRun, pools);
        foreach (var part in await AwaitAsync())
        {
            result.Include(part, plan);
        }

        await UpdateUnfittedAsync(result.Unfitted);
        return (result with { Id = id, DryRun = false }).InOrder();
    }

    /// <summary>
    /// Checks the unfitted sites again. One with a short record may have received a transferred model later in the import.
    /// </summary>
    private async Task UpdateUnfittedAsync(List<SiteReason> unfitted)
    {
        if (unfitted.Count == 0)
        {
            return;
        }

        string[] ids = [.. unfitted.Select(site => site.Site).Distinct()];
        var shards = await ShardSet.AsOfAsync(grains, null);
        var sites = (await shards.GatherAsync(shard => shard.SitesLike(shards.Point, ids, null))).ToDictionary(site => site.Id);
        unfitted.Clear();
        unfitted.AddRange(
            from site in ids
            let failure = sites.GetValueOrDefault(site)?.FitFailure
            where failure is not null
            select new SiteReason(site, failure)
        );
    }

    private ImportResult Outline(IReadOnlyList<NamedFile> files, ImportPlan plan) =>
        new()
        {
            Portfolio = request.Portfolio,
            DryRun = true,
            Files = [.. files.Select(file => file.ToImported())],
            Problems = [.. plan.Problems],
            Links = plan.Links,
            Warnings =
            [
                .. files.SelectMany(file => file.Contents.Warnings, (file, warning) => $"{file.Name}: {warning}"),
                .. plan.Warnings,
            ],
            Skipped = [.. files.SelectMany(file => SkippedLines.ByReason(file.Name, file.Contents.Skipped))],
        };

    private async Task StartAsync(IReadOnlyList<NamedFile> files, ImportDryRun dryRun, bool pools)
    {
        // Compute the regional estimates before storing anything, so that each site is fitted only once.
        var estimates = pools ? await grains.PortfolioIndex().PoolAhead(request.Portfolio, [.. dryRun.Members]) : [];
        var regional = dryRun.Members.Select(member => member.Site).Zip(estimates).ToDictionary();
        var parts = ImportPartition.Of(
            dryRun.ChangedSites.SelectMany(batch => batch.ToRows(request, regional.GetValueOrDefault(batch.Id))),
            dryRun.ChangedAssets.Select(batch => batch.ToAssets(request)),
            pools
        );
        var (job, count) = (grains.Import(id), 0);
        await Parallel.ForEachAsync(parts.Index(), new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (part, _) =>
        {
            await job.Stage(part.Index, part.Item);
            Interlocked.Increment(ref count);
        });

        string[] names = [.. files.Select(file => file.Name)];
        var started = new ImportStarted(id, request.Portfolio, names, count, TimeProvider.System.GetUtcNow())
        {
            OtherPortfolios = [.. PortfoliosChangedBy(dryRun).Except([request.Portfolio])],
            LimitedTo = origin.Portfolios,
        };
        await job.Start(started, origin);
    }

    /// <summary>The portfolios of every site and asset that changes. Their reports warn until the import has finished.</summary>
    private static IEnumerable<string> PortfoliosChangedBy(ImportDryRun dryRun)
    {
        var ofSites = dryRun.ChangedSites.Concat(dryRun.ChangedAssets).SelectMany(batch => batch.StoredPortfolios);
        var assets = dryRun.ChangedAssets.SelectMany(batch => batch.Assets);
        return ofSites.Concat(assets.SelectMany(asset => asset.Item.Portfolios ?? []));
    }

    private async Task<PartOutcome[]> AwaitAsync()
    {
        try
        {
            ImportView import;
            while ((import = await grains.Import(id).Wait()).Status == JobStatus.Running)
            {
                progress(double.Lerp(DryRunShare, 1, import.Progress));
            }

            var cause = import.Status == JobStatus.Cancelled ? "was cancelled." : $"failed. {import.Failure}";
            var outcomes = await grains.Import(id).Outcomes();
            var hasRefusedRows = import.Status == JobStatus.Failed && outcomes.Any(part => part.RefusedSites().Any());
            return import.Status == JobStatus.Finished || hasRefusedRows
                ? outcomes
                : throw RefusedException.Conflict(
                    "import",
                    $"Import {id} {cause} Some rows may be stored. Import the files again."
                );
        }
        catch (Exception error) when (TransientErrors.IsTransientOrCancelled(error))
        {
            throw RefusedException.Unavailable(
                $"Import {id} was interrupted, and goes on by itself once the service is back. "
                    + "'freeboard imports' shows its progress."
            );
        }
    }
}
