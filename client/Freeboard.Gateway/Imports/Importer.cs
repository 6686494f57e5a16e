using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Gateway.Imports;

/// <summary>Tries every row on its site first, and stores the files only if no row is refused.</summary>
/// <param name="progress">Told the share of the work that is done.</param>
internal sealed class Importer(IGrainFactory grains, Origin origin, Action<double> progress)
{
    private readonly List<PoolMember> tried = [];
    private Dictionary<string, RegionalEstimate?> regional = [];
    private int calls;
    private int callsDone;

    public async Task<ImportResult> RunAsync(IReadOnlyList<NamedFile> files, ImportRequest request)
    {
        var plan = new ImportPlan(files, await Pages.AllAsync(page => grains.Register().Sites(null, page, null)), request);
        calls = plan.Batches.Sum(batch => (batch.HasSiteData ? 1 : 0) + Math.Sign(batch.Assets.Count)) * (request.DryRun ? 1 : 2);

        var trial = await PassAsync(files, plan, request with { DryRun = true });
        if (request.DryRun || trial.Problems.Count > 0)
        {
            return trial;
        }

        var estimates = await grains.Register().PoolAhead(request.Portfolio, [.. tried]);
        regional = tried.Select(member => member.Site).Zip(estimates).ToDictionary();
        return await PassAsync(files, plan, request);
    }

    private static ImportResult Outline(IReadOnlyList<NamedFile> files, ImportPlan plan, ImportRequest request) =>
        new()
        {
            Portfolio = request.Portfolio,
            DryRun = request.DryRun,
            Files = [.. files.Select(file => new ImportedFile(file.Name, file.Contents.Format))],
            Problems = [.. plan.Problems],
            Links = plan.Links,
            Warnings =
            [
                .. files.SelectMany(file => file.Contents.Warnings, (file, warning) => $"{file.Name}: {warning}"),
                .. plan.Warnings,
            ],
            Skipped = [.. files.SelectMany(file => SkippedLines.ByReason(file.Name, file.Contents.Skipped))],
        };

    private async Task<ImportResult> PassAsync(IReadOnlyList<NamedFile> files, ImportPlan plan, ImportRequest request)
    {
        var result = Outline(files, plan, request);
        foreach (var file in files)
        {
            foreach (var covariate in file.Contents.Covariates)
            {
                await DefineAsync(covariate, new Place(file.Name, 1), request, result);
            }
        }

        await RecordAsync([.. plan.Batches.Where(batch => batch.HasSiteData)], request, result);

        // Stored sites may now have enough neighbours. Assets come after, so that pooled fits fix their levels.
        if (!request.DryRun && plan.Batches.Any(batch => batch.HasSiteData) && result.Problems.Count == 0)
        {
            result.Events += (await grains.PoolAsync(request.Portfolio, origin, onlyFirst: true)).Sites;
        }

        await PutAssetsAsync([.. plan.Batches.Where(batch => batch.Assets.Count > 0)], request, result);
        result.Problems.Sort(
            (left, right) => left.File == right.File ? left.Line - right.Line : string.CompareOrdinal(left.File, right.File)
        );
        return result;
    }

    private async Task RecordAsync(List<SiteBatch> batches, ImportRequest request, ImportResult result)
    {
        var outcomes = await FanOut.RunAsync(batches, batch =>
            AskAsync(batch, site =>
                site.Record(batch.ToCommand(request) with { Regional = regional.GetValueOrDefault(batch.Id) }, origin)
            )
        );
        tried.AddRange(outcomes.Select(outcome => outcome.Pooling).OfType<PoolMember>());
        foreach (var (batch, outcome) in batches.Zip(outcomes))
        {
            result.Observations += result.Absorb(outcome, index =>
                index < 0 ? batch.FirstMention : batch.ObservationPlaces[index]
            );
            result.Sites += Tally.OfOne(outcome.Registered, outcome.DetailsChanged);
            if (outcome.FitFailure is { } failure)
            {
                result.Unfitted.Add(new SiteReason(batch.Id, failure));
            }
        }
    }

    private async Task PutAssetsAsync(List<SiteBatch> batches, ImportRequest request, ImportResult result)
    {
        var command = new AssetImport
        {
            Portfolio = request.Portfolio,
            Revise = request.Revise,
            DryRun = request.DryRun,
        };
        var outcomes = await FanOut.RunAsync(batches, batch =>
            AskAsync(batch, site =>
                site.PutAssets(command with { Assets = batch.Assets.ConvertAll(asset => asset.Item) }, origin)
            )
        );
        foreach (var (batch, outcome) in batches.Zip(outcomes))
        {
            result.Assets += result.Absorb(outcome, index => batch.Assets[Math.Max(0, index)].Place);
        }
    }

    /// <summary>
    /// A refusal of the site as a whole becomes a problem with the index -1, and does not hide the other sites'.
    /// </summary>
    private async Task<ImportOutcome> AskAsync(SiteBatch batch, Func<ISiteGrain, Task<ImportOutcome>> call)
    {
        try
        {
            return await call(grains.Site(batch.Id));
        }
        catch (RefusedException refusal) when (refusal.Kind != Refusal.Unavailable)
        {
            var isRevisable = refusal is { Kind: Refusal.Conflict, Field: "meanSeaLevels" };
            var problem = new RowProblem(-1, refusal.Field ?? "site", refusal.Message, IsConflict: isRevisable);
            return new ImportOutcome { Problems = [problem] };
        }
        finally
        {
            progress((double)Interlocked.Increment(ref callsDone) / calls);
        }
    }

    private async Task DefineAsync(CovariateSeries series, Place place, ImportRequest request, ImportResult result)
    {
        var stored = Array.Find(await grains.Catalog().Covariates(null), each => each.Name == series.Name);
        var covariate = new Covariate
        {
            Name = series.Name,
            Unit = series.Unit ?? stored?.Unit,
            Baseline = series.Baseline ?? stored?.Baseline,
            Points = [.. series.Values.Select(point => new YearValue(point.Key, point.Value))],
        };
        var differing = stored?.Points.Except(covariate.Points).Count() ?? 0;
        var contradicts = differing > 0 || (stored is not null && (stored.Unit ?? covariate.Unit) != covariate.Unit);
        if (covariate.Points.Count == 0 || covariate.Name.Length is 0 or > TextRules.LongestId)
        {
            result.Problems.Add(
                ImportProblem.At(place, "name", $"The covariate '{series.Name}' needs a short name and a value.")
            );
            return;
        }

        if (contradicts)
        {
            var message = $"The covariate {series.Name} differs from the stored one, in {differing} years or in its unit.";
            if (!request.Revise)
            {
                result.Problems.Add(ImportProblem.At(place, "value", message) with { IsConflict = true });
                return;
            }

            result.Corrections.Add(ImportNote.At(place, message));
        }

        result.Covariates += Tally.OfOne(stored is null, contradicts || stored?.Points.Count != covariate.Points.Count);
        if (!request.DryRun)
        {
            await grains.DefineCovariateAsync(covariate, origin);
        }
    }
}
