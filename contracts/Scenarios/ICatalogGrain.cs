using Freeboard.Contracts.Portfolios;

namespace Freeboard.Contracts.Scenarios;

/// <summary>Scenarios, covariates and portfolios' settings. Its key is 0.</summary>
[Alias("catalog")]
public interface ICatalogGrain : IGrainWithIntegerKey
{
    [Alias("define-scenario")]
    Task<Scenario> DefineScenario(Scenario scenario, Origin origin);

    [Alias("define-covariate")]
    Task<Covariate> DefineCovariate(Covariate covariate, Origin origin);

    [Alias("configure")]
    Task<Receipt> Configure(string portfolio, PortfolioSettings settings, Origin origin);

    /// <summary>The built-in scenarios, then the newest version of each stored one.</summary>
    [Alias("scenarios")]
    Task<Scenario[]> Scenarios(DateTimeOffset? asOf);

    /// <param name="name">A name, or <c>name@version</c>.</param>
    [Alias("scenario")]
    Task<Scenario> Scenario(string name, DateTimeOffset? asOf);

    [Alias("covariates")]
    Task<Covariate[]> Covariates(DateTimeOffset? asOf);
}
