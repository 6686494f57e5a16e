using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Scenarios;

namespace Freeboard.Contracts.Events;

public sealed record ScenarioDefined(Scenario Scenario) : DomainEvent;

public sealed record CovariateDefined(Covariate Covariate) : DomainEvent;

public sealed record PortfolioConfigured(string Portfolio, PortfolioSettings Settings) : DomainEvent;
