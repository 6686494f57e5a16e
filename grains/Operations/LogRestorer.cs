using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Operations;
using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Grains.Operations;

/// <summary>
/// Puts an exported log into an empty store with its positions and times, which an ordinary append would replace.
/// </summary>
public sealed class LogRestorer(NpgsqlDataSource database)
{
    private const string FirstFault = """
        select position from (
            select position, version <> row_number() over (partition by stream order by position)
                             or at < lag(at) over (order by position) as is_wrong
            from freeboard.staged_events where upload = $1) as lines
        where is_wrong order by position limit 1
        """;

    private const string InsertStreams = """
        insert into freeboard.mt_streams (id, version, timestamp, created)
        select stream, max(version), max(at), min(at) from freeboard.staged_events where upload = $1 group by stream
        """;

    private const string InsertEvents = """
        insert into freeboard.mt_events (seq_id, id, stream_id, version, data, type, timestamp)
        select position, gen_random_uuid(), stream, version, data, kind, at from freeboard.staged_events where upload = $1
        order by position
        """;

    public async Task StageAsync(Guid upload, LogEntry[] entries)
    {
        Array.ForEach(entries, Check);
        await using var connection = await database.OpenConnectionAsync();
        await RequireEmptyAsync(connection);
        await connection.ExecuteAsync(
            "insert into freeboard.staged_events select $1, * from unnest($2, $3, "
                + "$4, $5, $6, $7::jsonb[]) on conflict do nothing",
            upload,
            Array.ConvertAll(entries, entry => entry.Position),
            Array.ConvertAll(entries, entry => entry.Stream),
            Array.ConvertAll(entries, entry => entry.Version),
            Array.ConvertAll(entries, entry => entry.Kind),
            Array.ConvertAll(entries, entry => entry.At.ToUniversalTime()),
            Array.ConvertAll(entries, entry => entry.Data.GetRawText())
        );
    }

    public async Task<long> RestoreAsync(Guid upload, LogHeader header)
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync(LogLock.Take);
        await RequireEmptyAsync(connection);
        var (count, last) = (
            await connection.QueryAsync(
                "select count(*), coalesce(max(position), 0) from freeboard.staged_events where upload = $1",
                row => (row.GetInt64(0), row.GetInt64(1)),
                upload
            )
        )[0];
        Require.That(
            last == header.LastPosition && count == header.Events,
            "log",
            $"is incomplete: it has {count:N0} of {header.Events:N0} events"
        );
        var faults = await connection.QueryAsync(FirstFault, row => row.GetInt64(0), upload);
        Require.That(faults.Count == 0, "log", $"has an event missing or out of order at position {faults.FirstOrDefault()}");

        await connection.ExecuteAsync(InsertStreams, upload);
        await connection.ExecuteAsync(InsertEvents, upload);
        await connection.ExecuteAsync("select setval('freeboard.mt_events_sequence', $1)", Math.Max(1, last));
        await connection.ExecuteAsync("delete from freeboard.staged_events");
        await transaction.CommitAsync();
        return count;
    }

    private static async Task RequireEmptyAsync(NpgsqlConnection connection)
    {
        if ((await connection.QueryAsync("select 1 from freeboard.mt_events limit 1", _ => true)).Count > 0)
        {
            throw RefusedException.Conflict("log", "This store already holds events. Restore into an empty one.");
        }
    }

    private static void Check(LogEntry entry)
    {
        var at = $"at position {entry.Position}";
        var isKnownStream =
            entry.Stream is { } name
            && (name == Streams.Catalog || Streams.IsSite(name) || name.StartsWith(Streams.JobPrefix, StringComparison.Ordinal));
        Require.That(entry.Position > 0 && isKnownStream, "log", $"has no valid position and stream {at}");
        Require.That(
            entry.Kind is not null && EventKinds.Types.ContainsKey(entry.Kind),
            "log",
            $"has an unknown kind of event {at}"
        );
        Require.That(entry.Data.ValueKind == JsonValueKind.Object, "log", $"has no data {at}");
        try
        {
            entry.Data.Deserialize(EventKinds.Types[entry.Kind!], FreeboardJson.Compact);
        }
        catch (JsonException error)
        {
            throw RefusedException.Invalid("log", $"log has unreadable data {at}, in {error.Path}.");
        }
    }
}
