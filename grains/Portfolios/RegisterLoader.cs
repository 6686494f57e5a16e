using System.Text.Json;
using Freeboard.Contracts.Events;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Portfolios;

/// <summary>Moves the register along the log. Many streams are read with one query, and no site grain is woken.</summary>
internal sealed class RegisterLoader(EventLog log, SnapshotStore snapshots)
{
    private const int PositionsPerRead = 100_000;
    private const int StreamsPerRead = 2_000;

    public async Task<RegisterState> LoadAsync(long position)
    {
        var taken = await snapshots.StandingsAsync(position);
        var standings = taken.AsParallel().Select(Read).OfType<SiteStanding>().ToDictionary(site => site.Id);
        var streams = (await log.StreamsAsync()).Select(point => point.Stream);
        return await ReplayAsync(RegisterState.Empty, streams, standings, position, DateTimeOffset.MaxValue);
    }

    public async Task<RegisterState> AdvanceAsync(RegisterState state, long position)
    {
        while (state.Position < position)
        {
            var upTo = Math.Min(position, state.Position + PositionsPerRead);
            var events = await WithLastFitsAsync(await log.ReadLeanAsync(state.Position, upTo));
            var sites = Fold(events.Select(stream => stream.Key), events, state.StandingOf);
            state = state.With(sites) with { Position = upTo, Catalog = state.Catalog.Replay(events[Streams.Catalog]) };
        }

        return state;
    }

    /// <summary>Only the streams that have changed since are replayed; the others keep their assessments.</summary>
    public async Task<RegisterState> RewindAsync(RegisterState state, DateTimeOffset instant) =>
        await ReplayAsync(state, await log.StreamsChangedSinceAsync(instant), [], state.Position, instant);

    private async Task<RegisterState> ReplayAsync(
        RegisterState state,
        IEnumerable<string> streams,
        Dictionary<string, SiteStanding> starts,
        long position,
        DateTimeOffset instant
    )
    {
        SiteStanding StartOf(string site) => starts.GetValueOrDefault(site) ?? SiteStanding.Unknown;

        async Task<ILookup<string, StoredEvent>> ReadAsync(StreamPoint[] points) =>
            await WithLastFitsAsync((await log.ReadLeanAsync(points, position)).FindAll(stored => stored.At <= instant));

        var wanted = streams.ToList();
        if (wanted.Contains(Streams.Catalog))
        {
            var events = (await ReadAsync([new StreamPoint(Streams.Catalog, 0)]))[Streams.Catalog];
            state = state with { Catalog = Catalog.Empty.Replay(events.OrderBy(stored => stored.Version)) };
        }

        var changing = new Lock();
        await Parallel.ForEachAsync(wanted.Where(Streams.IsSite).Chunk(StreamsPerRead), async (part, _) =>
        {
            var points = Array.ConvertAll(part, stream => new StreamPoint(stream, StartOf(Streams.IdOf(stream)).Version));
            var sites = Fold(part, await ReadAsync(points), StartOf);
            lock (changing)
            {
                state = state.With(sites);
            }
        });
        return state with { Position = position };
    }

    private static List<(string Id, SiteStanding Standing)> Fold(
        IEnumerable<string> streams,
        ILookup<string, StoredEvent> events,
        Func<string, SiteStanding> startOf
    ) =>
        [
            .. from stream in streams
            where Streams.IsSite(stream)
            let id = Streams.IdOf(stream)
            select (id, startOf(id).Replay(events[stream].OrderBy(stored => stored.Version))),
        ];

    /// <summary>Groups events by stream. Fits are most of the cost of a replay, and only each stream's last is read.</summary>
    private async Task<ILookup<string, StoredEvent>> WithLastFitsAsync(List<StoredEvent> lean)
    {
        var lastFits = lean.Where(stored => stored.Type == typeof(ModelFitted))
            .GroupBy(stored => stored.Stream, (_, fits) => fits.MaxBy(fit => fit.Version)!)
            .ToList();
        return (await log.WithDataAsync(lean, lastFits)).ToLookup(stored => stored.Stream);
    }

    private static SiteStanding? Read(Snapshot snapshot)
    {
        try
        {
            return Content.FromJson<SiteStanding>(snapshot.Standing);
        }
        catch (JsonException)
        {
            // Its stream is replayed from the start, and `verify` names it.
            return null;
        }
    }
}
