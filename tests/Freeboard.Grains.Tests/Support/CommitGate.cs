using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Grains.Tests.Support;

/// <summary>Holds the commits to some streams open, after their events are written, until it is disposed of.</summary>
public sealed class CommitGate(NpgsqlDataSource database, NpgsqlConnection keeper) : IAsyncDisposable
{
    /// <param name="streams">A pattern for SQL's <c>like</c>.</param>
    public static async Task<CommitGate> CloseAsync(NpgsqlDataSource database, string streams)
    {
        var keeper = await database.OpenConnectionAsync();
        await keeper.ExecuteAsync(
            $"""
            select pg_advisory_lock(7);
            create function wait_at_gate() returns trigger language plpgsql
                as 'begin perform pg_advisory_xact_lock_shared(7); return null; end';
            create constraint trigger gate after insert on freeboard.mt_events initially deferred
                for each row when (new.stream_id like '{streams}') execute function wait_at_gate()
            """
        );
        return new CommitGate(database, keeper);
    }

    /// <summary>Returns the names of the connections that are held, once there are so many.</summary>
    public async Task<List<string>> HeldAsync(int count)
    {
        const string Held = """
            select application_name from pg_locks join pg_stat_activity using (pid)
            where locktype = 'advisory' and objid = 7 and not granted and datname = current_database()
            """;
        for (var deadline = DateTime.UtcNow.AddMinutes(1); ; await Task.Delay(20))
        {
            var held = await database.QueryAsync(Held, row => row.GetString(0));
            if (held.Count >= count)
            {
                return held;
            }

            Assert.True(DateTime.UtcNow < deadline, $"Only {held.Count} of {count} commits were open at once.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await keeper.ExecuteAsync("select pg_advisory_unlock(7)");
        await keeper.DisposeAsync();
    }
}
