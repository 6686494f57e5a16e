using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Scenarios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Portfolios;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Reports;

/// <summary>Adds up the sites' assessments. Sums run in order of id, so the same state gives the same digits.</summary>
internal static class PortfolioReport
{
    private const int Riskiest = 20;

    public static Report Of(RegisterState register, Question question, bool summary)
    {
        var sites = register.SitesOf(question.Portfolio);
        var assessments = Workers.Map(sites, site => site.Assess(question));
        var assets = assessments.SelectMany(site => site.Assets).ToList();
        var unassessed = assessments
            .SelectMany(site => site.Unassessed)
            .OrderBy(asset => asset.Id, StringComparer.Ordinal)
            .ToList();
        var listed = assets.FindAll(question.Lists);
        var settings = register.Catalog.SettingsOf(question.Portfolio);
        return new Report
        {
            Portfolio = question.Portfolio,
            Scenario = question.Scenario.Definition.Name,
            ScenarioVersion = question.Scenario.Definition.Version,
            From = question.From,
            Years = question.Years,
            DiscountRate = question.DiscountRate,
            AsOf = AsOf(register, sites),
            SiteCount = sites.Count,
            UnfittedSiteCount = sites.Count(site => site.Standing.Status == ModelStatus.Unfitted),
            AssetCount = assets.Count + unassessed.Count,
            ExpectedFailures = assets.Sum(asset => asset.FailureProbability),
            BestFitExpectedFailures = assets.Sum(asset => asset.BestFit),
            TrendExpectedFailures = assets.Exists(asset => asset.TrendFailureProbability is not null)
                ? assets.Sum(asset => asset.TrendFailureProbability ?? asset.FailureProbability)
                : null,
            ExpectedAnnualFailures = assets.Sum(asset => asset.AnnualProbability),
            Losses = Totals.Losses(assets),
            IndependentFailures = FailureCounts.OfIndependent([.. assessments.Select(site => site.Counts)]),
            TolerableRisk = settings.TolerableRisk,
            OverTolerance = settings.TolerableRisk is { } limit ? assets.Count(asset => asset.AnnualProbability > limit) : null,
            ByTag = Totals.ByTag(
                assets,
                unassessed.ConvertAll(asset => register.StandingOf(asset.Site).FindAsset(asset.Id)!.Asset)
            ),
            Systems = [.. (settings.Systems ?? []).Select(system => SystemRisks.Of(system, register, question))],
            Riskiest = [.. listed.OrderByDescending(asset => asset.FailureProbability).Take(Riskiest)],
            Assets = summary ? [] : [.. listed.OrderBy(asset => asset.Id, StringComparer.Ordinal)],
            Unassessed = unassessed,
            NotApplied =
            [
                .. sites
                    .Zip(assessments)
                    .Where(pair => pair.Second.NotApplied is not null)
                    .Select(pair => new SiteNote(pair.First.Standing.Id, pair.Second.NotApplied!)),
            ],
            Sites = summary ? [] : Used(sites),
            Warnings = [.. Warnings(register, question, sites, assessments)],
            Cautions = Totals.ByCaution(assets),
            OlderFitCount = sites.Count(site => site.Standing.HasOlderFit),
            WithCaution = question.WithCaution,
            WithoutCaution = question.WithoutCaution,
        };
    }

    public static DateTimeOffset AsOf(RegisterState register, List<SiteEntry> sites) =>
        sites.Select(site => site.Standing.ChangedAt).Append(register.Catalog.ChangedAt).Max();

    public static List<SiteUsed> Used(List<SiteEntry> sites) =>
        [
            .. sites
                .Select(entry => entry.Standing)
                .Select(site => new SiteUsed(site.Id, site.Version, site.Status, site.WhyNoModel)),
        ];

    public static IEnumerable<string> Warnings(
        RegisterState register,
        Question question,
        List<SiteEntry> sites,
        SiteAssessment[] assessments
    )
    {
        var assets = assessments.SelectMany(site => site.Assets).ToList();
        var valueless = assets.Count(asset => asset.Value is null);
        int With(string code) => assets.Count(asset => asset.Has(code));
        int Trending(string code) => question.Scenario.Definition.Base == BaseScenario.Stationary ? 0 : With(code);

        var idle =
            question.Scenario.Definition.Adjustments.Count
            - sites.SelectMany(site => question.Scenario.Selecting(site.Standing)).Distinct().Count();
        (int Count, string What)[] notes =
        [
            (assessments.Sum(site => site.Unassessed.Count), "Assets that could not be assessed, and are in no total"),
            (sites.Count(site => site.Standing.HasOlderFit), "Sites that were fitted by an older method, and need a refit"),
            (valueless < assets.Count ? valueless : 0, "Assets without a value, which are in no loss"),
            (
                assessments.Count(site => site.HoldsSeaLevel),
                "Tide sites where this scenario understates the risk, since the sea will go on rising"
            ),
            (Trending(CautionCodes.TrendLowersRisk), "Assets that a steep trend makes far safer; compare scenario stationary"),
            (Trending(CautionCodes.TrendRaisesRisk), "Assets that a steep trend makes far riskier; compare scenario stationary"),
            (
                With(CautionCodes.ShortScenarioPath),
                "Assets with a path or covariate that is too short, and is held level at its ends"
            ),
            (assessments.Count(site => site.NotApplied is not null), "Sites to which some of the scenario cannot apply"),
            (idle, "Adjustments of the scenario that select no site of this portfolio"),
            (
                assessments.Count(site => !site.CountsAreExact),
                "Sites with so many spans of service that the spread of their failures is overstated"
            ),
            (assets.Count(asset => register.IsAmbiguous(asset.Id)), "Assets that share their id with one at another site"),
        ];
        return notes.Where(note => note.Count > 0).Select(note => $"{note.What}: {note.Count:N0}.");
    }
}
