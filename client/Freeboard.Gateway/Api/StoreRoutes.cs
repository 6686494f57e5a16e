using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Operations;
using Freeboard.Gateway.Access;
using Microsoft.AspNetCore.Http.Features;

namespace Freeboard.Gateway.Api;

public sealed record Restored(long Events);

internal static class StoreRoutes
{
    private const string JsonLines = "application/x-ndjson";

    public static void MapStore(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Store");

        routes.MapGet("/me", (HttpContext context) => Caller.Of(context)).WithSummary("Show whom the gateway takes you for.");

        routes
            .MapGet("/log", ExportAsync)
            .Produces<LogEntry>(contentType: JsonLines)
            .WithSummary("Export the whole event log: a header line, then an event a line.");

        routes
            .MapPut("/log", RestoreAsync)
            .Accepts<LogEntry>(JsonLines)
            .WithSummary("Restore an exported log into an empty store, whole or not at all.");

        routes
            .MapPost("/verification", (IGrainFactory grains, string? after, bool? rebuild) =>
                grains.Store().Verify(after, rebuild ?? false)
            )
            .WithSummary("Replay a page of streams and compare them with their snapshots and the register; rebuild mends those.");
    }

    private static async Task ExportAsync(IGrainFactory grains, HttpResponse response)
    {
        var header = await grains.Store().Header();
        response.ContentType = JsonLines;
        await LogFile.WriteAsync(
            response.Body,
            header,
            (after, limit) => grains.Store().ReadLog(after, header.LastPosition, limit),
            response.HttpContext.RequestAborted
        );
    }

    private static async Task<Restored> RestoreAsync(IGrainFactory grains, HttpContext context)
    {
        if ((await grains.Store().Header()).Events > 0)
        {
            throw RefusedException.Conflict("log", "This store already holds events. Restore into an empty one.");
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        var upload = Guid.NewGuid();
        var header = await LogFile.ReadAsync(context.Request.Body, entries => grains.Store().Stage(upload, entries));
        return new Restored(await grains.Store().Restore(upload, header.Deserialize<LogHeader>(FreeboardJson.Compact)!));
    }
}
