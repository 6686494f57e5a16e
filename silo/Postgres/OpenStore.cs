using System.Net.Sockets;
using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Silo.Postgres;

/// <summary>A database that holds Freeboard's schema: a given one, or else a private one that ends with this object.</summary>
public sealed class OpenStore : IAsyncDisposable
{
    private static readonly TimeSpan StartupTimeout = TimeSpan.FromSeconds(10);

    private readonly PrivatePostgres? server;

    private OpenStore(string connectionString, PrivatePostgres? server)
    {
        (ConnectionString, this.server) = (connectionString, server);
        try
        {
            Source = Database.Connect(connectionString);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's own message may quote a password.
            throw new StartupException(
                "The connection string is not valid. Its form is Host=...;Username=...;Password=...;Database=..."
            );
        }
    }

    public string ConnectionString { get; }

    public NpgsqlDataSource Source { get; }

    /// <summary>The version of the store's format.</summary>
    public int Format { get; private set; }

    /// <summary>Creates the store if the database is empty, and migrates an older one.</summary>
    public static Task<OpenStore> OpenAsync(string? connectionString, string dataFolder, Action<string> tell) =>
        OpenAsync(connectionString, dataFolder, tell, StoreSchema.EnsureAsync);

    /// <summary>Opens a store that exists, in the format that it has.</summary>
    public static Task<OpenStore> OpenUnchangedAsync(string? connectionString, string dataFolder, Action<string> tell) =>
        OpenAsync(connectionString, dataFolder, tell, StoreSchema.RequireAsync);

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private static async Task<OpenStore> OpenAsync(
        string? connectionString,
        string dataFolder,
        Action<string> tell,
        Func<string, Task<int>> prepare
    )
    {
        var server = connectionString is null ? await PrivatePostgres.StartAsync(dataFolder, tell) : null;
        var store = new OpenStore(connectionString ?? server!.ConnectionString, server);
        try
        {
            await store.PrepareAsync(prepare);
            return store;
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    private async Task PrepareAsync(Func<string, Task<int>> prepare)
    {
        for (var deadline = DateTime.UtcNow + StartupTimeout; ; await Task.Delay(500))
        {
            try
            {
                Format = await prepare(ConnectionString);
                return;
            }
            catch (Exception error) when (error is NpgsqlException or SocketException || error.InnerException is NpgsqlException)
            {
                if (!DatabaseFaults.IsOutage(error) || DateTime.UtcNow > deadline)
                {
                    throw new StartupException(
                        $"The database cannot be used. Check that it runs, and check its connection string. {error.Message}"
                    );
                }
            }
        }
    }
}
