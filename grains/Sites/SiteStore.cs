using System.Text.Json;
using Freeboard.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace Freeboard.Grains.Sites;

/// <summary>Loads sites from their snapshots and events.</summary>
public sealed partial class SiteStore(EventLog log, GroupCommitter committer, SnapshotStore snapshots, ILogger<SiteStore> logger)
{
    public async Task<OpenSite> OpenAsync(string id)
    {
        var start = Read(await snapshots.FindAsync(Streams.Site(id)));
        var events = new Journal<SiteState>(Streams.Site(id), start, log, committer);
        await events.RefreshAsync();
        return new OpenSite(events, start, this);
    }

    public Task<List<StoredEvent>> EventsAsync(string id) => log.TailAsync(Streams.Site(id), 0);

    public async Task<SiteState> AsOfAsync(string id, DateTimeOffset instant)
    {
        var position = await log.PositionAtAsync(instant);
        return await ReplayAsync(id, stored => stored.Position <= position);
    }

    public async Task<SiteState> ReplayAsync(string id, Func<StoredEvent, bool> isKnown)
    {
        var events = await EventsAsync(id);
        return await Workers.Commands.RunAsync(() => SiteState.Unknown.Replay(events.TakeWhile(isKnown)));
    }

    /// <summary>The command is already committed, so a snapshot that fails is only logged.</summary>
    internal async Task SnapshotAsync(SiteState state)
    {
        try
        {
            await snapshots.SaveAsync(await Workers.Commands.RunAsync(state.ToSnapshot));
        }
        catch (Exception error)
        {
            LogSnapshotNotSaved(state.Standing.Id, error);
        }
    }

    private SiteState Read(Snapshot? snapshot)
    {
        try
        {
            return snapshot is null ? SiteState.Unknown : SiteState.From(snapshot);
        }
        catch (JsonException error)
        {
            LogSnapshotUnreadable(snapshot!.Stream, error);
            return SiteState.Unknown;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The snapshot of site {Site} was not saved.")]
    private partial void LogSnapshotNotSaved(string site, Exception error);

    [LoggerMessage(LogLevel.Warning, "The snapshot of {Stream} is unreadable, so its events are replayed.")]
    private partial void LogSnapshotUnreadable(string stream, Exception error);
}
