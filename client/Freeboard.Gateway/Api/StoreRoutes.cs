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
    private const int EventsPerCall = 500;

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
        await WriteLinesAsync(response, [header]);
        for (
            long after = 0;
            await grains.Store().ReadLog(after, header.LastPosition, EventsPerCall) is [.., var last] entries;
            after = last.Position
        )
        {
            await WriteLinesAsync(response, entries);
        }
    }

    private static async Task WriteLinesAsync<T>(HttpResponse response, T[] lines) =>
        await response.WriteAsync(
            string.Concat(lines.Select(line => JsonSerializer.Serialize(line, FreeboardJson.Compact) + "\n")),
            response.HttpContext.RequestAborted
        );

    private static async Task<Restored> RestoreAsync(IGrainFactory grains, HttpContext context)
    {
        if ((await grains.Store().Header()).Events > 0)
        {
            throw RefusedException.Conflict("log", "This store already holds events. Restore into an empty one.");
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        var upload = Guid.NewGuid();
        LogHeader? header = null;
        try
        {
            var lines = JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(
                context.Request.Body,
                topLevelValues: true,
                FreeboardJson.Compact
            );
            await foreach (var some in lines.Chunk(EventsPerCall))
            {
                var entries = header is null ? some[1..] : some;
                header ??= Checked(some[0].Deserialize<LogHeader>(FreeboardJson.Compact));
                await grains.Store().Stage(upload, Array.ConvertAll(entries, Entry));
            }
        }
        catch (JsonException error)
        {
            throw RefusedException.Invalid(
                "log",
                $"The log is damaged or cut short near line {error.LineNumber + 1}. Nothing was stored."
            );
        }

        return new Restored(await grains.Store().Restore(upload, Checked(header)));
    }

    private static LogEntry Entry(JsonElement line) =>
        line.Deserialize<LogEntry>(FreeboardJson.Compact) is { Data.ValueKind: JsonValueKind.Object } entry
            ? entry
            : throw RefusedException.Invalid("log", "The log has a line that is not an event. Nothing was stored.");

    private static LogHeader Checked(LogHeader? header) =>
        header switch
        {
            not { Format: LogHeader.FormatName } => throw RefusedException.Invalid(
                "log",
                "This is not a log that Freeboard exported."
            ),
            { FormatVersion: > LogHeader.CurrentVersion } => throw RefusedException.Invalid(
                "log",
                $"This log has format {header.FormatVersion}, and this Freeboard reads formats up to {LogHeader.CurrentVersion}."
            ),
            _ => header,
        };
}
