using Freeboard.Contracts.Events;

namespace Freeboard.Contracts.Imports;

/// <summary>
/// A stored import, keyed by its id. The gateway puts the rows aside part by part, and then starts the job. The job hands them to
/// their sites, and after a crash goes on with the first part that it had not finished.
/// </summary>
[Alias("import")]
internal interface IImportGrain : IGrainWithStringKey
{
    [Alias("stage")]
    Task Stage(int number, ImportPart part);

    [Alias("start")]
    Task Start(ImportStarted started, Origin origin);

    /// <summary>Also resumes the job if it was interrupted.</summary>
    [Alias("describe")]
    Task<ImportView> Describe();

    /// <summary>Describes the job as soon as it ends, or after a short while.</summary>
    [Alias("wait")]
    Task<ImportView> Wait();

    /// <summary>What the sites made of the parts that are finished. It is kept for a day.</summary>
    [Alias("outcomes")]
    Task<PartOutcome[]> Outcomes();

    [Alias("cancel")]
    Task<ImportView> Cancel(Origin origin);
}
