using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Scenarios;

[GrainType("catalog")]
public sealed class CatalogGrain(EventLog log, GroupCommitter committer, Register register) : Grain, ICatalogGrain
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
}
