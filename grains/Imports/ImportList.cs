using System.Collections.Immutable;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Simulations;

namespace Freeboard.Grains.Imports;

/// <summary>The imports that the catalog knows, the oldest first.</summary>
/// <param name="Unfinished">Those that are running, and those that stopped early and have not been made good.</param>
internal sealed record ImportList(ImmutableList<ImportRecord> All, ImmutableList<ImportRecord> Unfinished)
{
    public static ImportList Empty { get; } = new([], []);

    public ImportRecord? Find(string id) => All.FindLast(import => import.Id == id);

    public ImportList With(ImportStarted started) => new(All.Add(new(started)), Unfinished.Add(new(started)));

    /// <summary>
    /// An import that stopped early is made good by the next one that finishes with one of its files and its portfolio.
    /// </summary>
    public ImportList With(ImportEnded ended)
    {
        var index = All.FindLastIndex(import => import.Id == ended.Import);
        var (running, record) = (All[index], All[index] with { Ended = ended });
        bool IsMadeGood(ImportRecord other) =>
            ended.Status == JobStatus.Finished
            && other.Status != JobStatus.Running
            && other.Started.Portfolio == record.Started.Portfolio
            && other.Started.Files.Intersect(record.Started.Files).Any();

        return new ImportList(All.SetItem(index, record), Unfinished.Replace(running, record).RemoveAll(IsMadeGood));
    }
}
