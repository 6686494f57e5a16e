using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Silo.Postgres;

/// <summary>A database that holds Freeboard's schema: a given one, or else a private one that ends with this object.</summary>
public sealed class OpenStore : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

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

    public static async Task<OpenStore> OpenAsync(string? connectionString, string dataFolder, Action<string> tell)
    {
        var server = connectionString is null ? await PrivatePostgres.StartAsync(dataFolder, tell) : null;
        var store = new OpenStore(connectionString ?? server!.ConnectionString, server);
        try
        {
            await store.PrepareAsync();
            return store;
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Source.DisposeAsync();
        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private async Task PrepareAsync()
    {
        for (var deadline = DateTime.UtcNow + Patience; ; await Task.Delay(500))
        {
            try
            {
                await StoreSchema.EnsureAsync(Source);
                return;
            }
            catch (Exception error) when (error is NpgsqlException or System.Net.Sockets.SocketException)
            {
                if (!DatabaseFaults.IsOutage(error) || DateTime.UtcNow > deadline)
                {
                    throw new StartupException($"The database cannot be used: {error.Message}");
                }
            }
        }
    }
}
