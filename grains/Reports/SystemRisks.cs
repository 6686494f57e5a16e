using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Portfolios;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Reports;

internal static class SystemRisks
{
    public static SystemRisk Of(AssetSystem system, PortfolioIndexState portfolioIndex, ReportRequest reportRequest)
    {
        var failsAt = system.FailsAt();
        try
        {
            var members = system.Assets.Select(id => Expose(id, portfolioIndex, reportRequest)).ToList();
            var independent = Chance(
                members.GroupBy(member => member.ScenarioForecast.Site.Id, (_, atSite) => atSite.ToList()).ToList(),
                failsAt
            );
            return new SystemRisk(system.Id, failsAt, members.Count, independent, Chance([members], failsAt), null);
        }
        catch (InvalidInputException error)
        {
            return new SystemRisk(system.Id, failsAt, system.Assets.Count, null, null, error.Message);
        }
    }

    private static ExposedAsset Expose(string id, PortfolioIndexState portfolioIndex, ReportRequest reportRequest) =>
        portfolioIndex.FindAsset(id) is var (site, asset) && asset.IsIn(reportRequest.Portfolio)
            ? new ExposedAsset(asset, ScenarioForecast.Of(site, reportRequest.Scenario), reportRequest)
            : throw new InvalidInputException("assets", $"Asset {id} is no longer in the portfolio.");

    /// <param name="groups">Groups of assets. Those in one group share their floods, and the groups are independent.</param>
    private static SystemChance Chance(List<List<ExposedAsset>> groups, int failsAt)
    {
        var window = groups.ConvertAll(group =>
            SiteAssessment.CountsOf(group.ConvertAll(member => (member, member.FailureWithin(member.Years)))).Chances
        );
        var year = groups.ConvertAll(group => SharedLoad.Counts(group.Select(member => member.Annual[0])));
        return new SystemChance(
            FailureCounts.OfIndependent(window).AtLeast(failsAt),
            FailureCounts.OfIndependent(year).AtLeast(failsAt)
        );
    }
}
