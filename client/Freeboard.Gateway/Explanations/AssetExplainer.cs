using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Series;
using Freeboard.Formats;
using static Freeboard.Formats.Figures;

namespace Freeboard.Gateway.Explanations;

/// <summary>Says in plain sentences where an asset's risk comes from, for the tool, the API and the dashboard.</summary>
/// <param name="extremes">The most severe value of each year of the site's record.</param>
internal sealed class AssetExplainer(Asset asset, SiteView site, Observation[] extremes)
{
    private const int YearsNamed = 5;

    public static async Task<AssetExplanation> ExplainAsync(IGrainFactory grains, string id, ReportQuery query)
    {
        var view = await grains.PortfolioIndex().Asset(id, query.AsOf);
        var site = await grains.Site(view.Asset.Site).Describe(query.AsOf);
        var extremes = await grains.GetGrain<ISiteRecordGrain>(site.Id).YearlyExtremes(query.AsOf);
        var explainer = new AssetExplainer(view.Asset, site, extremes);

        var asked = await RiskOrNullAsync(grains, id, query);
        var steady = await RiskOrNullAsync(grains, id, query with { Scenario = "stationary" });
        var (capacity, cautions) = (asked?.Risk.Capacity ?? view.Level, asked?.Risk.Cautions ?? view.Cautions);
        string?[] sentences =
        [
            explainer.Gauge(),
            explainer.Record(),
            explainer.CapacitySource(capacity),
            explainer.TimesPassed(capacity),
            .. asked is null ? ["Its risk cannot be worked out yet."] : Chances(asked, steady?.Risk),
            CautionNames(cautions),
        ];
        return new AssetExplanation(id, [.. sentences.OfType<string>()], cautions);
    }

    /// <returns>Null if the asset cannot be assessed. A query that is itself wrong is still refused.</returns>
    private static async Task<AssetRiskView?> RiskOrNullAsync(IGrainFactory grains, string id, ReportQuery query)
    {
        try
        {
            return await grains.PortfolioIndex().AssetRisk(id, query, null);
        }
        catch (RefusedException refusal)
            when (refusal is { Kind: Refusal.Invalid, Field: not ("from" or "years" or "scenario" or "discountRate") })
        {
            return null;
        }
    }

    /// <summary>Explains the reported figure in steps, starting from how often the record passed the capacity.</summary>
    private static IEnumerable<string> Chances(AssetRiskView asked, AssetRisk? steady)
    {
        var (risk, window) = (asked.Risk, ReportWording.Window(asked.From, asked.Years));
        if (risk.YearsInService == 0)
        {
            yield return $"It is not in service in {window}.";
            yield break;
        }

        if (steady is null)
        {
            yield return $"By the best estimate, its chance of failing in {window} is {Percent(risk.BestFit)}.";
        }
        else
        {
            yield return $"If the hazard never changed, the best estimate of its chance of failing in {window} would be "
                + $"{Percent(steady.BestFit)}.";
            if (asked.Scenario != "stationary")
            {
                yield return $"Change over time, as in scenario {asked.Scenario}, {Moves(steady.BestFit, risk.BestFit)}.";
            }
        }

        if (risk.Lower is not null)
        {
            yield return $"Allowing for the uncertainty of the estimate {Moves(risk.BestFit, risk.FailureProbability)}, "
                + "which is the figure reported.";
        }

        if (risk.TrendFailureProbability is { } trend && Percent(trend) != Percent(risk.FailureProbability))
        {
            yield return $"If the fitted trend went on, it would be {Percent(trend)}.";
        }

        if (risk.PersistenceFailureProbability is { } persistent)
        {
            yield return $"If wet and dry years come in runs, in place of a trend, the best estimate is {Percent(persistent)}.";
        }
    }

    private static string Moves(double before, double after)
    {
        if (Percent(before) == Percent(after))
        {
            return $"leaves that at {Percent(after)}";
        }

        return $"{(after > before ? "raises" : "lowers")} that to {Percent(after)}";
    }

    private static string CautionNames(IReadOnlyList<Caution> cautions) =>
        cautions.Count == 0 ? "It has no cautions." : $"Read these figures with its cautions: {ReportWording.Names(cautions)}.";

    private string Gauge()
    {
        if (site.Id == Asset.OwnSiteOf(asset.Id))
        {
            return "It stands at no gauge.";
        }

        var name = site.Name is null ? site.Id : $"{site.Name} ({site.Id})";
        var distance = (Position.Of(asset.Latitude, asset.Longitude), Position.Of(site.Latitude, site.Longitude)) switch
        {
            ({ } here, { } there) => here.DistanceKm(there),
            _ => asset.LinkDistanceKm,
        };
        var away = distance >= 0.1 ? $", {Number(distance, 2)} km away" : "";
        var nearest = asset.LinkDistanceKm is null ? "" : " It was chosen only because it is the nearest.";
        return $"Its {(site.Fit?.Transfer is null ? "gauge" : "site")} is {name}{away}.{nearest}";
    }

    private string Record()
    {
        var (first, last) = (extremes.Min(extreme => extreme.Year), extremes.Max(extreme => extreme.Year));
        var span = first is null ? "" : $", from {first} to {last}";
        var record = (extremes.Length, site.ObservationCount) switch
        {
            (0, 0) => "There is no record",
            (0, var count) => $"The record has {Count(count, "observation")}",
            var (years, _) => $"The record has {Count(years, "year")}{span}",
        };
        return site switch
        {
            { Status: ModelStatus.Unfitted } => $"{record}, and the site has no model. {site.FitFailure}",
            { Status: ModelStatus.Declared } => $"{record}. The site's model was given by an engineer, not fitted to a record.",
            { Fit.Transfer: { } transfer } =>
                $"{record}, so the floods are estimated from {Count(transfer.Donors.Count, "other gauge")}.",
            { Series: SeriesKind.Annual, Fit: { } fit } when fit.N + fit.HistoricPeaks < extremes.Length =>
                $"{record}, of which the fit uses {Whole(fit.N + fit.HistoricPeaks)}.",
            _ => $"{record}.",
        };
    }

    private string CapacitySource(double? capacity)
    {
        var changes = asset is { Deterioration: null, Upgrade: null } ? "" : " That allows for its deterioration or upgrade.";
        if (asset.Height is { } crest)
        {
            var height = ReportWording.Height(crest, asset.HeightUnit ?? site.Rating?.StageUnit ?? site.Unit);
            var given = asset.Stage is null
                ? $"Its crest was given as an elevation of {$"{height} {asset.Datum}".TrimEnd()}"
                : $"Its crest was given as {height} above the gauge's zero";
            var by = site.Rating is null ? "At the gauge" : "By the gauge's rating";
            var kind = asset.Fragility is null ? "a capacity" : "a median capacity, with its fragility curve,";
            return capacity is null ? $"{given}." : $"{given}. {by}, that is {kind} of {Level(capacity)}.{changes}";
        }

        return asset switch
        {
            { FailureSet: not null } => "It fails at the pairs of loads that its owner gave.",
            { LacksCapacity: true } => "Nobody has said what it can withstand.",
            _ when capacity is null => "Its capacity is not known yet in the gauge's terms.",
            { Fragility: not null } =>
                $"Its owner gave a fragility curve, by which it is as likely to fail as not at {Level(capacity)}.{changes}",
            { Capacity: null } => $"Its capacity of {Level(capacity)} is assumed, not measured. It was worked out from the "
                + $"{Number(asset.DesignReturnPeriod)}-year level, for which it is said to be designed.{changes}",
            { CapacityIsSpillway: true } => $"Its capacity of {Level(capacity)} is what its spillway can pass.{changes}",
            _ => $"Its capacity of {Level(capacity)} was given by its owner.{changes}",
        };
    }

    private string? TimesPassed(double? capacity)
    {
        if (capacity is not { } level || site.MostSevere(extremes) is not { } worst)
        {
            return null;
        }

        var inYear = worst.Year is null ? "" : $" in {worst.Year}";
        var record = $"The {(site.FailsBelow() ? "lowest" : "highest")} value was {Level(worst.Value)}{inYear}.";
        var passing = Array.FindAll(extremes, extreme => site.Passes(extreme, level) == true);
        if (passing.Length == 0)
        {
            return $"No year on record is known to have passed that capacity. {record}";
        }

        var years = passing.Select(extreme => extreme.Year).OfType<int>().Order().ToList();
        var which = years.Count switch
        {
            0 => "",
            <= YearsNamed when years.Count == passing.Length => $": {string.Join(", ", years)}",
            _ => $", most recently {years[^1]}",
        };
        var share = $"{Whole(passing.Length)} of its {Count(extremes.Length, "year")}";
        return $"The record passed that capacity in {share}{which}. {record}";
    }

    private string Level(double? value) => ReportWording.Level(value, site.Unit);
}
