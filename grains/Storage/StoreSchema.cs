using Freeboard.Contracts.Operations;
using JasperFx;
using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>Creates the store in an empty database, migrates an older one, and refuses one that a newer program wrote.</summary>
public static class StoreSchema
{
    private const long CreationLock = 0x46_42_00_01;

    private const string Tables = """
        create table freeboard.snapshots (
            stream text primary key, version bigint not null, standing bytea not null, rest bytea not null);
        create table freeboard.job_parts (
            job text not null, part text not null, content bytea not null, primary key (job, part));
        create table freeboard.api_keys (
            hash text primary key, name text not null, role text not null,
            created_at timestamptz not null default now(), revoked_at timestamptz);
        create unique index on freeboard.api_keys (name) where revoked_at is null;
        create table freeboard.silos (
            address text primary key, etag bigint not null, alive_at timestamptz not null, entry text not null);
        create table freeboard.cluster (version integer not null);
        insert into freeboard.cluster values (0);
        create unlogged table freeboard.staged_events (
            upload uuid not null, position bigint not null, stream text not null, version bigint not null,
            kind text not null, at timestamptz not null, data jsonb not null, primary key (upload, position));
        create index jobs_by_age on freeboard.mt_events (seq_id) where type = 'simulation-requested';
        create index events_by_time on freeboard.mt_events (timestamp);
        -- Checking it is a fifth of the database's work in an append, which writes the stream's row itself.
        alter table freeboard.mt_events drop constraint fkey_mt_events_stream_id;
        do $$ begin
            alter table freeboard.mt_events alter data set compression lz4;
            alter table freeboard.snapshots alter standing set compression lz4, alter rest set compression lz4;
        exception when feature_not_supported then null;
        end $$;
        create table freeboard.format (version integer not null, rebuilds integer not null default 0);
        """;

    public static async Task EnsureAsync(NpgsqlDataSource database)
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();

        // Silos that start together take turns, and the later ones find the work done.
        await connection.ExecuteAsync("select pg_advisory_xact_lock($1)", CreationLock);
        var formatTables = await connection.QueryAsync(
            "select 1 from pg_tables where schemaname = 'freeboard' and tablename = 'format'",
            row => row.GetInt32(0)
        );
        if (formatTables.Count == 0)
        {
            await using var marten = Database.OpenMarten(database);
            await marten.Storage.Database.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
            await connection.ExecuteAsync(Tables);
            await connection.ExecuteAsync("insert into freeboard.format values ($1)", LogHeader.CurrentVersion);
        }

        var version = (await connection.QueryAsync("select version from freeboard.format", row => row.GetInt32(0))).Single();
        if (version < LogHeader.CurrentVersion)
        {
            // Snapshots and the parts of running jobs are in the older program's form. Both are made again from the log.
            await connection.ExecuteAsync("truncate freeboard.snapshots, freeboard.job_parts");
            await connection.ExecuteAsync("update freeboard.format set version = $1", LogHeader.CurrentVersion);
        }

        await transaction.CommitAsync();
        if (version > LogHeader.CurrentVersion)
        {
            throw new StartupException(
                $"This store has format {version}, and this Freeboard reads formats up to {LogHeader.CurrentVersion}. "
                    + "Use a newer Freeboard. Nothing was changed."
            );
        }
    }
}
