using Freeboard.Contracts.Events;
using Freeboard.Contracts.Portfolios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Portfolios;

/// <summary>
/// Finds the crossings of a tolerable risk in the stored assessments. The feed is a function of the log, so a client that
/// resumes from a cursor, on any gateway, misses nothing and sees nothing twice.
/// </summary>
internal static class CrossingFeed
{
    private const int PositionsPerPage = 50_000;

    private static readonly Type[] Kinds = [typeof(AssetAdded), typeof(AssetChanged), typeof(AssetRetired), typeof(RiskAssessed)];

    /// <param name="cursor"><c>p-n</c>: all before position p has been read, and n crossings at it.</param>
    public static async Task<CrossingPage> ReadAsync(EventLog log, RegisterState register, string portfolio, string? cursor)
    {
        var members = register.SitesOf(portfolio).Select(site => Streams.Site(site.Standing.Id));
        var start = cursor is null ? [0, 0] : Paging.Numbers(cursor, count: 2);
        Require.That(start[0] <= register.Position + 1, "after", "is beyond the end of this store's log");
        var upTo = Math.Min(register.Position, start[0] + PositionsPerPage);
        var limits = (await log.ReadKindsAsync([Streams.Catalog], [typeof(PortfolioConfigured)], upTo)).FindAll(stored =>
            ((PortfolioConfigured)stored.Read()!).Portfolio == portfolio
        );

        var crossings = new List<(long Position, Crossing Crossing)>();
        if (limits.Count > 0)
        {
            var streams =
                limits[^1].Position >= start[0] ? members : members.Intersect(await log.StreamsChangedAsync(start[0] - 1, upTo));
            foreach (var site in (await log.ReadKindsAsync(streams, Kinds, upTo)).GroupBy(stored => stored.Stream))
            {
                crossings.AddRange(
                    Walk(Streams.IdOf(site.Key), portfolio, site.Concat(limits).OrderBy(stored => stored.Position))
                );
            }
        }

        var items = crossings
            .Where(each => each.Position >= start[0])
            .OrderBy(each => each.Position)
            .ThenBy(each => each.Crossing.Asset, StringComparer.Ordinal)
            .GroupBy(each => each.Position, each => each.Crossing)
            .SelectMany(together =>
                together
                    .Select((crossing, index) => crossing with { Id = $"{together.Key}-{index + 1}" })
                    .Skip(together.Key == start[0] ? int.CreateSaturating(start[1]) : 0)
            );
        return new CrossingPage([.. items], $"{upTo + 1}-0", CaughtUp: upTo == register.Position);
    }

    private static IEnumerable<(long Position, Crossing Crossing)> Walk(
        string site,
        string portfolio,
        IEnumerable<StoredEvent> events
    )
    {
        var members = new HashSet<string>();
        var over = new HashSet<string>();
        IReadOnlyDictionary<string, double> risks = new Dictionary<string, double>();
        double? limit = null;
        foreach (var stored in events)
        {
            var before = risks;
            var happened = stored.Read()!;
            risks = (happened as RiskAssessed)?.AnnualProbabilities ?? risks;
            limit = happened is PortfolioConfigured configured ? configured.Settings.TolerableRisk : limit;
            if (happened is not (RiskAssessed or PortfolioConfigured))
            {
                Enrol(members, portfolio, happened);
                continue;
            }

            foreach (var asset in members.Union(over).ToList())
            {
                var now =
                    limit is null || !members.Contains(asset) ? Tolerance.Removed
                    : RiskOf(risks, asset) is not { } risk ? Tolerance.Unassessed
                    : risk > limit ? Tolerance.Over
                    : Tolerance.Within;
                if (now == Tolerance.Over ? over.Add(asset) : over.Remove(asset))
                {
                    yield return (
                        stored.Position,
                        new Crossing("", stored.At, asset, site, now, RiskOf(before, asset), RiskOf(risks, asset), limit)
                    );
                }
            }
        }
    }

    private static void Enrol(HashSet<string> members, string portfolio, DomainEvent happened)
    {
        var asset = (happened as AssetAdded)?.Asset ?? (happened as AssetChanged)?.Asset;
        if (asset?.Portfolios?.Contains(portfolio) == true)
        {
            members.Add(asset.Id);
        }
        else
        {
            members.Remove(asset?.Id ?? ((AssetRetired)happened).Asset);
        }
    }

    private static double? RiskOf(IReadOnlyDictionary<string, double> risks, string asset) =>
        risks.TryGetValue(asset, out var risk) ? risk : null;
}
