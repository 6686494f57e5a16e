using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Portfolios;

/// <summary>A silo's read model of all sites. It catches up with the log before each answer, so it is never stale.</summary>
public sealed class Register : IAsyncDisposable
{
    private readonly EventLog log;
    private readonly RegisterLoader loader;
    private readonly Batcher<bool, RegisterState> refreshes;

    private RegisterState? current;
    private RegisterState? lastRewound;
    private int rebuildsSeen;

    public Register(EventLog log, SnapshotStore snapshots)
    {
        this.log = log;
        loader = new RegisterLoader(log, snapshots);
        refreshes = new("refresh register", async callers => [.. Enumerable.Repeat(await RefreshAsync(), callers.Count)]);
    }

    /// <summary>Includes every command that was acknowledged before the call.</summary>
    public Task<RegisterState> CurrentAsync() => refreshes.SubmitAsync(true);

    /// <summary>The log's last position. It is not told before the register has loaded, so it also shows readiness.</summary>
    public async Task<long> PositionAsync() =>
        current is null ? (await CurrentAsync()).Position : (await log.HeadAsync()).Position;

    public async Task<RegisterState> AsOfAsync(DateTimeOffset? instant)
    {
        if (instant is null)
        {
            return await CurrentAsync();
        }

        var position = await log.PositionAtAsync(instant.Value);
        var now = await CurrentAsync();
        if (position == now.Position)
        {
            return now;
        }

        return lastRewound is { } known && known.Position == position
            ? known
            : lastRewound = await Task.Run(() => loader.RewindAsync(now, position));
    }

    public ValueTask DisposeAsync() => refreshes.DisposeAsync();

    private async Task<RegisterState> RefreshAsync()
    {
        var (position, rebuilds) = await log.HeadAsync();
        if (current is null || rebuilds != rebuildsSeen || position < current.Position)
        {
            current = await loader.LoadAsync(position);
            (rebuildsSeen, lastRewound) = (rebuilds, null);
        }

        return current = await loader.AdvanceAsync(current, position);
    }
}
