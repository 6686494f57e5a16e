using Freeboard.Contracts.Events;
using Freeboard.Contracts.Simulations;

namespace Freeboard.Contracts.Imports;

/// <summary>What the log says of an import.</summary>
internal sealed record ImportRecord(ImportStarted Started, ImportEnded? Ended = null)
{
    public string Id => Started.Import;

    public JobStatus Status => Ended?.Status ?? JobStatus.Running;

    /// <param name="partsDone">It counts only while the import is running.</param>
    public ImportView ToView(int partsDone)
    {
        var progress = Status switch
        {
            JobStatus.Running => (double)partsDone / Started.Parts,
            JobStatus.Finished => 1,
            _ => 0,
        };
        return new ImportView(
            Id,
            Started.Portfolio,
            Started.Files,
            Started.At,
            Started.By,
            Started.Reason,
            Status,
            progress,
            Ended?.Failure
        );
    }

    /// <summary>What a report says while the import is unfinished.</summary>
    public string Warning() =>
        Status == JobStatus.Running
            ? $"Import {Id} is unfinished, so these figures may lack some of its sites, observations and assets. Ask again later."
            : $"Import {Id} stopped unfinished, so these figures may lack some of its rows. Import {Started.Files[0]} again.";
}
