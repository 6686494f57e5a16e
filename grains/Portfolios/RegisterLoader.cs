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
        return await ReplayAsync(RegisterState.Empty, streams, standings, position);
    }

    public async Task<RegisterState> AdvanceAsync(RegisterState state, long position)
    {
        while (state.Position < position)
        {
            var upTo = Math.Min(position, state.Position + PositionsPerRead);
            var events = (await log.ReadLeanAsync(state.Position, upTo)).ToLookup(stored => stored.Stream);
            var sites = Fold(events.Select(stream => stream.Key), events, state.StandingOf);
            state = state.With(sites) with { Position = upTo, Catalog = state.Catalog.Replay(events[Streams.Catalog]) };
        }

        return state;
    }

    /// <summary>Only the streams that have changed since are replayed; the others keep their assessments.</summary>
    public async Task<RegisterState> RewindAsync(RegisterState state, long position) =>
        await ReplayAsync(state, await log.StreamsChangedAsync(position, state.Position), [], position);

    private async Task<RegisterState> ReplayAsync(
        RegisterState state,
        IEnumerable<string> streams,
        Dictionary<string, SiteStanding> starts,
        long position
    )
    {
        SiteStanding StartOf(string site) => starts.GetValueOrDefault(site) ?? SiteStanding.Unknown;

        var wanted = streams.ToList();
        if (wanted.Contains(Streams.Catalog))
        {
            var events = await log.TailAsync(Streams.Catalog, 0);
            state = state with { Catalog = Catalog.Empty.Replay(events.TakeWhile(stored => stored.Position <= position)) };
        }

        var changing = new Lock();
        await Parallel.ForEachAsync(wanted.Where(Streams.IsSite).Chunk(StreamsPerRead), async (part, _) =>
        {
            var points = Array.ConvertAll(part, stream => new StreamPoint(stream, StartOf(Streams.IdOf(stream)).Version));
            var events = (await log.ReadLeanAsync(points, position)).ToLookup(stored => stored.Stream);
            var sites = Fold(part, events, StartOf);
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
            select (id, startOf(id).Replay(WithoutSupersededFits([.. events[stream].OrderBy(stored => stored.Version)]))),
        ];

    /// <summary>Parsing fits is most of the cost of a replay, and only the last one counts.</summary>
    private static IEnumerable<StoredEvent> WithoutSupersededFits(List<StoredEvent> events)
    {
        var lastFit = events.FindLast(stored => stored.Type == typeof(ModelFitted));
        return events.Where(stored => stored.Type != typeof(ModelFitted) || ReferenceEquals(stored, lastFit));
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
