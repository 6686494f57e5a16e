using System.Diagnostics;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;

[assembly: AssemblyFixture(typeof(EmptyStore))]

namespace Freeboard.EndToEnd.Tests.Support;

/// <summary>
/// Gives each test a copy of one data folder that has the tables and no events. Creating the database and its tables takes half
/// of a service's first start. A test of that first start uses <see cref="RunningService.StartAsync"/> instead.
/// </summary>
public sealed class EmptyStore : IAsyncDisposable
{
    private static readonly Lazy<Task<ScratchFolder>> Original = new(async () =>
    {
        var scratch = new ScratchFolder();
        await using var store = await OpenStore.OpenAsync(connectionString: null, scratch.PathOf("data"), Console.Error.WriteLine);
        return scratch;
    });

    /// <param name="dataFolder">Must not exist yet.</param>
    public static async Task CopyToAsync(string dataFolder)
    {
        // This keeps the folders' permissions, which PostgreSQL checks.
        var copy = new ProcessStartInfo("cp", ["-a", (await Original.Value).PathOf("data"), dataFolder]);
        (await Tool.RunAsync(copy)).Succeeded();
    }

    /// <summary>For a test that must do something, such as create a key, before the service starts.</summary>
    public static Task<RunningService> StoppedServiceAsync() => StoppedServiceAsync(environment: [], arguments: []);

    public static Task<RunningService> ServeAsync(params string[] arguments) => ServeAsync(environment: [], arguments);

    public static async Task<RunningService> ServeAsync(Dictionary<string, string> environment, params string[] arguments)
    {
        var service = await StoppedServiceAsync(environment, arguments);
        await service.RestartAsync();
        return service;
    }

    public async ValueTask DisposeAsync()
    {
        if (Original.IsValueCreated)
        {
            (await Original.Value).Dispose();
        }
    }

    private static async Task<RunningService> StoppedServiceAsync(Dictionary<string, string> environment, string[] arguments)
    {
        var service = new RunningService(environment, arguments);
        await CopyToAsync(service.DataFolder);
        return service;
    }
}
