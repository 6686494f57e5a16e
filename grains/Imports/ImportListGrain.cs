using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Imports;

/// <summary>It shares the catalog's stream with <see cref="CatalogGrain"/>. The version check keeps the two apart.</summary>
[GrainType("import-list")]
internal sealed class ImportListGrain(EventLog log, GroupCommitter committer) : Grain, IImportListGrain
{
    private readonly Journal<Catalog> stream = new(Streams.Catalog, Catalog.Empty, log, committer);

    public Task StartImport(ImportStarted started, Origin origin) => stream.ExecuteAsync(origin, catalog =>
        {
            if (catalog.State.Imports.Find(started.Import) is null)
            {
                catalog.Add(started);
            }
        });

    public Task EndImport(ImportEnded ended, Origin origin) => stream.ExecuteAsync(origin, catalog =>
        {
            if (Find(catalog.State.Imports, ended.Import).Ended is null)
            {
                catalog.Add(ended);
            }
        });

    public async Task<ImportRecord> FindImport(string id) => Find(await CurrentAsync(), id);

    public async Task<ImportRecord[]> Imports(string? portfolio, int limit)
    {
        Require.That(limit is >= 1 and <= PageRequest.MaximumLimit, "limit", $"must be from 1 to {PageRequest.MaximumLimit}");
        var newestFirst = (await CurrentAsync()).All.AsEnumerable().Reverse();
        return
        [
            .. newestFirst.Where(import => string.IsNullOrEmpty(portfolio) || import.Started.Portfolio == portfolio).Take(limit),
        ];
    }

    public async Task<ImportRecord[]> UnfinishedImports() => [.. (await CurrentAsync()).Unfinished];

    private static ImportRecord Find(ImportList imports, string id) =>
        imports.Find(id) ?? throw RefusedException.NotFound("import", $"There is no import '{id}'.");

    private async Task<ImportList> CurrentAsync()
    {
        await stream.RefreshAsync();
        return stream.State.Imports;
    }
}
