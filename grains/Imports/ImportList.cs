using System.Collections.Immutable;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Simulations;

namespace Freeboard.Grains.Imports;

/// <summary>All imports in the catalog, the oldest first.</summary>
/// <param name="Unfinished">The imports that are running or stopped early. Reports warn about them.</param>
internal sealed record ImportList(ImmutableList<ImportRecord> All, ImmutableList<ImportRecord> Unfinished)
{
    public static ImportList Empty { get; } = new([], []);

    /// <summary>The jobs that undo edits, by the id of the edit.</summary>
    private ILookup<string, ImportRecord> Undos =>
        field ??= All.Where(import => import.Started.Undoes is not null).ToLookup(import => import.Started.Undoes!.Id);

    public ImportRecord? Find(string id) => All.FindLast(import => import.Id == id);

    public ImportRecord Require(string id) =>
        Find(id) ?? throw RefusedException.NotFound("import", $"There is no import '{id}'.");

    public ImportRecord[] Newest(string? portfolio, int limit)
    {
        RequireField.Within(limit, 1, PageRequest.MaximumLimit, "limit");
        return
        [
            .. Enumerable
                .Reverse(All)
                .Where(import => import.Started.Undoes is null)
                .Where(import => string.IsNullOrEmpty(portfolio) || import.Started.Portfolio == portfolio)
                .Take(limit)
                .Select(WithUndoneMark),
        ];
    }

    public ImportRecord WithUndoneMark(ImportRecord import) => import with { IsUndone = UndoneBy(import.Id) is not null };

    /// <returns>The id of the undo that reversed an edit. Null if there is none, or if that undo was itself undone.</returns>
    public string? UndoneBy(string edit) =>
        Undos[edit].LastOrDefault(undo => undo.Status == JobStatus.Finished && UndoneBy(undo.Id) is null)?.Id;

    /// <summary>
    /// Whether an edit can be ignored, because it was undone or because it undoes one of <paramref name="others"/>.
    /// </summary>
    public bool CancelsOut(string? edit, IReadOnlySet<string> others) =>
        edit is not null && (UndoneBy(edit) is not null || others.Any(other => Undos[other].Any(undo => undo.Id == edit)));

    public ImportList With(ImportStarted started) => new(All.Add(new(started)), Unfinished.Add(new(started)));

    /// <summary>
    /// Records the end of a job. A finished import clears the warnings of earlier failed imports of the same files. A finished
    /// undo clears the warnings of the import that it undoes, and of earlier attempts to undo it.
    /// </summary>
    public ImportList With(ImportEnded ended)
    {
        var started = Require(ended.Import).Started;
        var list = Change(ended.Import, import => import with { Ended = ended });
        if (ended.Status != JobStatus.Finished)
        {
            return list;
        }

        bool IsSuperseded(ImportRecord earlier) =>
            started.Undoes is { Id: var undone }
                ? earlier.Id == undone || earlier.Started.Undoes?.Id == undone
                : earlier.IsRepeatedBy(started.Portfolio, started.Files);

        var superseded = list.Unfinished.Where(earlier => earlier.Ended is not null && IsSuperseded(earlier));
        return superseded.Aggregate(list, (each, import) => each.WithoutWarning(import.Id));
    }

    public ImportList WithoutWarning(string id) => Change(id, import => import with { IsUnfinished = false });

    private ImportList Change(string id, Func<ImportRecord, ImportRecord> change)
    {
        var index = All.FindLastIndex(import => import.Id == id);
        var changed = change(All[index]);
        var others = Unfinished.RemoveAll(import => import.Id == id);
        return new ImportList(All.SetItem(index, changed), changed.IsUnfinished ? others.Add(changed) : others);
    }
}
