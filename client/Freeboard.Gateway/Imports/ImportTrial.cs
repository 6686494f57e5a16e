using Freeboard.Contracts;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;

namespace Freeboard.Gateway.Imports;

/// <summary>Tries every row of an import on its site, and stores nothing.</summary>
/// <param name="progress">Told the share of the rows that have been tried.</param>
internal sealed class ImportTrial(IGrainFactory grains, Origin origin, ImportRequest request, Action<double> progress)
{
    private long rowCount;
    private long rowsDone;

    /// <summary>What the sites will lend to each other.</summary>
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
            Absorb(batch, chunks, result);
        }

        List<SiteBatch> withAssets = [.. plan.Batches.Where(batch => batch.Assets.Count > 0)];
        foreach (var (batch, outcome) in withAssets.Zip(await FanOut.RunAsync(withAssets, TryAssetsAsync)))
        {
            var tally = result.Absorb(outcome, index => batch.PlaceOf(index, isAsset: true));
            result.Assets += tally;
            if (tally.Added + tally.Changed > 0)
            {
                ChangedAssets.Add(batch);
            }
        }
    }

    private void Absorb(SiteBatch batch, List<TriedChunk> chunks, ImportResult result)
    {
        foreach (var (firstRow, outcome, _) in chunks)
        {
            result.Observations += result.Absorb(outcome, index =>
                batch.PlaceOf(index < 0 ? index : firstRow + index, isAsset: false)
            );
        }

        var first = chunks[0].Outcome;
        result.Sites += Tally.OfOne(first.Registered, first.DetailsChanged);
        Members.AddRange(first.Pooling is { } member ? [member] : []);
        var wouldChange = chunks.Exists(chunk => chunk.WouldChange);
        if (wouldChange)
        {
            ChangedSites.Add(batch);
        }

        // A site that would change was fitted only if this is all that the user asked for.
        if ((!wouldChange || (request.DryRun && chunks.Count == 1)) && first.FitFailure is { } failure)
        {
            result.Unfitted.Add(new SiteReason(batch.Id, failure));
        }
    }

    private async Task<List<TriedChunk>> TryRowsAsync(SiteBatch batch)
    {
        var chunks = new List<TriedChunk>();
        foreach (var rows in batch.ToRows(request, regional: null))
        {
            var wouldChange = true;
            var outcome = await SiteRefusals.AsProblemAsync(async () =>
            {
                if (request.DryRun && rows is { FirstRow: 0, IsLast: true })
                {
                    return await grains.Site(batch.Id).Record(rows.Command with { DryRun = true }, origin);
                }

                var site = grains.GetGrain<ISiteImportGrain>(TextRules.CheckId(batch.Id, "site"));
                (var answer, wouldChange) = await site.Check(rows, origin);
                return answer;
            });
            chunks.Add(new TriedChunk(rows.FirstRow, outcome, wouldChange));
            Advance(rows.Command.Observations.Count + (rows.IsLast ? 1 : 0));

            // A refusal of the site as a whole would only be repeated.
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

    private sealed record TriedChunk(int FirstRow, ImportOutcome Outcome, bool WouldChange);
}
