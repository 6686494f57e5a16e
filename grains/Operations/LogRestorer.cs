using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Operations;
using Freeboard.Grains.Alerts;
using Freeboard.Grains.Jobs;
using Freeboard.Grains.Storage;
using Marten;
using Marten.Services;
using Npgsql;

namespace Freeboard.Grains.Operations;

/// <summary>
/// Loads an exported log into an empty store. It keeps each event's position and time, which a normal append would replace.
/// </summary>
public sealed class LogRestorer(NpgsqlDataSource database, IDocumentStore marten, LogLock logLock)
{
    private const string FirstFault = """
        select position from (
            select position, version <> row_number() over (partition by stream order by position)
                             or at < lag(at) over (partition by stream order by position) as is_wrong
            from freeboard.staged_events where upload = $1) as lines
        where is_wrong order by position limit 1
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

    public async Task<long> RestoreAsync(
        Guid upload,
        LogHeader header,
        IReadOnlyList<StoredKey> keys,
        IReadOnlyList<StoredAlert> alerts
    )
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await logLock.TakeExclusiveAsync(connection);
        await RequireEmptyAsync(connection);
        var (count, last) = (
            await connection.QueryAsync(
                "select count(*), coalesce(max(position), 0) from freeboard.staged_events where upload = $1",
                row => (row.GetInt64(0), row.GetInt64(1)),
                upload
            )
        )[0];
        RequireField.That(
            last == header.LastPosition && count == header.Events,
            "log",
            $"is incomplete: it has {count:N0} of {header.Events:N0} events"
        );
        var fault = await connection.ExecuteLongAsync(FirstFault, upload);
        RequireField.That(fault is null, "log", $"has an event missing or out of order at position {fault}");

        await connection.ExecuteLongAsync(LogSql.RestoreStreams, upload);
        await connection.ExecuteLongAsync(LogSql.RestoreEvents, upload);
        await connection.ExecuteAsync(LogSql.SetLastPosition, Math.Max(1, last));
        await connection.ExecuteLongAsync("delete from freeboard.staged_events");
        await JobListingProjection.RebuildAsync(marten, transaction);
        await KeyStore.RestoreAsync(connection, keys);
        await using var session = marten.LightweightSession(SessionOptions.ForTransaction(transaction));
        session.Insert<StoredAlert>(alerts);
        await session.SaveChangesAsync();
        await transaction.CommitAsync();
        return count;
    }

    private static async Task RequireEmptyAsync(NpgsqlConnection connection)
    {
        if ((await connection.QueryAsync(LogSql.Head, LogHead.Read))[0].Position > 0)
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
        RequireField.That(entry.Position > 0 && isKnownStream, "log", $"has no valid position and stream {at}");
        RequireField.That(
            entry.Kind is not null && EventKinds.Types.ContainsKey(entry.Kind),
            "log",
            $"has an unknown kind of event {at}"
        );
        RequireField.That(entry.Data.ValueKind == JsonValueKind.Object, "log", $"has no data {at}");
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
