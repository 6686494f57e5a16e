using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>
/// Writers of the log take turns. Positions, commits and timestamps therefore have one order, and whatever a reader sees
/// is a state that an as-of question can name.
/// </summary>
internal static class LogLock
{
    private const string Key = "1178730498";
    private const int Attempts = 8;

    /// <remarks>A plan that was made while the tables were small would go on scanning them all through a large import.</remarks>
    public const string Take = $"""
        select set_config('lock_timeout', '2s', true), set_config('enable_seqscan', 'off', true), pg_advisory_xact_lock({Key})
        """;

    /// <summary>Waits for the commit that is under way, if any.</summary>
    public static Task SettleAsync(NpgsqlDataSource database) =>
        WithPatienceAsync(database, () =>
            database.ExecuteAsync($"select set_config('lock_timeout', '2s', true), pg_advisory_xact_lock_shared({Key})")
        );

    /// <summary>Runs work that takes the lock. A frozen silo must not hold it for ever, so its connection is ended.</summary>
    public static async Task<T> WithPatienceAsync<T>(NpgsqlDataSource database, Func<Task<T>> work)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await work().ConfigureAwait(false);
            }
            catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.LockNotAvailable && attempt < Attempts)
            {
                await EndStalledHolderAsync(database).ConfigureAwait(false);
            }
        }
    }

    private static Task<int> EndStalledHolderAsync(NpgsqlDataSource database) =>
        database.ExecuteAsync(
            $"""
            select pg_terminate_backend(pid) from pg_locks join pg_stat_activity using (pid)
            where locktype = 'advisory' and granted and classid = 0 and objid = {Key} and datname = current_database()
              and wait_event_type = 'Client' and state_change < clock_timestamp() - interval '5 seconds'
            """
        );
}
