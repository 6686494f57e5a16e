using Freeboard.Contracts;
using Freeboard.Gateway.Access;
using Microsoft.Extensions.DependencyInjection;

namespace Freeboard.Gateway.Sync;

internal static class SyncRoutes
{
    public static void AddSync(this IServiceCollection services) =>
        services.AddSingleton(SyncOptions.FromEnvironment()).AddSingleton<PortfolioSync>().AddHostedService<ScheduledSync>();

    public static void MapSync(this IEndpointRouteBuilder api) =>
        api.MapPost("/portfolios/{id}/sync", SyncAsync)
            .WithTags("Files")
            .Produces<SyncResult>()
            .WithSummary("Add what the USGS and NOAA CO-OPS have published since each site's last observation.")
            .WithDescription($"Sites that name no agency are taken to be of 'agency'. {ProgressLines.Explanation}");

    private static Task<IResult> SyncAsync(PortfolioSync sync, HttpContext context, string id, string? agency, bool? dryRun)
    {
        if (agency is not null && !PortfolioSync.Agencies.ContainsKey(agency))
        {
            throw RefusedException.Invalid("agency", $"agency is one of {string.Join(", ", PortfolioSync.Agencies.Keys)}.");
        }

        var request = new SyncRequest(id, Caller.OriginOf(context, "Published by the agency"), agency, dryRun ?? false);
        return ProgressLines.RunAsync(context, progress => sync.RunAsync(request, progress, context.RequestAborted), Results.Ok);
    }
}
