using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;

namespace Freeboard.Gateway.Api;

internal static class SiteRoutes
{
    public static void MapSites(this IEndpointRouteBuilder api)
    {
        var sites = api.MapGroup("/sites").WithTags("Sites");

        sites
            .MapGet("", (IGrainFactory grains, string? portfolio, [AsParameters] PageParameters page, string? asOf) =>
                grains.Register().Sites(portfolio, page.ToRequest(), Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("List sites, in order of id.");

        sites
            .MapGet("/{id}", (IGrainFactory grains, string id, string? asOf) =>
                grains.Site(id).Describe(Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("Show a site with its model, return levels and assets.");

        sites
            .MapPut(
                "/{id}",
                (
                    IGrainFactory grains,
                    string id,
                    SiteDetails details,
                    string? portfolio,
                    [AsParameters] CommandParameters command
                ) =>
                    grains
                        .Site(Outcomes.SameName(id, details.Id, "id"))
                        .Record(
                            new SiteImport
                            {
                                Details = details,
                                OverwriteDetails = true,
                                Portfolio = portfolio,
                            },
                            command.ToOrigin()
                        )
            )
            .WithSummary("Register a site, or change the details that are given.");

        sites
            .MapPut(
                "/{id}/specification",
                (IGrainFactory grains, string id, ModelSpecification specification, [AsParameters] CommandParameters command) =>
                    grains.Site(id).Specify(specification, command.ToOrigin())
            )
            .WithSummary("Say how the site is to be fitted, and refit it. An empty object restores the default.");

        sites
            .MapPut(
                "/{id}/model",
                (IGrainFactory grains, string id, HazardModel model, [AsParameters] CommandParameters command) =>
                    grains.Site(id).Declare(model, command.ToOrigin())
            )
            .WithSummary("Declare the site's model, in place of a fit.");

        sites
            .MapGet("/{id}/diagnostics", (IGrainFactory grains, string id, string? asOf) =>
                grains.Site(id).Diagnose(Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("Check the site's fit: the data for its plots, and tests.");

        sites
            .MapGet("/{id}/candidates", (IGrainFactory grains, string id, string? asOf) =>
                grains.Site(id).RankModels(Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("Rank other distributions and trends for the site's record, the best first.");

        sites
            .MapGet(
                "/{id}/history",
                (
                    IGrainFactory grains,
                    string id,
                    string? since,
                    string? until,
                    string[] kind,
                    [AsParameters] PageParameters page
                ) =>
                {
                    var kinds = kind.SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)).ToList();
                    var filter = new HistoryFilter(Instants.ParseStart(since, "since"), Instants.Parse(until, "until"), kinds);
                    return grains.Site(id).History(filter, page.ToRequest());
                }
            )
            .WithSummary("List the site's events, oldest first, each with the fit and risk after it.");
    }
}
