using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Support;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;
using Npgsql;

[assembly: AssemblyFixture(typeof(Databases))]

namespace Freeboard.Grains.Tests.Support;

/// <summary>One real PostgreSQL server for all tests, which hands out empty databases and one cluster that tests share.</summary>
public sealed class Databases : IAsyncLifetime
{
    private readonly ScratchFolder folder = new();
    private PrivatePostgres server = null!;

    public Cluster Shared { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        server = await PrivatePostgres.StartAsync(folder.Root, Console.Error.WriteLine);
        Shared = await Cluster.StartAsync(await OpenAsync(), silos: 2);
    }

    public async Task<string> CreateAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var admin = Database.Connect(server.ConnectionString);
        await admin.ExecuteAsync($"create database {name}");
        return new NpgsqlConnectionStringBuilder(server.ConnectionString) { Database = name }.ToString();
    }

    public async Task<OpenStore> OpenAsync(string? connectionString = null) =>
        await OpenStore.OpenAsync(connectionString ?? await CreateAsync(), folder.Root, Console.Error.WriteLine);

    public async ValueTask DisposeAsync()
    {
        await Shared.DisposeAsync();
        await server.DisposeAsync();
        folder.Dispose();
    }
}
