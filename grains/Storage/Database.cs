using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using JasperFx;
using JasperFx.Events;
using Marten;
using Marten.Services;
using Npgsql;

namespace Freeboard.Grains.Storage;

/// <summary>How Freeboard connects to PostgreSQL and sets up Marten.</summary>
public static class Database
{
    public const string Schema = "freeboard";

    public static NpgsqlDataSource Connect(string connectionString)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString) { Name = Schema };
        var settings = builder.ConnectionStringBuilder;

        // Npgsql's own default of 100 connections for each process would exhaust the server.
        SetUnlessGiven(settings, "Maximum Pool Size", 16);
        SetUnlessGiven(settings, "No Reset On Close", true);
        SetUnlessGiven(settings, "Max Auto Prepare", 32);
        SetUnlessGiven(settings, "Command Timeout", 300);
        SetUnlessGiven(settings, "GSS Encryption Mode", GssEncryptionMode.Disable);
        SetUnlessGiven(settings, "Application Name", Schema);
        return builder.Build();
    }

    public static DocumentStore OpenMarten(NpgsqlDataSource database) =>
        DocumentStore.For(options =>
        {
            options.Connection(database);
            options.DatabaseSchemaName = Schema;
            options.AutoCreateSchemaObjects = AutoCreate.None;
            options.Serializer(Serializer());
            options.Events.StreamIdentity = StreamIdentity.AsString;
            options.Events.AppendMode = EventAppendMode.QuickWithServerTimestamps;
            foreach (var (kind, type) in EventKinds.Types)
            {
                options.Events.MapEventType(type, kind);
            }
        });

    /// <summary>Marten overrides the naming and the converters of the options that it is given, so they are set again.</summary>
    private static SystemTextJsonSerializer Serializer()
    {
        var serializer = new SystemTextJsonSerializer(FreeboardJson.Compact);
        serializer.Configure(options =>
        {
            options.Converters.Clear();
            FreeboardJson.Configure(options);
        });
        return serializer;
    }

    private static void SetUnlessGiven(NpgsqlConnectionStringBuilder settings, string key, object value)
    {
        if (!settings.ShouldSerialize(key))
        {
            settings[key] = value;
        }
    }
}
