using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;

namespace Freeboard.Gateway.Explanations;

/// <summary>Finds which assets a newly recorded flood passed, and how it moved their risk.</summary>
internal static class RecordedFlood
{
    /// <param name="record">Stores the observations of <paramref name="import"/>.</param>
    public static async Task<ImportOutcome> WithEffectAsync(ISiteGrain site, SiteImport import, Func<Task<ImportOutcome>> record)
    {
        var before = await site.Describe(null);
        var outcome = await record();
        var after = await site.Describe(null);
        var effect = FloodEffect.Between(before, after);
        if (PeakOf(import, after) is not { Year: { } year } peak)
        {
            return outcome with { Effect = effect };
        }

        // Deterioration and upgrades make the capacity of that year differ from today's.
        var then = (await site.Project(null, year, null)).Assets.ToDictionary(view => view.Asset.Id);
        var assets = effect.Assets.Select(asset =>
            then.TryGetValue(asset.Id, out var view)
                ? asset with { Capacity = view.Level, Passed = Passed(after, peak, view) }
                : asset
        );
        return outcome with
        {
            Effect = effect with
            {
                Peak = peak.Value,
                PeakYear = year,
                Assets = [.. assets.OrderByDescending(asset => asset.Passed == true)],
            },
        };
    }

    /// <returns>
    /// Null if a single value cannot show a failure, as at a site with two loads or with totals over a duration.
    /// </returns>
    private static Observation? PeakOf(SiteImport import, SiteView site)
    {
        var isCompared = site.Series != SeriesKind.Pairs && site.Specification?.DurationHours is null;
        if (!isCompared || site.MostSevere(import.Observations) is not { } peak)
        {
            return null;
        }

        var factor = import.Unit is null || site.Unit is null ? 1 : UnitConversion.Factor(import.Unit, site.Unit);
        var record = ObservationRecord.Empty(site.Series ?? SeriesKind.Annual, site.YearBasis ?? YearBasis.Calendar);
        return factor is null ? null : record.Normalize(peak) with { Value = peak.Value * factor };
    }

    private static bool? Passed(SiteView site, Observation peak, AssetView view)
    {
        var isOutOfService = peak.Year < view.Asset.Built || peak.Year > view.Asset.EndOfLife;
        return isOutOfService || view.Level is not { } capacity ? null : site.Passes(peak, capacity);
    }
}
