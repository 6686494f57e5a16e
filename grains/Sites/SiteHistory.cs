using System.Globalization;
using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Lists a site's events, each with the model and the risk after its command. Nothing is refitted.</summary>
internal static class SiteHistory
{
    /// <summary>A page ends early once its events hold this many bytes, since one import can record millions of values.</summary>
    private const long MaxPageBytes = 8 << 20;

    private const int EventsPerRead = 16;

    public static async Task<Page<HistoryEntry>> ReadAsync(
        EventLog log,
        string stream,
        HistoryFilter filter,
        PageRequest page,
        CovariateSet covariates
    )
    {
        Paging.Check(page);
        if (filter.Kinds?.FirstOrDefault(kind => !EventKinds.Types.ContainsKey(kind)) is { } unknown)
        {
            throw RefusedException.Invalid(
                "kind",
                $"'{unknown}' is not a kind of event. Use one of: {string.Join(", ", EventKinds.Types.Keys.Order())}."
            );
        }

        var after = page.After is null ? 0 : Paging.Numbers(page.After, count: 1)[0];
        var events = await log.ReadWithoutLargeDataAsync([new StreamPoint(stream, 0)], long.MaxValue);
        events.Sort((first, second) => first.Version.CompareTo(second.Version));
        var matching = events.FindAll(stored => stored.Version > after && Matches(filter, stored));
        var shown = await ReadWholeAsync(log, matching.Take(page.Limit));
        if (shown.Count == 0)
        {
            return new([], null);
        }

        var whole = shown.ToDictionary(stored => stored.Version);
        var upToPage = events
            .TakeWhile(stored => stored.At <= shown[^1].At)
            .Select(stored => whole.GetValueOrDefault(stored.Version, stored))
            .ToList();

        // Each entry also shows the fit and the risk after its command, so those events are needed in full.
        var alsoNeeded = InForceFrom(shown[0].At, typeof(ModelFitted), upToPage)
            .Concat(InForceFrom(shown[0].At, typeof(RiskAssessed), upToPage))
            .Where(stored => stored.Json is null);
        var replayed = await log.WithDataAsync(upToPage, [.. alsoNeeded]);
        var entries = await Workers.Queries.RunAsync(() =>
            Entries(replayed, covariates, stored => whole.ContainsKey(stored.Version)).ToList()
        );
        return new(entries, shown.Count < matching.Count ? shown[^1].Version.ToString(CultureInfo.InvariantCulture) : null);
    }

    /// <summary>The last event of a kind up to an instant, and all later events of that kind.</summary>
    private static IEnumerable<StoredEvent> InForceFrom(DateTimeOffset instant, Type kind, List<StoredEvent> events)
    {
        var ofKind = events.FindAll(stored => stored.Type == kind);
        return ofKind.Skip(ofKind.FindLastIndex(stored => stored.At <= instant));
    }

    /// <summary>Fetches the full data of as many of the events as fit on a page.</summary>
    private static async Task<List<StoredEvent>> ReadWholeAsync(EventLog log, IEnumerable<StoredEvent> lean)
    {
        var whole = new List<StoredEvent>();
        long bytes = 0;
        foreach (var some in lean.Chunk(EventsPerRead))
        {
            foreach (var stored in await log.WithDataAsync(some, some))
            {
                whole.Add(stored);
                bytes += stored.Json!.Length;
                if (bytes >= MaxPageBytes)
                {
                    return whole;
                }
            }
        }

        return whole;
    }

    private static IEnumerable<HistoryEntry> Entries(
        IReadOnlyList<StoredEvent> events,
        CovariateSet covariates,
        Func<StoredEvent, bool> wanted
    )
    {
        var riskState = SiteRiskState.Unknown;
        RiskAssessed? risk = null;
        foreach (var command in events.GroupBy(stored => stored.At))
        {
            var shown = new List<(StoredEvent Stored, DomainEvent Happened, string Summary)>();
            foreach (var stored in command)
            {
                if (stored.Read() is not { } happened)
                {
                    continue;
                }

                if (wanted(stored))
                {
                    shown.Add((stored, happened, EventSummaries.Of(happened, riskState)));
                }

                riskState = riskState.Apply(happened);
                risk = happened as RiskAssessed ?? risk;
            }

            var after = shown.Count > 0 ? After(riskState, risk, covariates, command.Key.Year) : null;
            foreach (var (stored, happened, summary) in shown)
            {
                var data = JsonElement.Parse(stored.Json);
                yield return new HistoryEntry(
                    stored.Version,
                    stored.Kind,
                    stored.At,
                    happened.By,
                    happened.Reason,
                    summary,
                    data,
                    after!
                );
            }
        }
    }

    private static SiteAfter After(SiteRiskState site, RiskAssessed? risk, CovariateSet covariates, int year)
    {
        var probabilities = risk?.AnnualProbabilities is { Count: > 0 } assessed ? assessed.Values : null;
        var level = SiteViews.Level(SiteForecasts.CurrentOrNull(site, covariates), new ReturnPeriod(100), year);
        return new SiteAfter(
            site.Declared ?? site.Fit?.Model,
            site.FitFailure,
            level,
            probabilities?.Sum(),
            probabilities?.Max()
        );
    }

    private static bool Matches(HistoryFilter filter, StoredEvent stored) =>
        !(stored.At < filter.Since)
        && !(stored.At > filter.Until)
        && (filter.Kinds is not { Count: > 0 } kinds || kinds.Contains(stored.Kind));
}
