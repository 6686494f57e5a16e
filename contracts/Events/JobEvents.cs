using Freeboard.Contracts.Simulations;

namespace Freeboard.Contracts.Events;

/// <param name="DataAsOf">The job reads the register as of this instant, however often it is resumed.</param>
public sealed record SimulationRequested(string Portfolio, SimulationRequest Request, DateTimeOffset DataAsOf) : DomainEvent;

public sealed record SimulationFinished(SimulationResult Result) : DomainEvent;

public sealed record JobFailed(string Failure) : DomainEvent;

public sealed record JobCancelled : DomainEvent;
