using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;
using Freeboard.Grains.Imports;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Scenarios;

/// <summary>The only writer of the catalog. A second could hide from it that the log has gone back.</summary>
[GrainType("catalog")]
public sealed class CatalogGrain(EventLog log, GroupCommitter committer, Register register)
    : Grain,
        ICatalogGrain,
        IImportListGrain
{
    private readonly Journal<Catalog> stream = new(Streams.Catalog, Catalog.Empty, log, committer);

    public async Task<Scenario> DefineScenario(Scenario scenario, Origin origin)
    {
        await stream.ExecuteAsync(origin, catalog =>
        {
            ScenarioRules.Check(scenario, catalog.State.Covariates);
            var stored = catalog.State.FindScenario(scenario.Name);
            if (stored is null || !Content.Same(stored, scenario with { Version = stored.Version }))
            {
                catalog.Add(new ScenarioDefined(scenario with { Version = (stored?.Version ?? 0) + 1 }));
            }
        });
        return stream.State.Scenario(scenario.Name);
    }

    public async Task<Covariate> DefineCovariate(Covariate covariate, Origin origin)
    {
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
        var members = (settings.Systems ?? []).SelectMany(system => system?.Assets ?? []);
        PortfolioRules.Check(portfolio, settings, await register.AroundAssetsAsync(await register.PointAsync(null), members));
        return await stream.ExecuteAsync(origin, catalog =>
        {
            if (!Content.Same(catalog.State.Settings.GetValueOrDefault(portfolio), settings))
            {
                catalog.Add(new PortfolioConfigured(portfolio, settings));
            }
        });
    }

    public async Task<Scenario[]> Scenarios(DateTimeOffset? asOf) => [.. (await register.CatalogAsync(asOf)).Scenarios];

    public async Task<Scenario> Scenario(string name, DateTimeOffset? asOf) =>
        (await register.CatalogAsync(asOf)).Scenario(name);

    public async Task<Covariate[]> Covariates(DateTimeOffset? asOf) =>
        [.. (await register.CatalogAsync(asOf)).Covariates.All];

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

    async Task<ImportRecord> IImportListGrain.FindImport(string id) => (await ImportsAsync()).Require(id);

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
