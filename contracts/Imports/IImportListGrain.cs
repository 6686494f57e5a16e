using Freeboard.Contracts.Events;

namespace Freeboard.Contracts.Imports;

/// <summary>Records the start and the end of each import in the catalog, where every report sees which are unfinished.</summary>
[Alias("import-list")]
internal interface IImportListGrain : IGrainWithIntegerKey
{
    /// <summary>A repeat changes nothing.</summary>
    [Alias("start")]
    Task StartImport(ImportStarted started, Origin origin);

    /// <summary>An import that has ended already stays as it is.</summary>
    [Alias("end")]
    Task EndImport(ImportEnded ended, Origin origin);

    [Alias("find")]
    Task<ImportRecord> FindImport(string id);

    /// <summary>The newest first.</summary>
    [Alias("list")]
    Task<ImportRecord[]> Imports(string? portfolio, int limit);

    /// <summary>Those that are running, and those that stopped early and have not been made good.</summary>
    [Alias("unfinished")]
    Task<ImportRecord[]> UnfinishedImports();
}
