using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Shards;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Portfolios;

/// <summary>Lists of portfolios, sites and assets. None of them depends on a scenario.</summary>
internal static class PortfolioLists
{
    public static PortfolioPart[] Portfolios(PortfolioIndexState portfolioIndex)
    {
        var (sizes, catalog) = (portfolioIndex.Groups.Portfolios, portfolioIndex.Catalog);
        var departures = portfolioIndex.Groups.LastDepartures;
        PortfolioPart PartOf(string id)
        {
            var size = sizes.GetValueOrDefault(id);
            var changedAt = new[] { size.ChangedAt, catalog.ChangedAt, departures.GetValueOrDefault(id) }.Max();
            var view = new PortfolioView(id, size.Sites, size.Assets, catalog.SettingsOf(id));
            return new PortfolioPart(view, changedAt, HasOnlyFormerSites: size.Sites == 0 && !catalog.Settings.ContainsKey(id));
        }

        return [.. sizes.Keys.Union(catalog.Settings.Keys).Union(departures.Keys).Select(PartOf)];
    }

    public static Page<SiteUsed> SitesUsed(PortfolioIndexState portfolioIndex, string portfolio, PageRequest page) =>
        Paging.Take(
            After(portfolioIndex, portfolio, page)
                .Select(site => new SiteUsed(site.Id, site.Version, site.Status, site.WhyNoModel)),
            page,
            site => site.Id
        );

    public static Page<SiteSummary> Sites(PortfolioIndexState portfolioIndex, string? portfolio, PageRequest page, int year) =>
        Paging.Take(After(portfolioIndex, portfolio, page).Select(site => SiteViews.Summary(site, year)), page, site => site.Id);

    public static Page<SiteSummary> ArchivedSites(
        PortfolioIndexState portfolioIndex,
        string? portfolio,
        PageRequest page,
        int year
    )
    {
        var sites =
            from site in portfolioIndex.Unlisted.Values
            where site.IsArchived && (portfolio is null || site.Portfolios.Contains(portfolio))
            where string.CompareOrdinal(site.Id, page.After) > 0
            select SiteViews.Summary(site, year);
        return Paging.Take(sites, page, site => site.Id);
    }

    public static SiteMembership Membership(SiteRiskState site)
    {
        var former = site.FormerPortfolios ?? [];
        return new SiteMembership(site.Id, site.IsRemoved ? former : site.Portfolios, former);
    }

    public static SiteSummary[] SitesLike(PortfolioIndexState portfolioIndex, string[] ids, string? portfolio, int year)
    {
        var skeletons = ids.Select(SimilarSiteIds.Normalize).ToHashSet();
        return
        [
            .. from site in RiskStates(portfolioIndex, null)
            where
                skeletons.Contains(SimilarSiteIds.Normalize(site.Id))
                || (portfolio is not null && site.Portfolios.Contains(portfolio))
            select SiteViews.Summary(site, year),
        ];
    }

    public static Page<AssetView> Assets(PortfolioIndexState portfolioIndex, string? portfolio, PageRequest page, int year)
    {
        var assets = RiskStates(portfolioIndex, portfolio)
            .SelectMany(site => site.Assets, (site, asset) => (Site: site, Asset: asset))
            .Where(each =>
                (portfolio is null || each.Asset.IsIn(portfolio)) && string.CompareOrdinal(each.Asset.Asset.Id, page.After) > 0
            )
            .OrderBy(each => each.Asset.Asset.Id, StringComparer.Ordinal);
        return Paging.Take(assets.Select(each => View(portfolioIndex, each.Site, each.Asset, year)), page, view => view.Asset.Id);
    }

    public static AssetView Asset(PortfolioIndexState portfolioIndex, string id, int year)
    {
        var (site, asset) = Find(portfolioIndex, id);
        return View(portfolioIndex, site, asset, year);
    }

    public static (SiteRiskState Site, AssetState Asset) Find(PortfolioIndexState portfolioIndex, string asset) =>
        portfolioIndex.FindAsset(asset) ?? throw RefusedException.NotFound("asset", $"There is no asset '{asset}'.");

    public static PoolCandidate[] PoolMembers(PortfolioIndexState portfolioIndex, string portfolio) =>
        [
            .. RiskStates(portfolioIndex, portfolio)
                .Select(site => new PoolCandidate(site.AsPoolMember(), site.Portfolios[0] == portfolio, site.Regional)),
        ];

    public static string[] SitesUsing(PortfolioIndexState portfolioIndex, string covariate) =>
        [
            .. RiskStates(portfolioIndex, null)
                .Where(site => site.Specification?.CovariateNames.Contains(covariate) == true)
                .Select(site => site.Id),
        ];

    /// <summary>The sites after a page's cursor, in order of id.</summary>
    public static IEnumerable<SiteRiskState> After(PortfolioIndexState portfolioIndex, string? portfolio, PageRequest page) =>
        RiskStates(portfolioIndex, portfolio).SkipWhile(site => string.CompareOrdinal(site.Id, page.After) <= 0);

    private static IEnumerable<SiteRiskState> RiskStates(PortfolioIndexState portfolioIndex, string? portfolio) =>
        portfolioIndex.MembersOf(portfolio).Select(site => site.RiskState);

    private static AssetView View(PortfolioIndexState portfolioIndex, SiteRiskState site, AssetState asset, int year) =>
        SiteViews.Of(asset, site, SiteForecasts.CurrentOrNull(site, portfolioIndex.Catalog.Covariates), year);
}
