using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Grains.Jobs;

/// <summary>The finished parts of running jobs, from which a job resumes. They are deleted when it ends.</summary>
public sealed class JobParts(NpgsqlDataSource database)
{
    public async Task<T?> FindAsync<T>(string job, string part)
        where T : class =>
        (
            await database.QueryAsync(
                "select content from freeboard.job_parts where job = $1 and part = $2",
                row => Content.FromJson<T>(row.GetFieldValue<byte[]>(0)),
                job,
                part
            )
        ).FirstOrDefault();

    /// <summary>A part is a function of its job, so whoever finishes it first may keep it.</summary>
    public Task SaveAsync<T>(string job, string part, T content) =>
        database.ExecuteAsync(
            "insert into freeboard.job_parts values ($1, $2, $3) on conflict do nothing",
            job,
            part,
            Content.ToJson(content)
        );

    public Task<List<string>> FinishedAsync(string job) =>
        database.QueryAsync("select part from freeboard.job_parts where job = $1", row => row.GetString(0), job);

    public Task DeleteEndedAsync() =>
        database.ExecuteAsync(
            "delete from freeboard.job_parts where (select version from freeboard.mt_streams where id = $1 || job) > 1",
            Streams.JobPrefix
        );

    /// <summary>The newest first.</summary>
    public Task<List<string>> JobsAsync(string? portfolio, int limit, bool onlyRunning = false) =>
        database.QueryAsync(
            """
            select stream_id from freeboard.mt_events
            where type = 'simulation-requested' and ($1 = '' or data ->> 'portfolio' = $1)
              and (not $2 or (select version from freeboard.mt_streams where id = stream_id) = 1)
            order by seq_id desc limit $3
            """,
            row => Streams.IdOf(row.GetString(0)),
            portfolio ?? "",
            onlyRunning,
            limit
        );
}
