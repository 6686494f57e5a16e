using Freeboard.EndToEnd.Tests.Service;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

[assembly: AssemblyFixture(typeof(SharedService))]

namespace Freeboard.EndToEnd.Tests.Service;

/// <summary>One service, with the gauge <c>g</c>, for the tests that neither stop it nor mind each other's data.</summary>
public sealed class SharedService : IAsyncDisposable
{
    private readonly Lazy<Task<RunningService>> service = new(async () =>
    {
        var started = await EmptyStore.ServeAsync(new Dictionary<string, string> { ["FREEBOARD_ALERT_HOSTS"] = "127.0.0.1" });
        await started.Api.AddGaugeAsync("g");
        return started;
    });

    public Task<RunningService> GetAsync() => service.Value;

    public async ValueTask DisposeAsync()
    {
        if (service.IsValueCreated)
        {
            await (await service.Value).DisposeAsync();
        }
    }
}
