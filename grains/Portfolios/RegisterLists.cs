using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Pooling;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Portfolios;

/// <summary>The register's answers that need no scenario.</summary>
internal static class RegisterLists
{
    public static PortfolioView[] Portfolios(RegisterState register) =>
        [
            .. from id in register.PortfolioIds()
            let sites = register.MembersOf(id)
            let assets = sites.Sum(site => site.Standing.Assets.Count(asset => asset.IsIn(id)))
            select new PortfolioView(id, sites.Count, assets, register.Catalog.SettingsOf(id)),
        ];

    public static Page<SiteSummary> Sites(RegisterState register, string? portfolio, PageRequest page, int year) =>
        Paging.Take(
            Standings(register, portfolio)
                .Where(site => string.CompareOrdinal(site.Id, page.After) > 0)
                .Select(site => SiteViews.Summary(site, year)),
            page,
            site => site.Id
        );

    public static Page<AssetView> Assets(RegisterState register, string? portfolio, PageRequest page, int year)
    {
        var assets = Standings(register, portfolio)
            .SelectMany(site => site.Assets, (site, asset) => (Site: site, Asset: asset))
            .Where(each =>
                (portfolio is null || each.Asset.IsIn(portfolio)) && string.CompareOrdinal(each.Asset.Asset.Id, page.After) > 0
            )
            .OrderBy(each => each.Asset.Asset.Id, StringComparer.Ordinal);
        return Paging.Take(assets.Select(each => View(register, each.Site, each.Asset, year)), page, view => view.Asset.Id);
    }

    public static AssetView Asset(RegisterState register, string id, int year)
    {
        var (site, asset) = Find(register, id);
        return View(register, site, asset, year);
    }

    public static (SiteStanding Site, StandingAsset Asset) Find(RegisterState register, string asset) =>
        register.FindAsset(asset) ?? throw RefusedException.NotFound("asset", $"There is no asset '{asset}'.");

    /// <summary>Every member lends its shape, but only those that joined this portfolio first are handed an estimate.</summary>
    public static PoolUpdate[] Pool(RegisterState register, string portfolio)
    {
        var sites = Standings(register, portfolio).ToList();
        var estimates = RegionalPooling.Estimate(sites.ConvertAll(site => site.AsPoolMember()));
        return
        [
            .. sites
                .Zip(estimates)
                .Where(pair => pair.First.Portfolios[0] == portfolio && !Content.Same(pair.First.Regional, pair.Second))
                .Select(pair => new PoolUpdate(pair.First.Id, pair.Second, IsFirst: pair.First.Regional is null)),
        ];
    }

    public static RegionalEstimate?[] PoolAhead(RegisterState register, string portfolio, PoolMember[] pending)
    {
        var stored = register.MembersOf(portfolio).Select(site => site.Standing.AsPoolMember());
        return RegionalPooling.Estimate([.. pending.UnionBy(stored, member => member.Site)])[..pending.Length];
    }

    public static string[] SitesUsing(RegisterState register, string covariate) =>
        [
            .. Standings(register, null)
                .Where(site => site.Specification?.CovariateNames.Contains(covariate) == true)
                .Select(site => site.Id),
        ];

    private static IEnumerable<SiteStanding> Standings(RegisterState register, string? portfolio) =>
        (portfolio is null ? register.Sites.Values : register.SitesOf(portfolio)).Select(site => site.Standing);

    private static AssetView View(RegisterState register, SiteStanding site, StandingAsset asset, int year) =>
        SiteViews.Of(asset, site, SiteForecasts.CurrentOrNull(site, register.Catalog.Covariates), year);
}
