using Freeboard.Contracts.Operations;
using Freeboard.Grains.Jobs;
using JasperFx;
using Marten;
using Npgsql;
using Weasel.Core;
using Weasel.Core.Migrations;
using Weasel.Postgresql;

namespace Freeboard.Grains.Storage;

/// <summary>Creates the store in an empty database, migrates an older one, and refuses one that a newer program wrote.</summary>
public static class StoreSchema
{
    private const long MigrationLock = 0x46_42_00_01;

    /// <summary>
    /// Marten's version and the revision of Freeboard's tables. A change in either can change the schema within one format.
    /// </summary>
    private static readonly string MartenVersion = $"{typeof(IDocumentStore).Assembly.GetName().Version} {StoreTables.Revision}";

    /// <summary>A migration is one transaction, so a crash leaves the store as it was.</summary>
    /// <returns>The store's format, which is now the current one.</returns>
    public static async Task<int> EnsureAsync(string connectionString)
    {
        // There is no time-out, because a migration of a large log takes long.
        await using var database = Database.Connect(connectionString, commandTimeout: 0);
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();

        // Silos that start together take turns, and the later ones find the work done.
        await connection.ExecuteAsync("select pg_advisory_xact_lock($1)", MigrationLock);
        var (format, martenVersion) = await ReadVersionsAsync(connection);

        // Comparing the whole schema would slow every start, so it is done only when one of the versions has changed.
        if (format < LogHeader.CurrentVersion || martenVersion != MartenVersion)
        {
            await using var marten = Database.OpenMarten(database);
            await MigrateTablesAsync(marten, connection);
            await MigrateRowsAsync(connection, format);
            await JobListingProjection.RebuildAsync(marten, transaction);
        }

        await transaction.CommitAsync();
        return LogHeader.CurrentVersion;
    }

    /// <summary>Gives the format of a store that must exist, and changes nothing.</summary>
    public static async Task<int> RequireAsync(string connectionString)
    {
        await using var database = Database.Connect(connectionString);
        await using var connection = await database.OpenConnectionAsync();
        var (format, _) = await ReadVersionsAsync(connection);
        return format > 0 ? format : throw new StartupException("This database holds no Freeboard store.");
    }

    /// <summary>An empty database has format 0. Format 1 did not record Marten's version.</summary>
    private static async Task<(int Format, string? Marten)> ReadVersionsAsync(NpgsqlConnection connection)
    {
        var exists = await connection.QueryAsync("select to_regclass('freeboard.format') is not null", row => row.GetBoolean(0));
        if (!exists[0])
        {
            return (0, null);
        }

        var rows = await connection.QueryAsync(
            "select version, coalesce(to_jsonb(format) ->> 'marten_version', '') from freeboard.format",
            row => (row.GetInt32(0), row.GetString(1))
        );
        var (format, marten) = rows.Single();
        if (format > LogHeader.CurrentVersion)
        {
            throw new StartupException(
                $"This store has format {format}, and this Freeboard reads formats up to {LogHeader.CurrentVersion}. "
                    + "Use a newer Freeboard. Nothing was changed."
            );
        }

        return (format, marten);
    }

    private static async Task MigrateTablesAsync(DocumentStore marten, NpgsqlConnection connection)
    {
        var objects = marten.Storage.Database.AllObjects().ToArray();
        StoreTables.Adjust(objects);
        var migration = await SchemaMigration.DetermineAsync(connection, objects);
        var logger = new DefaultMigrationLogger(TextWriter.Null);
        await new PostgresqlMigrator().ApplyAllAsync(connection, migration, AutoCreate.CreateOrUpdate, logger);

        // Marten's description of a table has no place for these two settings.
        await connection.ExecuteAsync(LogSql.CompressWithLz4);
        await connection.ExecuteAsync("alter table freeboard.staged_events set unlogged");
    }

    private static async Task MigrateRowsAsync(NpgsqlConnection connection, int format)
    {
        if (format == 0)
        {
            await connection.ExecuteAsync("insert into freeboard.cluster values (0); insert into freeboard.format values (0)");
        }
        else if (format < LogHeader.CurrentVersion)
        {
            // Snapshots and the parts of running jobs are in the older program's form. Both are made again from the log.
            await connection.ExecuteAsync("truncate freeboard.snapshots, freeboard.job_parts");

            // Only format 1 uses this index.
            await connection.ExecuteAsync("drop index if exists freeboard.jobs_by_age");
        }

        await connection.ExecuteAsync(
            "update freeboard.format set version = $1, marten_version = $2",
            LogHeader.CurrentVersion,
            MartenVersion
        );
    }
}
