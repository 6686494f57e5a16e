using Freeboard.Contracts;
using Freeboard.Contracts.Edits;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;
using Freeboard.Grains.Edits;
using Freeboard.Grains.Imports;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Scenarios;

/// <summary>
/// The only writer of the catalog's stream. With a second writer, it could miss that the log had been restored to an earlier
/// state.
/// </summary>
[GrainType("catalog")]
public sealed class CatalogGrain(EventLog log, GroupCommitter committer, PortfolioIndex portfolioIndex)
    : Grain,
        ICatalogGrain,
        ICatalogEditGrain,
        IImportListGrain
{
    private readonly EventSourced<Catalog> stream = new(Streams.Catalog, Catalog.Empty, log, committer);

    public async Task<Scenario> DefineScenario(Scenario scenario, Origin origin)
    {
        await stream.ExecuteAsync(origin, catalog =>
        {
            ScenarioRules.Check(scenario, catalog.State.Covariates);
            var stored = catalog.State.FindScenario(scenario.Name);
            origin.RequireAccess(scenario.Portfolio);
            origin.RequireAccess((stored ?? scenario).Portfolio);
            if (stored is null || !Content.Same(stored, scenario with { Version = stored.Version }))
            {
                catalog.Add(new ScenarioDefined(scenario with { Version = catalog.State.LastVersionOf(scenario.Name) + 1 }));
            }
        });
        return stream.State.Scenario(scenario.Name);
    }

    public async Task<Covariate> DefineCovariate(Covariate covariate, Origin origin)
    {
        origin.RequireAccess(portfolio: null);
        ScenarioRules.Check(covariate);
        var sorted = covariate with { Points = [.. covariate.Points.OrderBy(point => point.Year)] };
        await stream.ExecuteAsync(origin, catalog =>
        {
            var stored = catalog.State.Covariates.Find(sorted.Name);
            if (stored is null || !Content.Same(stored, sorted with { Version = stored.Version }))
            {
                catalog.Add(new CovariateDefined(sorted with { Version = (stored?.Version ?? 0) + 1 }));
            }
        });
        return stream.State.Covariates.Find(sorted.Name)!;
    }

    public async Task<Receipt> Configure(string portfolio, PortfolioSettings settings, Origin origin)
    {
        origin.RequireAccess(portfolio);
        var members = (settings.Systems ?? []).SelectMany(system => system?.Assets ?? []);
        PortfolioRules.Check(
            portfolio,
            settings,
            await portfolioIndex.AroundAssetsAsync(await portfolioIndex.PointAsync(null), members)
        );
        return await stream.ExecuteAsync(origin, catalog =>
        {
            if (!Content.Same(catalog.State.Settings.GetValueOrDefault(portfolio), settings))
            {
                catalog.Add(new PortfolioConfigured(portfolio, settings));
            }
        });
    }

    public async Task<Scenario[]> Scenarios(DateTimeOffset? asOf) => [.. (await portfolioIndex.CatalogAsync(asOf)).Scenarios];

    public async Task<Scenario> Scenario(string name, DateTimeOffset? asOf) =>
        (await portfolioIndex.CatalogAsync(asOf)).Scenario(name);

    public async Task<Covariate[]> Covariates(DateTimeOffset? asOf) =>
        [.. (await portfolioIndex.CatalogAsync(asOf)).Covariates.All];

    async Task<UndoOutcome> ICatalogEditGrain.Undo(string edit, bool dryRun, Origin origin)
    {
        await stream.RefreshAsync();
        var (receipt, outcome) = await stream.ExecuteAsync(async state =>
        {
            var commands = await log.CommandsAsync(Streams.Catalog, Catalog.Empty, state.Version).ToListAsync();
            var (decision, nothing) = (new Decision<Catalog>(state, origin), new Decision<Catalog>(state, origin));
            var history = EditHistory<Catalog>.Of(edit, commands, state.Imports);
            var found = history is null ? new UndoOutcome() : new CatalogUndo(decision, history).Decide();
            return (dryRun || found.Dependents.Count > 0 ? nothing : decision, found with { Events = decision.Events.Count });
        });
        return dryRun ? outcome : outcome with { Events = receipt.Events };
    }

    Task<Receipt> ICatalogEditGrain.SetArchived(string portfolio, bool isArchived, Origin origin) =>
        stream.ExecuteAsync(origin, catalog =>
        {
            origin.RequireAccess(portfolio);
            if (catalog.State.SettingsOf(portfolio) is var settings && settings.IsArchived != isArchived)
            {
                catalog.Add(new PortfolioConfigured(portfolio, settings with { IsArchived = isArchived }));
            }
        });

    Task<Receipt> ICatalogEditGrain.MoveSettings(string from, string to, Origin origin) => stream.ExecuteAsync(origin, catalog =>
        {
            if (catalog.State.Settings.TryGetValue(from, out var settings) && !catalog.State.Settings.ContainsKey(to))
            {
                catalog.Add(new PortfolioConfigured(to, settings with { IsArchived = false }));
                catalog.Add(new PortfolioConfigured(from, new PortfolioSettings()) { IsRemoved = true });
            }
        });

    Task IImportListGrain.StartImport(ImportStarted started, Origin origin) =>
        AddIfAsync(started, origin, imports => imports.Find(started.Import) is null);

    Task IImportListGrain.EndImport(ImportEnded ended, Origin origin) =>
        AddIfAsync(ended, origin, imports => imports.Require(ended.Import).Ended is null);

    Task IImportListGrain.DismissImport(string id, Origin origin) =>
        AddIfAsync(new ImportDismissed(id), origin, imports =>
            imports.Require(id) is { Ended: not null } stopped
                ? stopped.IsUnfinished
                : throw RefusedException.Conflict("import", $"Import {id} is still running. Cancel it first.")
        );

    async Task<ImportRecord> IImportListGrain.FindImport(string id)
    {
        var imports = await ImportsAsync();
        return imports.WithUndoneMark(imports.Require(id));
    }

    async Task<ImportRecord[]> IImportListGrain.Imports(string? portfolio, int limit) =>
        (await ImportsAsync()).Newest(portfolio, limit);

    async Task<ImportRecord[]> IImportListGrain.UnfinishedImports() => [.. (await ImportsAsync()).Unfinished];

    private Task<Receipt> AddIfAsync(DomainEvent happened, Origin origin, Func<ImportList, bool> isNew) =>
        stream.ExecuteAsync(origin, catalog =>
        {
            if (isNew(catalog.State.Imports))
            {
                catalog.Add(happened);
            }
        });

    private async Task<ImportList> ImportsAsync()
    {
        await stream.RefreshAsync();
        return stream.State.Imports;
    }
}
