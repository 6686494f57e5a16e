using Freeboard.Contracts;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Exports;
using Freeboard.Formats.Pages;
using Freeboard.Gateway.Api;

namespace Freeboard.Gateway.Exports;

/// <summary>Gathers the answers that make up each kind of export.</summary>
public sealed class ExportSource(IGrainFactory grains, string id, ReportQuery query, string? scenarios)
{
    private static readonly OrderedDictionary<string, Func<ExportSource, Task<Export>>> Gatherers = new()
    {
        ["report"] = source => source.ReportAsync(),
        ["comparison"] = source => source.ComparisonAsync(),
        ["site"] = source => source.SiteAsync(),
        ["observations"] = source => source.ObservationsAsync(),
        ["history"] = source => source.HistoryAsync(),
        ["asset"] = source => source.AssetAsync(),
        ["simulation"] = source => source.SimulationAsync(),
    };

    public static IReadOnlyList<string> Kinds => Gatherers.Keys;

    /// <summary>Whether a kind of export depends on the window and the scenario.</summary>
    public static bool HasWindow(string kind) => kind is "report" or "comparison" or "site" or "asset";

    /// <summary>The scenarios to compare: those named, or else the built-in ones, together with the report's own.</summary>
    internal static string[] ScenariosToCompare(string? named, string? own) =>
        [
            .. $"{named ?? "current,trend,stationary"},{own}"
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Distinct(),
        ];

    public Task<Export> GatherAsync(string kind)
    {
        if (!Gatherers.TryGetValue(kind, out var gather))
        {
            throw RefusedException.Invalid("kind", $"kind is one of {string.Join(", ", Kinds)}.");
        }

        void Refuse(object? given, bool applies, string field)
        {
            if (given is not null && !applies)
            {
                throw RefusedException.Invalid(field, $"{field} has no effect on an export of kind {kind}. Leave it out.");
            }
        }

        Refuse(query.Scenario, HasWindow(kind), "scenario");
        Refuse(scenarios, kind is "report" or "comparison", "scenarios");
        Refuse(query.AsOf, kind != "simulation", "asOf");
        Refuse(query.WithCaution, kind == "report", "withCaution");
        Refuse(query.WithoutCaution, kind == "report", "withoutCaution");
        return gather(this);
    }

    private async Task<Export> ReportAsync()
    {
        var report = await new ShardedPortfolioQueries(grains).StartReportAsync(id, query);
        var sheets = ReportSheets.Of(
            report.Summary,
            report.AssetsAsync().ToBlockingEnumerable(),
            report.SitesAsync().ToBlockingEnumerable()
        );

        // Fix one instant for the plots and the tables, so that they agree even if data arrive meanwhile.
        var same = query with { AsOf = report.Summary.AsOf, From = report.Summary.From };
        return new Export(report.Summary, sheets)
        {
            Json = output => new StreamedReport(report).WriteAsync(output, CancellationToken.None),
            Page = async () => PortfolioPage.Of(await report.WholeAsync(), await CompareAsync(same)),
        };
    }

    private async Task<Export> ComparisonAsync()
    {
        var comparison = await CompareAsync(query);
        return new Export(comparison, CurveSheets.Of(comparison));
    }

    private Task<Comparison> CompareAsync(ReportQuery window) =>
        grains.PortfolioIndex().Compare(id, window with { Scenario = null }, ScenariosToCompare(scenarios, window.Scenario));

    private async Task<Export> SiteAsync()
    {
        var isProjected = query is not { Scenario: null, From: null };
        var site = isProjected
            ? await grains.Site(id).Project(query.Scenario, query.From, query.AsOf)
            : await grains.Site(id).Describe(query.AsOf);
        var diagnostics = site.Status == ModelStatus.Fitted ? await grains.Site(id).Diagnose(site.ChangedAt) : null;
        var history = await ReadHistoryAsync(site);
        Sheet[] sheets =
        [
            .. isProjected ? [SiteSheets.ProjectedLevels(site)] : Array.Empty<Sheet>(),
            .. isProjected && diagnostics is null ? Array.Empty<Sheet>() : [SiteSheets.ReturnLevels(site, diagnostics)],
            SiteSheets.Observations(site, await ReadObservationsAsync(site)),
            SiteSheets.History(site, history),
        ];
        return new Export(new { site, diagnostics }, sheets)
        {
            Page = async () => SitePage.Of(site, diagnostics, await AssetsAsync(site), history, isProjected),
        };
    }

    /// <summary>
    /// Takes the assets' risks from the reports of the site's portfolios, so that the page agrees with those reports.
    /// </summary>
    private async Task<Report[]> AssetsAsync(SiteView site) =>
        await Task.WhenAll(
            site.Assets.Select(view => view.Asset.Portfolios![0])
                .Distinct()
                .Select(portfolio => grains.PortfolioIndex().Report(portfolio, query, summary: false))
        );

    private async Task<Export> ObservationsAsync()
    {
        var site = await grains.Site(id).Describe(query.AsOf);
        var observations = await ReadObservationsAsync(site);
        return new Export(observations, [SiteSheets.Observations(site, observations)]);
    }

    private async Task<Export> HistoryAsync()
    {
        var site = await grains.Site(id).Describe(query.AsOf);
        var history = await ReadHistoryAsync(site);
        return new Export(history, [SiteSheets.History(site, history)]);
    }

    private async Task<Export> AssetAsync()
    {
        var view = await grains.PortfolioIndex().AssetRisk(id, query, null);
        return new Export(view, CurveSheets.Of(view));
    }

    private async Task<Export> SimulationAsync()
    {
        var result = (await grains.Job(id).Describe(withResult: true)).Result
            ?? throw RefusedException.Conflict("job", $"Job {id} has no result.");
        return new Export(result, CurveSheets.Of(result));
    }

    private Task<List<Observation>> ReadObservationsAsync(SiteView site) =>
        Pages.AllAsync(page => grains.Site(id).Observations(page, site.ChangedAt));

    private Task<List<HistoryEntry>> ReadHistoryAsync(SiteView site) =>
        Pages.AllAsync(page => grains.Site(id).History(new HistoryFilter(Until: site.ChangedAt), page));
}
