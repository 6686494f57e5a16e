using System.Globalization;
using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>A site's events, each with the model and the risk that its command left. Nothing is refitted.</summary>
internal static class SiteHistory
{
    public static Page<HistoryEntry> Of(
        IReadOnlyList<StoredEvent> events,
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
                $"'{unknown}' is no kind of event. Use: {string.Join(", ", EventKinds.Types.Keys.Order())}."
            );
        }

        var after = page.After is null ? 0 : Paging.Numbers(page.After, count: 1)[0];
        var entries = Entries(events, covariates, stored => stored.Version > after && Matches(filter, stored));
        return Paging.Take(entries, page, entry => entry.Version.ToString(CultureInfo.InvariantCulture));
    }

    private static IEnumerable<HistoryEntry> Entries(
        IReadOnlyList<StoredEvent> events,
        CovariateSet covariates,
        Func<StoredEvent, bool> wanted
    )
    {
        var standing = SiteStanding.Unknown;
        RiskAssessed? risk = null;
        foreach (var command in events.GroupBy(stored => stored.At))
        {
            var shown = new List<(StoredEvent Stored, DomainEvent Happened, string Summary)>();
            foreach (var stored in command)
            {
                var happened = stored.Read()!;
                if (wanted(stored))
                {
                    shown.Add((stored, happened, EventSummaries.Of(happened, standing)));
                }

                standing = standing.Absorb(happened);
                risk = happened as RiskAssessed ?? risk;
            }

            var after = shown.Count > 0 ? After(standing, risk, covariates, command.Key.Year) : null;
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

    private static SiteAfter After(SiteStanding site, RiskAssessed? risk, CovariateSet covariates, int year)
    {
        var probabilities = risk?.AnnualProbabilities is { Count: > 0 } assessed ? assessed.Values : null;
        var level = SiteViews.Level(SiteForecasts.CurrentOrNull(site, covariates), 100, year);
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
