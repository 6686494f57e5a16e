using System.Runtime.CompilerServices;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Ungauged;
using Orleans.Placement;

namespace Freeboard.Grains.Sites;

/// <summary>One site. It loads the site's events, passes each command to a pure decision, and commits the result.</summary>
[GrainType("site")]
[RandomPlacement]
public sealed partial class SiteGrain(SiteStore store, PortfolioIndex portfolioIndex, TimeProvider clock)
    : Grain,
        ISiteGrain,
        ISiteImportGrain,
        ISiteRecordGrain,
        ISiteTransferGrain
{
    private LoadedSite? stream;

    /// <summary>The dry runs of long records that are still receiving rows, by the id of the import.</summary>
    private Dictionary<string, SiteDryRun>? dryRuns;

    private string Id => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        Telemetry.ActiveSites.Add(1);
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Telemetry.ActiveSites.Add(-1);
        return Task.CompletedTask;
    }

    public Task<ImportOutcome> Import(SiteImport command, Origin origin) =>
        ApplyAsync(new SiteCommand(nameof(Import), command, origin) { DryRun = command.DryRun, MayRegister = true }, (site, _) =>
            ObservationDecisions.Import(site, Id, command, clock.GetUtcNow())
        );

    public Task<ImportOutcome> Record(SiteImport command, Origin origin) => Import(command, origin);

    async Task<CheckedRows> ISiteImportGrain.Check(DryRunRows checking, Origin origin)
    {
        var dryRun =
            checking.Rows.FirstRow == 0 ? new SiteDryRun(await LatestAsync()) : dryRuns?.GetValueOrDefault(checking.Import);
        if (dryRun?.NextRow != checking.Rows.FirstRow)
        {
            throw RefusedException.Unavailable($"The check of site {Id} was interrupted. Nothing was stored. Try again.");
        }

        dryRuns?.Remove(checking.Import);
        var covariates = await CovariatesAsync(dryRun.State.RiskState.Specification, null);
        var (next, answer) = await Workers.Commands.RunAsync(() => dryRun.With(checking, origin, covariates, clock.GetUtcNow()));
        if (!checking.Rows.IsLast)
        {
            (dryRuns ??= [])[checking.Import] = next;
        }

        return answer;
    }

    Task<ImportOutcome> ISiteImportGrain.Store(SiteRows rows, Origin origin) =>
        ApplyAsync(SiteCommand.ToStore(rows, origin, skipsRefit: !rows.IsLast), (site, _) =>
            ObservationDecisions.Import(site, Id, rows.Command, clock.GetUtcNow())
        );

    public async Task<ImportOutcome> PutAssets(AssetImport command, Origin origin)
    {
        string[] ids = [.. (command.Assets ?? []).Select(asset => asset?.Id).OfType<string>()];
        var sites = await portfolioIndex.LocateAsync(ids);
        var moves = command.Revise ? new AssetMoves(GrainFactory, portfolioIndex, await LatestAsync(), Id) : null;
        var moving = moves is null ? [] : await moves.FindAsync(ids, sites, origin);
        string? SiteOf(string asset) => moving.ContainsKey(asset) ? null : sites.GetValueOrDefault(asset);

        // A dry run also checks the assets of a site that the same import is about to register.
        Task<ImportOutcome> PutAsync(bool dryRun) =>
            ApplyAsync(
                new SiteCommand(nameof(PutAssets), command, origin) { DryRun = dryRun, MayRegister = command.DryRun },
                (site, _) => AssetDecisions.Put(site, command, SiteOf, moving)
            );

        // Take the assets from their old sites only once it is certain that this site accepts them.
        if (moving.Count > 0 && !command.DryRun && (await PutAsync(dryRun: true)).Problems.Count == 0)
        {
            await moves!.ReleaseAsync(moving.Keys.Where(sites.ContainsKey), origin);
        }

        return await PutAsync(command.DryRun);
    }

    async Task<MovingAsset?> ISiteImportGrain.FindMovingAsset(string asset, string destination)
    {
        var state = await LatestAsync();
        var released = state.LastAssetMovedTo == destination ? state.RetiredAssets.GetValueOrDefault(asset) : null;
        var found = state.RiskState.FindAsset(asset) ?? released;
        return found is null ? null : new MovingAsset(found.Asset, state.RiskState.Details.Unit);
    }

    Task ISiteImportGrain.ReleaseAsset(string asset, string destination, Origin origin) =>
        ApplyAsync(asset, origin, (site, _) => AssetDecisions.Retire(site, asset, destination), name: nameof(RetireAsset));

    public Task<Receipt> Correct(string key, ObservationCorrection correction, Origin origin) =>
        ApplyAsync(new { key, correction }, origin with { Reason = correction.Reason ?? origin.Reason }, (site, _) =>
            ObservationDecisions.Correct(site, key, correction, clock.GetUtcNow())
        );

    public Task<Receipt> Retract(string key, Origin origin) =>
        ApplyAsync(key, origin, (site, _) => ObservationDecisions.Retract(site, key));

    public Task<Receipt> Specify(ModelSpecification specification, Origin origin) =>
        ApplyAsync(specification, origin, (site, covariates) => ModelDecisions.Specify(site, specification, covariates));

    public async Task<SiteRespecified> Respecify(ModelSpecification specification, Origin origin)
    {
        string? whyKept = null;
        var receipt = await ApplyAsync(specification, origin, (site, covariates) =>
            whyKept = SiteAccess.WhyShared(site.State.RiskState, origin)
                ?? ModelDecisions.Respecify(site, specification, covariates)
        );
        return new SiteRespecified(receipt.Events > 0, whyKept);
    }

    public Task<Receipt> SetBulletin17c(Bulletin17cInputs inputs, Origin origin) =>
        ApplyAsync(inputs, origin, (site, _) => Bulletin17cDecisions.Set(site, inputs, clock.GetUtcNow()));

    public Task<Receipt> Approve(ApprovalRequest request, Origin origin) =>
        ApplyAsync(request, origin, (site, covariates) =>
            ApprovalDecisions.Approve(site, request, origin.By, covariates, clock.GetUtcNow())
        );

    public Task<Receipt> WithdrawApproval(Origin origin) =>
        ApplyAsync(Id, origin, (site, _) => ApprovalDecisions.Withdraw(site, origin.By));

    public Task<FitRequest> Bulletin17cRequest(DateTimeOffset? asOf) =>
        ExamineAsync(asOf, (request, fit) =>
            fit.Bulletin17c is null
                ? throw RefusedException.Conflict("site", $"Site {Id} is not fitted by Bulletin 17C. Choose that method first.")
                : request
        );

    public Task<Receipt> Declare(HazardModel model, Origin origin) =>
        ApplyAsync(model, origin, (site, _) => ModelDecisions.Declare(site, model));

    public Task<Receipt> Adopt(RegionalEstimate? estimate, string portfolio, Origin origin) =>
        ApplyAsync(portfolio, origin, (site, _) => ModelDecisions.Adopt(site, estimate, portfolio), skipsSharedSite: true);

    Task<Receipt> ISiteTransferGrain.Transfer(TransferCommand command, Origin origin) =>
        ApplyAsync(command.Portfolio, origin, (site, _) => TransferDecisions.Transfer(site, command), skipsSharedSite: true);

    public Task<Receipt> FollowCovariates(Origin origin) => ApplyAsync(Id, origin, (_, _) => { });

    public async Task<SiteRefit> Refit(RefitCommand command, Origin origin)
    {
        // Drop the idempotency key. Repeating a refit changes nothing, and a recognised repeat would return no result.
        var refit = new SiteCommand(nameof(Refit), command, origin with { IdempotencyKey = null })
        {
            DryRun = command.DryRun,
            SkipsRefit = true,
        };
        SiteRefit? result = null;
        await ApplyAsync(refit, (site, covariates) =>
        {
            result = RefitDecisions.Refit(site, command, covariates, clock.GetUtcNow());
            return new ImportOutcome();
        });
        return result!;
    }

    public Task<Receipt> RetireAsset(string asset, Origin origin) =>
        ApplyAsync(asset, origin, (site, _) => AssetDecisions.Retire(site, asset));

    public async Task<SiteView> Describe(DateTimeOffset? asOf)
    {
        var state = await StateAsync(asOf);
        var covariates = await CovariatesAsync(state.RiskState.Specification, asOf);
        return await Workers.Commands.RunAsync(() => SiteViews.Whole(state, covariates, clock.YearOf(asOf)));
    }

    public async Task<SiteView> Project(string? scenario, int? year, DateTimeOffset? asOf)
    {
        var (state, catalog) = (await StateAsync(asOf), await portfolioIndex.CatalogAsync(asOf));
        return await Workers.Queries.RunAsync(() => SiteProjection.Of(state, catalog, scenario, year, clock.YearOf(asOf)));
    }

    /// <remarks>The cursor holds the site's version, so all pages agree even if data arrive between them.</remarks>
    public async Task<Page<Observation>> Observations(PageRequest page, DateTimeOffset? asOf)
    {
        var state = await StateAsync(asOf);
        var cursor = page.After is null ? [state.Version, 0] : Paging.Numbers(page.After, count: 2);
        state = cursor[0] == state.Version ? state : await store.ReplayAsync(Id, stored => stored.Version <= cursor[0]);
        var rest = state.RecordOrEmpty().All.Skip(int.CreateSaturating(cursor[1]));
        return Paging.Take(rest, page, _ => $"{cursor[0]}-{cursor[1] + page.Limit}");
    }

    async Task<Observation[]> ISiteRecordGrain.YearlyExtremes(DateTimeOffset? asOf)
    {
        var state = await StateAsync(asOf);
        return await Workers.Queries.RunAsync(() => YearlyExtremes.Of(state));
    }

    public Task<SiteDiagnostics> Diagnose(DateTimeOffset? asOf) =>
        ExamineAsync(asOf, (request, fit) => SiteDiagnostics.Of(request, fit));

    public Task<Candidate[]> RankModels(DateTimeOffset? asOf) =>
        ExamineAsync(asOf, (request, fit) => Candidates.Rank(request, fit).ToArray());

    public Task<PoolMember?> RankingMember(int split, DateTimeOffset? asOf) =>
        BacktestAsync(asOf, site => RankingRow.MemberOf(site, split));

    public async Task<RankingRow[]> RankingRows(int split, RegionalEstimate? regional, DateTimeOffset? asOf) =>
        [.. await BacktestAsync(asOf, site => RankingRow.Of(site, split, regional)) ?? []];

    public async Task<Page<HistoryEntry>> History(HistoryFilter filter, PageRequest page)
    {
        // A site that was removed keeps its history.
        var site = (await LatestAsync()).RiskState;
        if (site.Version == 0)
        {
            throw RefusedException.UnknownSite(Id);
        }

        var covariates = await CovariatesAsync(site.Specification, null);
        return await store.HistoryAsync(Id, filter, page, covariates);
    }

    private async Task<T> ExamineAsync<T>(DateTimeOffset? asOf, Func<FitRequest, FittedModel, T> examine)
    {
        var state = await StateAsync(asOf);
        var fit = state.RiskState.Fit
            ?? throw RefusedException.Conflict(
                "site",
                $"Site {Id} has no fit to check. {state.RiskState.WhyNoModel ?? "Its model is declared."}"
            );
        var covariates = await CovariatesAsync(state.RiskState.Specification, asOf);
        return await Workers.Queries.RunAsync(() => examine(RefitAndReassess.RequestFor(state, covariates), fit));
    }

    /// <returns>Null if the site has no fitted model to test.</returns>
    private async Task<T?> BacktestAsync<T>(DateTimeOffset? asOf, Func<PooledSite, T?> test)
        where T : class
    {
        var state = await StateAsync(asOf);
        var (riskState, details) = (state.RiskState, state.RiskState.Details);
        var request = RefitAndReassess.RequestFor(state, await CovariatesAsync(riskState.Specification, asOf));
        var site = new PooledSite(riskState.Id, request, details.Latitude, details.Longitude);
        return riskState.Fit is null ? null : await Workers.Queries.RunAsync(() => test(site));
    }

    private async Task<Receipt> ApplyAsync(
        object content,
        Origin origin,
        Action<Decision<SiteState>, CovariateSet> decide,
        bool skipsSharedSite = false,
        [CallerMemberName] string name = ""
    )
    {
        var command = new SiteCommand(name, content, origin) { SkipsSharedSite = skipsSharedSite };
        var outcome = await ApplyAsync(command, (site, covariates) =>
        {
            decide(site, covariates);
            return new ImportOutcome();
        });
        return ReceiptOf(outcome);
    }

    private static Receipt ReceiptOf(ImportOutcome outcome) => new(outcome.Version, outcome.Events) { Edit = outcome.Edit };

    /// <param name="prepare">Loads anything else that the decision needs. It runs again if the command is retried.</param>
    private async Task<ImportOutcome> ApplyAsync(
        SiteCommand command,
        Func<Decision<SiteState>, CovariateSet, ImportOutcome> decide,
        Func<SiteState, Task>? prepare = null
    )
    {
        stream ??= await store.OpenAsync(Id);
        var (receipt, outcome) = await stream.Events.ExecuteAsync(async state =>
        {
            await (prepare?.Invoke(state) ?? Task.CompletedTask);
            var covariates = await CovariatesAsync(command.Content as ModelSpecification ?? state.RiskState.Specification, null);
            return await Workers.Commands.RunAsync(() => command.Decide(Id, state, covariates, clock.GetUtcNow(), decide));
        });
        await stream.SnapshotIfDueAsync();
        if (receipt.Events > 0 && stream.Events.State.RiskState.IsUngauged())
        {
            GrainFactory.GetGrain<ITransfersGrain>(0).Poll(hasUngaugedSites: true).Ignore();
        }

        Telemetry.Commands.Add(1, new("command", command.Name), Telemetry.Outcome(receipt.Events > 0 ? "applied" : "unchanged"));
        return outcome with { Version = receipt.Version, Events = receipt.Events, Edit = receipt.Edit };
    }

    private async Task<SiteState> StateAsync(DateTimeOffset? asOf) =>
        Existing(asOf is { } instant ? await store.AsOfAsync(Id, instant) : await LatestAsync());

    private async Task<SiteState> LatestAsync()
    {
        if (stream is not null)
        {
            await stream.Events.RefreshAsync();
            return stream.Events.State;
        }

        // History and diagnostics run beside commands, so a command may have opened the stream meanwhile.
        var opened = await store.OpenAsync(Id);
        stream ??= opened;
        return opened.Events.State;
    }

    private SiteState Existing(SiteState state) => state.RiskState.Exists ? state : throw RefusedException.UnknownSite(Id);

    private async Task<CovariateSet> CovariatesAsync(ModelSpecification? specification, DateTimeOffset? asOf) =>
        specification?.CovariateNames.Any() == true ? (await portfolioIndex.CatalogAsync(asOf)).Covariates : CovariateSet.None;
}
