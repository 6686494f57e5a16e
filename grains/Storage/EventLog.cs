using Freeboard.Contracts.Events;
using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>Reads Marten's event table: one stream, many streams with one query, or the whole log in order.</summary>
public sealed class EventLog : IAsyncDisposable
{
    private const string Envelope = "seq_id, stream_id, version, type, timestamp";

    /// <summary>The kinds whose data are large and do not change how a site stands.</summary>
    private static readonly string Bulky = string.Join(
        ", ",
        new[] { typeof(ObservationsRecorded), typeof(RiskAssessed), typeof(SimulationFinished) }.Select(type =>
            $"'{EventKinds.Of(type)}'"
        )
    );

    private static readonly string Lean = $"{Envelope}, case when type not in ({Bulky}) then data end";

    private readonly NpgsqlDataSource database;
    private readonly Batcher<StreamPoint, List<StoredEvent>> tails;

    public EventLog(NpgsqlDataSource database)
    {
        this.database = database;
        tails = new("load", ReadTailsAsync);
    }

    /// <summary>The events of a stream behind a version. Callers that ask together share a query.</summary>
    public Task<List<StoredEvent>> TailAsync(string stream, long afterVersion) => tails.SubmitAsync(new(stream, afterVersion));

    /// <summary>The position of the newest event, and how often what is derived from the log has been rebuilt.</summary>
    public async Task<(long Position, int Rebuilds)> HeadAsync() =>
        (
            await database.QueryAsync(
                "select (select coalesce(max(seq_id), 0) from freeboard.mt_events), rebuilds from freeboard.format",
                row => (row.GetInt64(0), row.GetInt32(1))
            )
        )[0];

    public async Task<(long Position, long Events)> CountAsync() =>
        (
            await database.QueryAsync("select coalesce(max(seq_id), 0), count(*) from freeboard.mt_events", row =>
                (row.GetInt64(0), row.GetInt64(1))
            )
        )[0];

    /// <summary>The position of the last event that was known at an instant.</summary>
    public async Task<long> PositionAtAsync(DateTimeOffset instant)
    {
        // A commit that is under way may already carry a time before the instant.
        await LogLock.SettleAsync(database);
        var positions = await database.QueryAsync(
            "select seq_id from freeboard.mt_events where timestamp <= $1 order by timestamp desc, seq_id desc limit 1",
            row => row.GetInt64(0),
            instant
        );
        return positions.FirstOrDefault();
    }

    public Task<List<StoredEvent>> ReadAsync(long after, long upTo, int limit) =>
        database.QueryAsync(
            $"select {Envelope}, data from freeboard.mt_events where seq_id > $1 and seq_id <= $2 order by seq_id limit $3",
            Read,
            after,
            upTo,
            limit
        );

    /// <summary>Like <see cref="ReadAsync"/>, without bulky data.</summary>
    public Task<List<StoredEvent>> ReadLeanAsync(long after, long upTo) =>
        database.QueryAsync(
            $"select {Lean} from freeboard.mt_events where seq_id > $1 and seq_id <= $2 order by seq_id",
            Read,
            after,
            upTo
        );

    /// <summary>Streams from behind their given versions up to a position, without bulky data, in no set order.</summary>
    public Task<List<StoredEvent>> ReadLeanAsync(IReadOnlyList<StreamPoint> starts, long upTo) =>
        ReadStreamsAsync(Lean, starts, upTo);

    /// <summary>The events of some kinds in some streams, up to a position and in its order.</summary>
    public Task<List<StoredEvent>> ReadKindsAsync(IEnumerable<string> streams, IEnumerable<Type> kinds, long upTo) =>
        database.QueryAsync(
            $"select {Envelope}, data from freeboard.mt_events where stream_id = any($1) "
                + "and type = any($2) and seq_id + 0 <= $3 order by 1",
            Read,
            streams.ToArray(),
            kinds.Select(EventKinds.Of).ToArray(),
            upTo
        );

    public Task<List<string>> StreamsChangedAsync(long after, long upTo) =>
        database.QueryAsync(
            "select distinct stream_id from freeboard.mt_events where seq_id > $1 and seq_id <= $2",
            row => row.GetString(0),
            after,
            upTo
        );

    /// <summary>Streams in order of name, each with the version that Marten's stream table gives it.</summary>
    public Task<List<StreamPoint>> StreamsAsync(string after = "", int limit = int.MaxValue) =>
        database.QueryAsync(
            "select id, version from freeboard.mt_streams where id > $1 order by id limit $2",
            row => new StreamPoint(row.GetString(0), row.GetInt64(1)),
            after,
            limit
        );

    public ValueTask DisposeAsync() => tails.DisposeAsync();

    private async Task<List<StoredEvent>[]> ReadTailsAsync(IReadOnlyList<StreamPoint> wanted)
    {
        var starts = wanted.GroupBy(point => point.Stream, (_, points) => points.MinBy(point => point.Version)).ToList();
        var events = (await ReadStreamsAsync($"{Envelope}, data", starts, long.MaxValue)).ToLookup(stored => stored.Stream);
        return
        [
            .. wanted.Select(point =>
                events[point.Stream].Where(stored => stored.Version > point.Version).OrderBy(stored => stored.Version).ToList()
            ),
        ];
    }

    /// <remarks><c>offset 0</c> keeps the planner on the streams' index, whatever it believes the table's size to be.</remarks>
    private Task<List<StoredEvent>> ReadStreamsAsync(string columns, IReadOnlyList<StreamPoint> starts, long upTo) =>
        database.QueryAsync(
            $"""
            select found.* from unnest($1, $2) as wanted(stream, after),
            lateral (select {columns} from freeboard.mt_events
                     where stream_id = wanted.stream and version > wanted.after and seq_id + 0 <= $3 offset 0) as found
            """,
            Read,
            starts.Select(point => point.Stream).ToArray(),
            starts.Select(point => point.Version).ToArray(),
            upTo
        );

    private static StoredEvent Read(NpgsqlDataReader row) =>
        new(row.GetInt64(0), row.GetString(1), row.GetInt64(2), row.GetString(3), row.GetInstant(4), row.GetBytesOrNull(5));
}

public readonly record struct StreamPoint(string Stream, long Version);
