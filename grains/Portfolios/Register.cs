using System.Collections.Immutable;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Portfolios;

/// <summary>A silo's read model of all sites. It catches up with the log before each answer, so it is never stale.</summary>
public sealed class Register : IAsyncDisposable
{
    private const int MaxPastStates = 4;

    private readonly EventLog log;
    private readonly RegisterLoader loader;
    private readonly Batcher<bool, Loaded> refreshes;

    private Loaded? current;
    private ImmutableList<PastState> pastStates = [];

    public Register(EventLog log, SnapshotStore snapshots)
    {
        this.log = log;
        loader = new RegisterLoader(log, snapshots);
        refreshes = new("refresh register", async callers =>
            [.. Enumerable.Repeat(await RefreshAsync(mustSettle: callers.Contains(true)), callers.Count)]
        );
    }

    /// <summary>Includes every command that was acknowledged before the call.</summary>
    public async Task<RegisterState> CurrentAsync() => (await refreshes.SubmitAsync(false)).State;

    /// <summary>The log's last position. It is not told before the register has loaded, so it also shows readiness.</summary>
    public async Task<long> PositionAsync() =>
        current is null ? (await CurrentAsync()).Position : (await log.HeadAsync()).Position;

    public async Task<RegisterState> AsOfAsync(DateTimeOffset? asOf)
    {
        if (asOf is not { } instant)
        {
            return await CurrentAsync();
        }

        // A commit that is under way may carry a time before the instant, unless a settled head is already past it.
        var now = await refreshes.SubmitAsync(current is null || instant > current.Head.LearntAt);
        if (instant >= now.Head.LearntAt)
        {
            return now.State;
        }

        if (pastStates.Find(past => past.Instant == instant && past.Generation == now.Head.Generation) is { } known)
        {
            return known.State;
        }

        var state = await Task.Run(() => loader.RewindAsync(now.State, instant));
        pastStates = [.. pastStates.TakeLast(MaxPastStates - 1), new PastState(instant, now.Head.Generation, state)];
        return state;
    }

    public ValueTask DisposeAsync() => refreshes.DisposeAsync();

    private async Task<Loaded> RefreshAsync(bool mustSettle)
    {
        // While nothing new is visible, the last settled head will do, and no writer is held up.
        if (!mustSettle && current is not null && await log.HeadAsync() == current.Head)
        {
            return current;
        }

        var head = await log.SettledHeadAsync();
        if (current is not null && head.Generation == current.Head.Generation && head.Position >= current.Head.Position)
        {
            return current = new Loaded(head, await loader.AdvanceAsync(current.State, head.Position));
        }

        pastStates = [];
        return current = new Loaded(head, await loader.LoadAsync(head.Position));
    }

    private sealed record Loaded(LogHead Head, RegisterState State);

    private sealed record PastState(DateTimeOffset Instant, string Generation, RegisterState State);
}
