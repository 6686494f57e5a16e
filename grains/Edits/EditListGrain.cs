using Freeboard.Contracts;
using Freeboard.Contracts.Edits;
using Freeboard.Contracts.Events;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Shards;
using Freeboard.Grains.Storage;
using Npgsql;
using Orleans.Concurrency;

namespace Freeboard.Grains.Edits;

/// <summary>
/// Lists edits straight from the event log. The first event of each command carries the edit's id, which is indexed.
/// </summary>
[GrainType("edit-list")]
[StatelessWorker(1)]
[Reentrant]
internal sealed class EditListGrain(NpgsqlDataSource database, EventLog log, PortfolioIndex portfolioIndex)
    : Grain,
        IEditListGrain
{
    private const int MaxPageSize = 500;

    /// <summary>Edit ids are hexadecimal, so this sorts after all of them.</summary>
    private const string AfterEveryId = "z";

    private static readonly string[] CatalogKinds = Array.ConvertAll(
        [typeof(ImportStarted), typeof(ScenarioDefined), typeof(CovariateDefined), typeof(PortfolioConfigured)],
        EventKinds.Of
    );

    /// <remarks>The cursor is the id of the first edit of the next page.</remarks>
    public async Task<Page<EditView>> List(string? portfolio, PageRequest page, Origin reader)
    {
        RequireField.Within(page.Limit, 1, MaxPageSize, "limit");
        TextRules.CheckText(page.After, "after");
        var filter = await FilterAsync(portfolio is null ? reader.Portfolios : [portfolio], reader);
        var found = await ReadAsync(filter, "", page.After ?? AfterEveryId, page.Limit + 1);
        return new(await DescribeAsync([.. found.Take(page.Limit)]), found.ElementAtOrDefault(page.Limit)?.Id);
    }

    public async Task<EditView[]> Find(string[] ids, Origin reader)
    {
        var filter = await FilterAsync(reader.Portfolios, reader);
        var found = new List<LoggedEdit>();
        foreach (var id in ids.OrderDescending(StringComparer.Ordinal))
        {
            found.AddRange(await ReadAsync(filter, id, id, limit: 1));
        }

        return await DescribeAsync(found);
    }

    public async Task<string[]> SitesOf(string id)
    {
        var streams = await database.QueryAsync(LogSql.StreamsOfEdit, row => row.GetString(0), id);
        return [.. streams.Where(Streams.IsSite).Select(Streams.IdOf).Order(StringComparer.Ordinal)];
    }

    private async Task<Filter> FilterAsync(IReadOnlyList<string>? portfolios, Origin reader)
    {
        if (portfolios is null)
        {
            return new Filter([], [], [], LimitedReader: "");
        }

        var point = await portfolioIndex.PointAsync(null);
        var sites = await GrainFactory.GatherAsync(shard => shard.EverIn(point, [.. portfolios]));
        var streams = sites.ToLookup(
            site => reader.Portfolios is null || !site.IsSharedBeyond(reader.Portfolios),
            site => Streams.Site(site.Site)
        );
        return new Filter([.. portfolios], [.. streams[true]], [.. streams[false]], reader.Portfolios is null ? "" : reader.By);
    }

    private Task<List<LoggedEdit>> ReadAsync(Filter filter, string from, string to, int limit) =>
        database.QueryAsync(
            LogSql.Edits,
            row => new LoggedEdit(
                row.GetString(0),
                row.GetInstant(1),
                row.GetInt32(2),
                row.IsDBNull(3) ? new StreamPoint(row.GetString(4), row.GetInt64(5)) : new(Streams.Catalog, row.GetInt64(3))
            ),
            from,
            to,
            limit,
            CatalogKinds,
            filter.Portfolios,
            filter.Streams,
            filter.SharedStreams,
            filter.LimitedReader
        );

    private async Task<EditView[]> DescribeAsync(List<LoggedEdit> edits)
    {
        var imports = (await portfolioIndex.CatalogAsync(null)).Imports;
        List<StreamPoint> starts = [.. edits.Select(edit => edit.Sample with { Version = 0 }).Distinct()];
        var streams = (await log.ReadWithoutLargeDataAsync(starts, long.MaxValue))
            .OrderBy(stored => stored.Version)
            .ToLookup(stored => stored.Stream);
        var views = new List<EditView>();
        foreach (var edit in edits)
        {
            var events = streams[edit.Sample.Stream];
            var first = events.First(stored => stored.Version == edit.Sample.Version);
            var keyEvents = EditSummaries.KeyEvents([.. events.Where(stored => stored.At == first.At)]);
            var command = await log.WithDataAsync(keyEvents, keyEvents.FindAll(stored => stored.Json is null));
            var earlier = events.TakeWhile(stored => stored.Version < first.Version);
            var (happened, summary) = (command[0].Read()!, EditSummaries.Of(command, earlier, edit.Sites));
            views.Add(
                new EditView(edit.Id, edit.At, happened.By, happened.Reason, summary, edit.Sites, imports.UndoneBy(edit.Id))
            );
        }

        return [.. views];
    }

    /// <param name="Sample">The first event of the command that is used to describe the edit.</param>
    private sealed record LoggedEdit(string Id, DateTimeOffset At, int Sites, StreamPoint Sample);

    /// <param name="Portfolios">Empty means all portfolios.</param>
    /// <param name="SharedStreams">The streams of sites that are also in a portfolio which the reader may not see.</param>
    /// <param name="LimitedReader">The reader's name if it is limited to some portfolios, and otherwise empty.</param>
    private sealed record Filter(string[] Portfolios, string[] Streams, string[] SharedStreams, string LimitedReader);
}
