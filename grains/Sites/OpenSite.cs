using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>An open site, which takes a snapshot often enough that waking it does not slow with its age.</summary>
public sealed class OpenSite(Journal<SiteState> events, SiteState start, SiteStore store)
{
    public const int EventsPerSnapshot = 64;

    private long snapshotVersion = start.Version;

    public Journal<SiteState> Events => events;

    public async Task SnapshotIfDueAsync()
    {
        if (events.State.Version - snapshotVersion >= EventsPerSnapshot)
        {
            snapshotVersion = events.State.Version;
            await store.SnapshotAsync(events.State);
        }
    }
}
