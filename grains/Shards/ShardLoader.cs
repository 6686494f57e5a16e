using System.Text.Json;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Shards;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Shards;

/// <summary>
/// Loads a shard's sites from the log, and moves them forwards or back to a given point. It reads many streams in one query, and
/// activates no site grain. The shards of one silo share their reads.
/// </summary>
internal sealed class ShardLoader(EventLog log, SnapshotStore snapshots)
{
    private const int PositionsPerRead = 100_000;
    private const int StreamsPerRead = 2_000;

    private readonly SharedRead<(string Generation, long After, long UpTo), ILookup<int, StoredEvent>> ranges = new();
    private readonly SharedRead<LogPoint, ILookup<int, string>> streamNames = new();

    /// <param name="cancellation">Stops the load, which can take minutes, when the shard must move to another silo.</param>
    public async Task<PortfolioIndexState> LoadAsync(int shard, LogPoint point, CancellationToken cancellation)
    {
        var streams = await streamNames.ReadAsync(point with { Instant = null }, async () =>
            (await log.StreamsAsync()).Select(each => each.Stream).ToLookup(ShardOf)
        );
        return await ReplayAsync(PortfolioIndexState.Empty, streams[shard], point.Position, instant: null, cancellation);
    }

    public async Task<PortfolioIndexState> AdvanceAsync(int shard, PortfolioIndexState state, LogPoint point)
    {
        while (state.Position < point.Position)
        {
            var (after, upTo) = (state.Position, Math.Min(point.Position, state.Position + PositionsPerRead));
            var range = await ranges.ReadAsync((point.Generation, after, upTo), async () =>
                (await log.ReadWithoutLargeDataAsync(after, upTo)).ToLookup(stored => ShardOf(stored.Stream))
            );
            var events = await WithLastFitsAsync([.. range[shard]]);
            state = state.With(Fold(events.Select(stream => stream.Key), events, state.RiskStateOf)) with { Position = upTo };
        }

        return state;
    }

    /// <summary>
    /// Goes back to an earlier position or instant. Only the streams that have changed since are replayed, and the others keep
    /// their assessments.
    /// </summary>
    public async Task<PortfolioIndexState> RewindAsync(int shard, PortfolioIndexState state, LogPoint point)
    {
        var changed = point.Instant is { } instant
            ? state.AllSites.Where(site => site.ChangedAt > instant).Select(site => Streams.Site(site.Id))
            : (await log.StreamsChangedAsync(point.Position, state.Position)).Where(stream => ShardOf(stream) == shard);
        return await ReplayAsync(state, changed, point.Position, point.Instant, CancellationToken.None);
    }

    /// <returns>−1 if the stream does not belong to a site.</returns>
    private static int ShardOf(string stream) =>
        Streams.IsSite(stream) ? ShardMap.ShardOf(stream.AsSpan(Streams.SitePrefix.Length)) : -1;

    private async Task<PortfolioIndexState> ReplayAsync(
        PortfolioIndexState state,
        IEnumerable<string> streams,
        long position,
        DateTimeOffset? instant,
        CancellationToken cancellation
    )
    {
        foreach (var part in streams.Chunk(StreamsPerRead))
        {
            if (cancellation.IsCancellationRequested)
            {
                // The gateway retries this kind of exception, and the retry reaches the shard on its new silo.
                throw new OrleansException("The shard is moving to another silo.");
            }

            var taken = (await snapshots.RiskStatesAsync(part, position)).Select(Read).OfType<SiteRiskState>();
            var starts = taken.Where(site => !(site.ChangedAt > instant)).ToDictionary(site => site.Id);
            SiteRiskState StartOf(string site) => starts.GetValueOrDefault(site) ?? SiteRiskState.Unknown;

            var points = Array.ConvertAll(part, stream => new StreamPoint(stream, StartOf(Streams.IdOf(stream)).Version));
            var events = (await log.ReadWithoutLargeDataAsync(points, position)).FindAll(stored => !(stored.At > instant));
            state = state.With(Fold(part, await WithLastFitsAsync(events), StartOf));
        }

        return state with
        {
            Position = position,
        };
    }

    private static List<(string Id, SiteRiskState RiskState)> Fold(
        IEnumerable<string> streams,
        ILookup<string, StoredEvent> events,
        Func<string, SiteRiskState> startOf
    ) =>
        [
            .. from stream in streams
            let id = Streams.IdOf(stream)
            select (id, startOf(id).Replay(events[stream].OrderBy(stored => stored.Version))),
        ];

    /// <summary>
    /// Groups events by stream. Parsing fits is most of the cost of a replay, so only the last fit of each stream is read.
    /// </summary>
    private async Task<ILookup<string, StoredEvent>> WithLastFitsAsync(List<StoredEvent> lean)
    {
        var lastFits = lean.Where(stored => stored.Type == typeof(ModelFitted))
            .GroupBy(stored => stored.Stream, (_, fits) => fits.MaxBy(fit => fit.Version)!)
            .ToList();
        return (await log.WithDataAsync(lean, lastFits)).ToLookup(stored => stored.Stream);
    }

    private static SiteRiskState? Read(Snapshot snapshot)
    {
        try
        {
            return Content.FromJson<SiteRiskState>(snapshot.RiskState);
        }
        catch (JsonException)
        {
            // The site is replayed from its first event instead. `freeboard verify` reports the damaged snapshot.
            return null;
        }
    }
}
