using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Polly;
using Polly.Retry;

namespace Freeboard.Gateway.Sync;

/// <summary>Asks an agency politely: with a pause before each request, and with patience when it is busy.</summary>
internal sealed class AgencyConnection(string agency, TimeSpan pause, string? apiKey = null) : IDisposable
{
    private const int Retries = 4;
    private const int LongestReply = 200 << 20;
    private const int LongestMessage = 300;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    // A redirect would carry the key to wherever it points.
    private readonly HttpClient client = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, AutomaticDecompression = DecompressionMethods.All }
    )
    {
        MaxResponseContentBufferSize = LongestReply,
        DefaultRequestHeaders = { { "User-Agent", "Freeboard" } },
    };

    private readonly ResiliencePipeline<HttpResponseMessage> retrying = new ResiliencePipelineBuilder<HttpResponseMessage>()
        .AddRetry(
            new RetryStrategyOptions<HttpResponseMessage>
            {
                MaxRetryAttempts = Retries,
                BackoffType = DelayBackoffType.Exponential,
                Delay = 4 * pause,
                UseJitter = true,
                DelayGenerator = attempt => ValueTask.FromResult(RequestedWait(attempt.Outcome.Result)),
                ShouldHandle = new PredicateBuilder<HttpResponseMessage>()
                    .Handle<Exception>(IsUnanswered)
                    .HandleResult(reply => IsBusy(reply.StatusCode) && !(RequestedWait(reply) > LongestWait)),
            }
        )
        .Build();

    /// <summary>Both agencies put <c>error.message</c> in a JSON error, but for the USGS's own <c>description</c>.</summary>
    public static string MessageIn(string body)
    {
        string? message;
        try
        {
            var json = JsonNode.Parse(body) as JsonObject;
            message = ((json?["error"] as JsonObject)?["message"] ?? json?["description"])?.ToString();
        }
        catch (JsonException)
        {
            message = null;
        }

        message = (message ?? body).ReplaceLineEndings(" ").Trim();
        return message.Length > LongestMessage ? message[..LongestMessage] + "…" : message;
    }

    public async Task<string> GetAsync(Uri address, CancellationToken cancellation)
    {
        await Task.Delay(pause, cancellation);
        using var reply = await SendAsync(address, cancellation);
        var body = await reply.Content.ReadAsStringAsync(cancellation);
        if (reply.IsSuccessStatusCode)
        {
            return body;
        }

        var advice = RequestedWait(reply) is { } wait ? $" It asks to wait {Math.Ceiling(wait.TotalMinutes)} minutes." : "";
        throw new AgencyException($"{agency} answered {(int)reply.StatusCode}: {MessageIn(body)}{advice}")
        {
            StopsAgency = IsBusy(reply.StatusCode) || reply.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden,
            IsRejection = reply.StatusCode == HttpStatusCode.BadRequest,
        };
    }

    public void Dispose() => client.Dispose();

    private static bool IsBusy(HttpStatusCode status) =>
        status is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout or >= HttpStatusCode.InternalServerError;

    private static bool IsUnanswered(Exception error) =>
        error is HttpRequestException or TaskCanceledException { InnerException: TimeoutException };

    private static TimeSpan? RequestedWait(HttpResponseMessage? reply) =>
        reply?.Headers.RetryAfter is { } after ? after.Delta ?? after.Date - DateTimeOffset.UtcNow : null;

    private async Task<HttpResponseMessage> SendAsync(Uri address, CancellationToken cancellation)
    {
        try
        {
            return await retrying.ExecuteAsync(
                async token =>
                {
                    using var request = new HttpRequestMessage(HttpMethod.Get, address);
                    if (apiKey is not null)
                    {
                        request.Headers.Add("X-Api-Key", apiKey);
                    }

                    return await client.SendAsync(request, token);
                },
                cancellation
            );
        }
        catch (Exception error) when (IsUnanswered(error))
        {
            throw new AgencyException($"{agency} could not be reached: {error.Message}") { StopsAgency = true };
        }
    }
}
