using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Cautions;

namespace Freeboard.Contracts.Shards;

/// <summary>Builds a report from its heading and the totals of all sites, without its lists of assets and sites.</summary>
internal static class ReportSummary
{
    private const string Compare = "Compare with the stationary scenario.";

    public static Report Of(string portfolio, ReportQuery query, ReportHeading heading, ReportPart totals, int sharedIds) =>
        new()
        {
            Portfolio = portfolio,
            Scenario = heading.Scenario,
            ScenarioVersion = heading.ScenarioVersion,
            From = heading.From,
            Years = heading.Years,
            DiscountRate = heading.DiscountRate,
            AsOf = totals.ChangedAt > heading.ChangedAt ? totals.ChangedAt : heading.ChangedAt,
            SiteCount = totals.Sites,
            UnfittedSiteCount = totals.UnfittedSites,
            AssetCount = totals.AssessedAssets + totals.Unassessed.Count,
            ExpectedFailures = totals.ExpectedFailures,
            BestFitExpectedFailures = totals.BestFitExpectedFailures,
            TrendExpectedFailures = totals.HasTrend ? totals.TrendExpectedFailures : null,
            ExpectedAnnualFailures = totals.ExpectedAnnualFailures,
            Losses = totals.Losses,
            IndependentFailures = totals.Failures,
            TolerableRisk = heading.TolerableRisk,
            OverTolerance = heading.TolerableRisk is null ? null : totals.OverTolerance,
            ByTag = totals.ByTag,
            Systems = heading.Systems,
            Riskiest = totals.Riskiest,
            Unassessed =
            [
                .. totals
                    .Unassessed.OrderBy(asset => asset.Id, StringComparer.Ordinal)
                    .ThenBy(asset => asset.Site, StringComparer.Ordinal),
            ],
            NotApplied = [.. totals.NotApplied.OrderBy(note => note.Site, StringComparer.Ordinal)],
            Warnings = [.. heading.UnfinishedImports.Select(import => import.Warning()), .. Warnings(heading, totals, sharedIds)],
            UnfinishedImports = [.. heading.UnfinishedImports.Select(import => import.Id)],
            Cautions = totals.Cautions,
            ApprovedAssetCount = totals.ApprovedAssets,
            ApprovedShare = totals.ExpectedFailures > 0 ? totals.ApprovedExpectedFailures / totals.ExpectedFailures : null,
            OlderFitCount = totals.OlderFits,
            WithCaution = query.WithCaution,
            WithoutCaution = query.WithoutCaution,
        };

    private static IEnumerable<string> Warnings(ReportHeading heading, ReportPart totals, int sharedIds)
    {
        int With(string code) => totals.Cautions.FirstOrDefault(count => count.Code == code)?.Assets ?? 0;
        int Trending(string code) => heading.IsStationary ? 0 : With(code);

        var valued = totals.Losses.Sum(loss => loss.Assets);
        var unusedAdjustments = heading.Adjustments - totals.UsedAdjustments.Count;
        (int Count, string Noun, string Sentence)[] notes =
        [
            (totals.Unassessed.Count, "asset", "The totals leave out {0} that could not be assessed."),
            (
                sharedIds,
                "asset",
                "The totals may count {0} twice, because another site has the same id. Retire one of each pair."
            ),
            (totals.OlderFits, "site", "An older method fitted {0}. Run refit."),
            (valued > 0 ? totals.AssessedAssets - valued : 0, "asset", "The losses leave out {0} without a value."),
            (
                totals.SitesHoldingSeaLevel,
                "tide site",
                "This scenario understates the risk at {0}, where the sea goes on rising."
            ),
            (Trending(CautionCodes.TrendLowersRisk), "asset", $"A steep fitted trend makes {{0}} look far safer. {Compare}"),
            (Trending(CautionCodes.TrendRaisesRisk), "asset", $"A steep fitted trend makes {{0}} look far riskier. {Compare}"),
            (
                With(CautionCodes.ShortScenarioPath),
                "asset",
                "For {0}, a path or covariate does not cover all the years, so its nearest value is used. Extend it."
            ),
            (With(CautionCodes.PathBelowFittedRise), "asset", "The scenario's path is below the fitted rise of the sea at {0}."),
            (totals.NotApplied.Count, "site", "Some of the scenario cannot apply to {0}."),
            (unusedAdjustments, "adjustment", "The scenario has {0} that no site here matches. Check the selection."),
            (
                totals.SitesWithInexactCounts,
                "site",
                "At {0}, assets serve in too many different periods to count exactly, so the range of failures is too wide."
            ),
        ];
        return notes
            .Where(note => note.Count > 0)
            .Select(note => note.Sentence.Replace("{0}", $"{note.Count:N0} {note.Noun}{(note.Count == 1 ? "" : "s")}"));
    }
}
