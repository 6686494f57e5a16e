using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Cautions;

namespace Freeboard.Gateway;

/// <summary>
/// Queues the sites that nobody has approved, by their cautions and by the risk and the value that rest on them.
/// </summary>
internal static class PortfolioReview
{
    /// <summary>A fit without a caution can still be wrong, so it keeps a place in the queue.</summary>
    private const double WeightWithoutCautions = 0.5;

    /// <summary>A lapsed approval ranks higher, because somebody has been relying on that fit.</summary>
    private const double WeightOfEndedApproval = 3;

    public static async Task<ReviewList> RunAsync(IGrainFactory grains, string portfolio, ReportQuery query, int limit)
    {
        if (limit < 1)
        {
            throw RefusedException.Invalid("limit", $"limit must be 1 or more, not {limit}.");
        }

        var report = await new ShardedPortfolioQueries(grains).StartReportAsync(portfolio, query);
        var summary = report.Summary;
        var values = summary.Losses.Where(loss => loss.Value > 0).ToDictionary(loss => loss.Currency ?? "", loss => loss.Value);
        var stakes = new Dictionary<string, Stake>();
        await foreach (var asset in report.AssetsAsync())
        {
            // Amounts in different currencies cannot be added, so each currency gets an equal weight.
            var valueShare = asset.Value > 0 ? asset.Value.Value / values[asset.Currency ?? ""] / values.Count : 0;
            var (assets, failures, value) = stakes.GetValueOrDefault(asset.Site);
            stakes[asset.Site] = new Stake(assets + 1, failures + asset.FailureProbability, value + valueShare);
        }

        var sites = await Pages.AllAsync(page => grains.PortfolioIndex().Sites(portfolio, page, query.AsOf));
        var waiting = sites.FindAll(site => site is { Status: ModelStatus.Fitted, Approval: not { Holds: true } });
        var queue = waiting
            .Select(site =>
                (Item: ItemOf(site, stakes.GetValueOrDefault(site.Id), summary, values.Count > 0), Weight: WeightOf(site))
            )
            .OrderByDescending(each => (each.Item.Priority, each.Weight))
            .Select(each => each.Item);
        return new ReviewList(
            portfolio,
            summary.Scenario,
            summary.From,
            summary.Years,
            waiting.Count,
            sites.Count(site => site.Approval is { Holds: true }),
            summary.ApprovedShare,
            [.. queue.Take(limit)]
        );
    }

    private static ReviewItem ItemOf(SiteSummary site, Stake stake, Report report, bool hasValues)
    {
        var riskShare = report.ExpectedFailures > 0 ? stake.ExpectedFailures / report.ExpectedFailures : 0;
        var share = hasValues ? (riskShare + stake.ValueShare) / 2 : riskShare;
        return new ReviewItem(
            site.Id,
            site.Name,
            WeightOf(site) * share,
            stake.Assets,
            stake.ExpectedFailures,
            riskShare,
            hasValues ? stake.ValueShare : null,
            site.Cautions,
            site.Approval?.Ended
        );
    }

    private static double WeightOf(SiteSummary site) =>
        WeightWithoutCautions
        + (site.Approval is null ? 0 : WeightOfEndedApproval)
        + site.Cautions.Select(caution => caution.Code).Distinct().Sum(WeightOf);

    /// <summary>3 where the fit is likely to be wrong, 2 where the record may not suit it, and 1 for the rest.</summary>
    private static int WeightOf(string code) =>
        code switch
        {
            CautionCodes.DoubtfulTail or CautionCodes.DoubtfulThreshold => 3,
            CautionCodes.StepChange or CautionCodes.RecentYearsDisagree => 3,
            CautionCodes.TrendLowersRisk or CautionCodes.TrendRaisesRisk or CautionCodes.OlderMethod => 3,
            CautionCodes.StaleRecord or CautionCodes.ShortRecord or CautionCodes.LongGap or CautionCodes.ManyZeros => 2,
            CautionCodes.RegulatedRecord or CautionCodes.UrbanisedRecord or CautionCodes.AssumedThreshold => 2,
            _ => 1,
        };

    private readonly record struct Stake(int Assets, double ExpectedFailures, double ValueShare);
}
