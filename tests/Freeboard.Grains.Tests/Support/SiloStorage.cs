using Freeboard.Grains.Storage;
using Freeboard.Silo.Postgres;
using Microsoft.Extensions.DependencyInjection;

namespace Freeboard.Grains.Tests.Support;

/// <summary>The reader and the writer of the log that one silo has, without the silo.</summary>
public sealed class SiloStorage(OpenStore store) : IAsyncDisposable
{
    private readonly ServiceProvider services = new ServiceCollection()
        .AddLogging()
        .AddSingleton(store.Source)
        .AddFreeboardStorage()
        .BuildServiceProvider();

    public EventLog Log => services.GetRequiredService<EventLog>();

    public GroupCommitter Committer => services.GetRequiredService<GroupCommitter>();

    public ValueTask DisposeAsync() => services.DisposeAsync();
}
