using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Gateway;
using Freeboard.Gateway.Access;

namespace Freeboard.Cli.Service;

/// <summary>The tool's side of the HTTP API.</summary>
internal sealed class ServerClient : IDisposable
{
    public const int DefaultPort = 7420;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private static readonly Option<string?> ServerOption = new("--server")
    {
        Description = $"The server's address. Also FREEBOARD_SERVER; by default http://127.0.0.1:{DefaultPort}.",
    };

    private static readonly Option<string?> KeyOption = new("--key")
    {
        Description = "An API key or token. FREEBOARD_KEY and `freeboard login` keep it out of the process list.",
    };

    private readonly HttpClient http;
    private bool wasReached;

    public ServerClient(Uri server, string? key)
    {
        Server = server;
        var handler = new SocketsHttpHandler
        {
            UseProxy = !server.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AllowAutoRedirect = false,
        };
        http = new HttpClient(handler)
        {
            BaseAddress = new Uri($"{server.AbsoluteUri.TrimEnd('/')}{GatewayHosting.ApiPrefix}/"),
            Timeout = Timeout.InfiniteTimeSpan,
        };
        http.DefaultRequestHeaders.Add(Caller.UserHeader, Uri.EscapeDataString(Environment.UserName));
        if (!string.IsNullOrWhiteSpace(key))
        {
            http.DefaultRequestHeaders.Authorization = key.Trim().All(character => character is > ' ' and <= '~')
                ? new("Bearer", key.Trim())
                : throw new InvalidInputException(
                    "key",
                    "The key contains characters that cannot be part of a key. Check how it was copied."
                );
        }
    }

    public Uri Server { get; }

    /// <summary>How long a request is tried again after its first failure.</summary>
    public TimeSpan RetryLimit { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>Gives a command the options that name a server, and an action that is handed a client of it.</summary>
    public static Command Attach(Command command, Func<ParseResult, ServerClient, Task> action)
    {
        command.Add(ServerOption);
        command.Add(KeyOption);
        command.SetAction(async parsed =>
        {
            var server = ServerOf(parsed);
            var key = parsed.GetValue(KeyOption) ?? Environment.GetEnvironmentVariable("FREEBOARD_KEY") ?? SavedKeys.Find(server);
            using var client = new ServerClient(server, key);
            await action(parsed, client);
        });
        return command;
    }

    public Task<T> GetAsync<T>(Address address) => SendAsync<T>(HttpMethod.Get, address);

    /// <summary>Follows <c>next</c> to the last page.</summary>
    public async Task<List<T>> GetAllAsync<T>(Address address)
    {
        var items = new List<T>();
        string? after = null;
        do
        {
            var page = await GetAsync<Page<T>>(address.With("limit", 20_000).With("after", after));
            items.AddRange(page.Items);
            after = page.Next;
        } while (after is not null);
        return items;
    }

    public Task<T> SendAsync<T>(HttpMethod method, Address address, object? body = null) =>
        RetryAsync(
            method,
            address,
            () => body is null ? null : Json(body),
            async response =>
            {
                using (response)
                {
                    return (await response.Content.ReadFromJsonAsync<T>(FreeboardJson.Options))!;
                }
            }
        );

    /// <summary>Returns once the headers of a good answer have come.</summary>
    /// <param name="content">Makes the body, once for each try.</param>
    public Task<HttpResponseMessage> OpenAsync(HttpMethod method, Address address, Func<HttpContent?>? content = null) =>
        RetryAsync(method, address, content, Task.FromResult);

    public void Dispose() => http.Dispose();

    private static Uri ServerOf(ParseResult parsed)
    {
        var given = parsed.GetValue(ServerOption) ?? Environment.GetEnvironmentVariable("FREEBOARD_SERVER");
        var text = string.IsNullOrEmpty(given) ? $"127.0.0.1:{DefaultPort}" : given;
        return
            Uri.TryCreate(
                text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}",
                UriKind.Absolute,
                out var server
            ) && server.Scheme is "http" or "https"
            ? server
            : throw new InvalidInputException("server", $"--server must be an address such as http://127.0.0.1:{DefaultPort}.");
    }

    public static ByteArrayContent Json(object body)
    {
        try
        {
            return new(JsonSerializer.SerializeToUtf8Bytes(body, FreeboardJson.Compact))
            {
                Headers = { ContentType = new("application/json") },
            };
        }
        catch (ArgumentException)
        {
            throw new InvalidInputException("value", "Every value must be a finite number.");
        }
    }

    private static bool IsNobodyThere(Exception error) =>
        error is TaskCanceledException
        || (error as HttpRequestException)?.HttpRequestError
            is HttpRequestError.ConnectionError
                or HttpRequestError.NameResolutionError;

    private static bool IsConnectionLost(Exception? error) =>
        error switch
        {
            null or HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => false,
            HttpIOException { HttpRequestError: HttpRequestError.ResponseEnded } or SocketException => true,
            _ => IsConnectionLost(error.InnerException),
        };

    /// <summary>
    /// Retries with the same idempotency key if the server is busy, or went away after it was reached. A server that was never
    /// reached is reported at once.
    /// </summary>
    /// <remarks>This does not use Polly, because every command would then have to load it at its start.</remarks>
    private async Task<T> RetryAsync<T>(
        HttpMethod method,
        Address address,
        Func<HttpContent?>? content,
        Func<HttpResponseMessage, Task<T>> read
    )
    {
        var key = Guid.NewGuid().ToString("N");
        var failing = new Stopwatch();
        for (var hasToldOfLoss = false; ; failing.Start())
        {
            using var request = new HttpRequestMessage(method, address.Text) { Content = content?.Invoke() };
            request.Headers.Add(Caller.IdempotencyHeader, key);

            // Ask before uploading. Otherwise a refusal would break the connection in mid-upload, and its message would be lost.
            request.Headers.ExpectContinue = request.Content is not (null or ByteArrayContent);
            try
            {
                var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
                wasReached = true;
                if (response.IsSuccessStatusCode)
                {
                    return await read(response);
                }

                await WaitIfBusyAsync(response, failing.Elapsed);
            }
            catch (Exception error) when (IsNobodyThere(error) || IsConnectionLost(error))
            {
                wasReached |= !IsNobodyThere(error);
                if (!wasReached || failing.Elapsed > RetryLimit)
                {
                    throw new CommandFailedException(
                        $"No Freeboard answers at {Server}. Start one with `freeboard serve`, or name another with --server."
                    );
                }

                if (!hasToldOfLoss)
                {
                    Output.Message($"The connection to {Server} was lost. Trying again.");
                    hasToldOfLoss = true;
                }

                await Task.Delay(RetryInterval);
            }
        }
    }

    /// <summary>Throws unless the answer asks for another try and there is time for one.</summary>
    private async Task WaitIfBusyAsync(HttpResponseMessage response, TimeSpan waited)
    {
        using (response)
        {
            // A proxy answers 502 while the server behind it restarts.
            var isBusy =
                response.StatusCode
                is HttpStatusCode.TooManyRequests
                    or HttpStatusCode.ServiceUnavailable
                    or HttpStatusCode.BadGateway;
            if (!isBusy || waited > RetryLimit)
            {
                throw await FailureAsync(response);
            }

            await Task.Delay(response.Headers.RetryAfter?.Delta ?? RetryInterval);
        }
    }

    private async Task<Exception> FailureAsync(HttpResponseMessage response)
    {
        if (response.Content.Headers.ContentType?.MediaType != "application/problem+json")
        {
            return new CommandFailedException(
                $"{Server} answered {(int)response.StatusCode} {response.ReasonPhrase}. Is it a Freeboard?"
            );
        }

        var problem = (await response.Content.ReadFromJsonAsync<Problem>(FreeboardJson.Options))!;
        return (int)response.StatusCode switch
        {
            400 or 404 or 409 or 413 or 415 or 422 => new InvalidInputException(problem.Field ?? "", problem.Detail),
            401 => new CommandFailedException(
                $"{Server} needs a valid key. Sign in with `freeboard login`, or set FREEBOARD_KEY."
            ),
            _ => new CommandFailedException(problem.Detail),
        };
    }

    private sealed record Problem(string Detail, string? Field);
}
