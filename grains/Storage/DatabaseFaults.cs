using Npgsql;

namespace Freeboard.Grains.Storage;

public static class DatabaseFaults
{
    /// <summary>Whether the database was away or busy, so that the same request may succeed later.</summary>
    public static bool IsOutage(Exception? error) =>
        error switch
        {
            null => false,
            PostgresException refusal => refusal.IsTransient,
            NpgsqlException => true,
            _ => IsOutage(error.InnerException),
        };
}
