using Freeboard.EndToEnd.Tests.Files;
using Freeboard.EndToEnd.Tests.Support;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Freeboard.EndToEnd.Tests.Support;

/// <summary>Starts the collections that take longest first. One that started last would run alone for minutes.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(
        IReadOnlyCollection<TTestCollection> testCollections
    )
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => RankOf(collection.TestCollectionDisplayName))];

    private static int RankOf(string collection) =>
        collection switch
        {
            SharingFilesService.Name => 0,
            _ when collection.Contains(".Operations.", StringComparison.Ordinal) => 1,
            _ when collection.Contains(".Analysis.", StringComparison.Ordinal) => 3,
            _ => 2,
        };
}
