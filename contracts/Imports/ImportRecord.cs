using Freeboard.Contracts.Events;
using Freeboard.Contracts.Simulations;

namespace Freeboard.Contracts.Imports;

/// <summary>What the log says of an import.</summary>
/// <param name="IsUnfinished">It is running, or it stopped early and was neither repeated nor dismissed.</param>
internal sealed record ImportRecord(ImportStarted Started, ImportEnded? Ended = null, bool IsUnfinished = true)
{
    private const int FilesNamed = 10;

    public string Id => Started.Import;

    public JobStatus Status => Ended?.Status ?? JobStatus.Running;

    public bool Touches(string portfolio) => Started.Portfolio == portfolio || Started.OtherPortfolios.Contains(portfolio);

    public bool IsRepeatedBy(string portfolio, IEnumerable<string> files) =>
        Started.Portfolio == portfolio && !Started.Files.Except(files).Any();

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
            Ended?.Failure,
            IsUnfinished
        );
    }

    /// <summary>What a report says while the import is unfinished.</summary>
    public string Warning()
    {
        var files = string.Join(", ", Started.Files.Take(FilesNamed)) + (Started.Files.Count > FilesNamed ? " and others" : "");
        return Status == JobStatus.Running
            ? $"Import {Id} is unfinished at the time of these figures. They may lack some of its sites, observations and assets."
            : $"Import {Id} stopped unfinished, so these figures may lack some of its rows. "
                + $"Import its files ({files}) into portfolio {Started.Portfolio} again, or dismiss it.";
    }
}
