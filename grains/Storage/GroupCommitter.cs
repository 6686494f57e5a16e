using Freeboard.Contracts.Events;
using Marten;
using Marten.Services;
using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>Appends the events of many streams in one transaction. Each stream has its own version check and outcome.</summary>
public sealed class GroupCommitter : IAsyncDisposable
{
    private const string NextTimestamp = """
        select greatest(clock_timestamp(), max(timestamp) + interval '1 microsecond') from freeboard.mt_events
        """;

    private const string Versions = """
        select coalesce((select version from freeboard.mt_streams where id = wanted), 0) from unnest($1) as wanted
        """;

    private readonly NpgsqlDataSource database;
    private readonly DocumentStore marten;
    private readonly Batcher<Append, DateTimeOffset?> batcher;

    public GroupCommitter(NpgsqlDataSource database)
    {
        this.database = database;
        marten = Database.OpenMarten(database);
        batcher = new("commit", batch => LogLock.WithPatienceAsync(database, () => CommitAsync(batch)));
    }

    /// <returns>
    /// When the events were learnt; null if the stream was not at <paramref name="version"/> and nothing was stored.
    /// </returns>
    public Task<DateTimeOffset?> AppendAsync(string stream, long version, IReadOnlyList<DomainEvent> events) =>
        batcher.SubmitAsync(new Append(stream, version, events));

    public async ValueTask DisposeAsync()
    {
        await batcher.DisposeAsync();
        await marten.DisposeAsync();
    }

    private async Task<DateTimeOffset?[]> CommitAsync(IReadOnlyList<Append> batch)
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted);
        var (now, versions) = await LockAndLookAsync(connection, batch);

        var outcomes = new DateTimeOffset?[batch.Count];
        var appended = new HashSet<string>();
        await using var session = marten.LightweightSession(SessionOptions.ForTransaction(transaction));
        for (var index = 0; index < batch.Count; index++)
        {
            var (stream, version, events) = batch[index];

            // Marten's own check would roll back every stream of the batch for one that is stale.
            if (version == versions[index] && appended.Add(stream))
            {
                foreach (var envelope in session.Events.Append(stream, events).Events)
                {
                    envelope.Timestamp = now;
                }

                outcomes[index] = now;
            }
        }

        await session.SaveChangesAsync();
        await transaction.CommitAsync();
        Telemetry.CommitSize.Record(appended.Count);
        return outcomes;
    }

    private static async Task<(DateTimeOffset Now, long[] Versions)> LockAndLookAsync(
        NpgsqlConnection connection,
        IReadOnlyList<Append> batch
    )
    {
        var streams = new NpgsqlParameter<string[]> { TypedValue = [.. batch.Select(append => append.Stream)] };
        await using var commands = new NpgsqlBatch(connection)
        {
            BatchCommands =
            {
                new(LogLock.Take),
                new(NextTimestamp),
                new(Versions) { Parameters = { streams } },
            },
        };
        await using var reader = await commands.ExecuteReaderAsync();
        await reader.NextResultAsync();
        await reader.ReadAsync();
        var now = reader.GetInstant(0);

        await reader.NextResultAsync();
        var versions = new long[batch.Count];
        for (var index = 0; await reader.ReadAsync(); index++)
        {
            versions[index] = reader.GetInt64(0);
        }

        return (now, versions);
    }

    private sealed record Append(string Stream, long Version, IReadOnlyList<DomainEvent> Events);
}
