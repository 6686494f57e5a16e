using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Freeboard.EndToEnd.Tests.Support;

/// <summary>Receives OTLP over HTTP, and reads as much of its protocol buffers as the tests need.</summary>
internal sealed class Collector
{
    private readonly ConcurrentQueue<(string Path, byte[] Body)> requests = new();

    /// <summary>Field numbers lead from a request through resource and scope to a span or a metric.</summary>
    public IEnumerable<Span> Spans =>
        from scope in Scopes("/v1/traces")
        let source = Text(Fields(Fields(scope, 1).Single(), 1).Single())
        from span in Fields(scope, 2)
        select new Span(Convert.ToHexStringLower(Fields(span, 1).Single()), source, Text(Fields(span, 5).Single()));

    public IEnumerable<string> Metrics =>
        Scopes("/v1/metrics").SelectMany(scope => Fields(scope, 2)).Select(metric => Text(Fields(metric, 1).Single()));

    public string Everything => string.Concat(requests.Select(request => Text(request.Body)));

    public async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        requests.Enqueue((context.Request.Path, body.ToArray()));
    }

    private static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes);

    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var content = (tag & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            };
            if (tag >> 3 == number)
            {
                yield return content;
            }
        }
    }

    private IEnumerable<byte[]> Scopes(string path) =>
        requests
            .Where(request => request.Path == path)
            .SelectMany(request => Fields(request.Body, 1))
            .SelectMany(resource => Fields(resource, 2));

    public sealed record Span(string Trace, string Source, string Name);
}
