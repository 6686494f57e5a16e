namespace Freeboard.Contracts.Simulations;

public enum JobStatus
{
    Running,
    Finished,
    Failed,
    Cancelled,
}

/// <param name="Progress">From 0 to 1.</param>
public sealed record JobView(
    string Id,
    string Portfolio,
    SimulationRequest Request,
    DateTimeOffset RequestedAt,
    string? By,
    JobStatus Status,
    double Progress,
    string? Failure,
    SimulationResult? Result
);

/// <summary>A stored run, keyed by an id that the client chooses, so that starting it twice runs it once.</summary>
[Alias("job")]
public interface IJobGrain : IGrainWithStringKey
{
    [Alias("simulate")]
    Task<JobView> Simulate(string portfolio, SimulationRequest request, Origin origin);

    /// <summary>Also resumes the job if it was interrupted.</summary>
    [Alias("describe")]
    Task<JobView> Describe(bool withResult);

    [Alias("cancel")]
    Task<JobView> Cancel(Origin origin);
}
