using System.Net.Mime;
using System.Text;
using Freeboard.Contracts;
using Freeboard.Contracts.Shards;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Ratings;
using Freeboard.Formats.PeakFq;
using Freeboard.Formats.Plots;
using Microsoft.AspNetCore.Mvc;

namespace Freeboard.Gateway.Api;

internal static class SiteRoutes
{
    public static void MapSites(this IEndpointRouteBuilder api)
    {
        var sites = api.MapGroup("/sites").WithTags("Sites");

        sites
            .MapGet(
                "",
                (IGrainFactory grains, string? portfolio, [AsParameters] PageParameters page, string? asOf, bool? archived) =>
                    archived == true
                        ? new ShardedPortfolioQueries(grains).ArchivedSitesAsync(
                            portfolio,
                            page.ToRequest(),
                            Instants.Parse(asOf, "asOf")
                        )
                        : grains.PortfolioIndex().Sites(portfolio, page.ToRequest(), Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("List sites, in order of id. With archived, list the archived ones instead.");

        sites
            .MapGet("/{id}", (IGrainFactory grains, string id, string? asOf, string? scenario, int? year) =>
                string.IsNullOrEmpty(scenario) && year is null
                    ? grains.Site(id).Describe(Instants.Parse(asOf, "asOf"))
                    : grains.Site(id).Project(scenario is "" ? null : scenario, year, Instants.Parse(asOf, "asOf"))
            )
            .WithSummary("Show a site with its model, and its return levels and assets in a year under a scenario.");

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
            .MapPut(
                "/{id}/bulletin17c",
                (IGrainFactory grains, string id, Bulletin17cInputs inputs, [AsParameters] CommandParameters command) =>
                    grains.Site(id).SetBulletin17c(inputs, command.ToOrigin())
            )
            .WithSummary("Replace the site's perception thresholds, flow intervals and regional skew, which Bulletin 17C uses.");

        sites
            .MapPut("/{id}/rating", (IGrainFactory grains, string id, Rating rating, [AsParameters] CommandParameters command) =>
                grains.Site(id).Record(new SiteImport { Rating = rating }, command.ToOrigin())
            )
            .WithSummary("Give the site a rating, which turns its assets' stages into flows. Earlier ones stay in the history.");

        sites
            .MapGet("/{id}/peakfq", PeakFqAsync)
            .Produces<Stream>(contentType: MediaTypeNames.Application.Zip)
            .WithSummary("Download a Bulletin 17C fit as PeakFQ's input: a .psf and its peaks, in a zip file.");

        sites
            .MapGet("/{id}/frequency-plot", FrequencyPlotAsync)
            .Produces<string>(contentType: MediaTypeNames.Image.Svg)
            .WithSummary("Draw the site's values, curves and capacities on probability paper.");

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
                    [FromQuery] string[] kind,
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

    private static async Task<IResult> FrequencyPlotAsync(IGrainFactory grains, string id, string? asOf)
    {
        var site = await grains.Site(id).Describe(Instants.Parse(asOf, "asOf"));
        var drawing = FitPlots.Frequency(PlottedFit.Of(site, await grains.Site(id).Diagnose(site.ChangedAt)))
            ?? throw RefusedException.Conflict("site", $"The model of site {id} has no frequency curve.");
        return Results.Text(drawing, MediaTypeNames.Image.Svg, Encoding.UTF8);
    }

    private static async Task<IResult> PeakFqAsync(IGrainFactory grains, string id, string? asOf)
    {
        var site = await grains.Site(id).Describe(Instants.Parse(asOf, "asOf"));
        var request = await grains.Site(id).Bulletin17cRequest(site.ChangedAt);
        var files = new PeakFqFiles(id, request.Specification.Bulletin17c);
        files.Add(id, request, site.Fit!.Bulletin17c!);
        return Results.File(files.ToZip(), MediaTypeNames.Application.Zip, $"{id}-peakfq.zip");
    }
}
