using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>The end of the log.</summary>
/// <param name="LearntAt">The latest time that an event carries.</param>
/// <param name="Generation">When it changes, the log may have gone back, and what was read from it must be read again.</param>
public sealed record LogHead(long Position, DateTimeOffset LearntAt, string Generation)
{
    /// <summary>Reads the row of <see cref="LogSql.Head"/>.</summary>
    internal static LogHead Read(NpgsqlDataReader row) => new(row.GetInt64(0), row.GetInstant(1), row.GetString(2));
}
