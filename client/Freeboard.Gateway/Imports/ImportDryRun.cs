using Freeboard.Contracts;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;

namespace Freeboard.Gateway.Imports;

/// <summary>Checks every row of an import against its site, and stores nothing.</summary>
/// <param name="progress">Receives the fraction of the rows that have been checked.</param>
internal sealed class ImportDryRun(
    IGrainFactory grains,
    string import,
    Origin origin,
    ImportRequest request,
    Action<double> progress
)
{
    private long rowCount;
    private long rowsDone;

    /// <summary>Each site's own shape and trend, from which its neighbours' regional estimates are made.</summary>
    public List<PoolMember> Members { get; } = [];

    /// <summary>The sites whose details or observations would change.</summary>
    public List<SiteBatch> ChangedSites { get; } = [];

    /// <summary>The sites whose assets would change.</summary>
    public List<SiteBatch> ChangedAssets { get; } = [];

    public async Task RunAsync(ImportPlan plan, ImportResult result)
    {
        rowCount = plan.Batches.Sum(batch => (batch.HasSiteData ? 1L : 0) + batch.ObservationCount + batch.Assets.Count);
        List<SiteBatch> withData = [.. plan.Batches.Where(batch => batch.HasSiteData)];
        foreach (var (batch, chunks) in withData.Zip(await FanOut.RunAsync(withData, TryRowsAsync)))
        {
            Include(batch, chunks, result);
        }

        List<SiteBatch> withAssets = [.. plan.Batches.Where(batch => batch.Assets.Count > 0)];
        foreach (var (batch, outcome) in withAssets.Zip(await FanOut.RunAsync(withAssets, TryAssetsAsync)))
        {
            var tally = result.Include(outcome, index => batch.PlaceOf(index, isAsset: true));
            result.Assets += tally;
            if (tally.Added + tally.Changed > 0)
            {
                ChangedAssets.Add(batch);
            }
        }
    }

    private void Include(SiteBatch batch, List<CheckedChunk> chunks, ImportResult result)
    {
        foreach (var (firstRow, outcome, _) in chunks)
        {
            result.Observations += result.Include(outcome, index =>
                batch.PlaceOf(index < 0 ? index : firstRow + index, isAsset: false)
            );
        }

        var (first, last) = (chunks[0].Outcome, chunks[^1].Outcome);
        result.Sites += Tally.OfOne(first.Registered, first.DetailsChanged);
        Members.AddRange(last.Pooling is { } member ? [member] : []);
        var wouldChange = chunks.Exists(chunk => chunk.WouldChange);
        if (wouldChange)
        {
            ChangedSites.Add(batch);
        }

        // The job reports the fits of changed sites itself. Report them here only if no job will run for the site.
        if ((!wouldChange || request.DryRun) && last.FitFailure is { } failure)
        {
            result.Unfitted.Add(new SiteReason(batch.Id, failure));
        }
    }

    private async Task<List<CheckedChunk>> TryRowsAsync(SiteBatch batch)
    {
        var chunks = new List<CheckedChunk>();
        foreach (var rows in batch.ToRows(request, regional: null))
        {
            var wouldChange = true;
            var outcome = await SiteRefusals.AsProblemAsync(async () =>
            {
                var site = grains.GetGrain<ISiteImportGrain>(TextRules.CheckId(batch.Id, "site"));
                (var answer, wouldChange) = await site.Check(new DryRunRows(import, rows, Fits: request.DryRun), origin);
                return answer;
            });
            chunks.Add(new CheckedChunk(rows.FirstRow, outcome, wouldChange));
            Advance(rows.Command.Observations.Count + (rows.IsLast ? 1 : 0));

            // The whole site was refused, so its remaining chunks would be refused too.
            if (outcome.Problems is [{ Index: < 0 }])
            {
                break;
            }
        }

        return chunks;
    }

    private async Task<ImportOutcome> TryAssetsAsync(SiteBatch batch)
    {
        var command = batch.ToAssets(request).Command with { DryRun = true };
        var outcome = await SiteRefusals.AsProblemAsync(() => grains.Site(batch.Id).PutAssets(command, origin));
        Advance(batch.Assets.Count);
        return outcome;
    }

    private void Advance(int rows) => progress((double)Interlocked.Add(ref rowsDone, rows) / rowCount);

    private sealed record CheckedChunk(int FirstRow, ImportOutcome Outcome, bool WouldChange);
}
