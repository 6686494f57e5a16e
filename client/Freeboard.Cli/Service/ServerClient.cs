using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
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

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private static readonly Option<string?> ServerOption = new("--server")
    {
        Description = $"The server's address. Also FREEBOARD_SERVER; by default http://127.0.0.1:{DefaultPort}.",
    };

    private static readonly Option<string?> KeyOption = new("--key")
    {
        Description = "An API key or token. FREEBOARD_KEY and `freeboard login` keep it out of the process list.",
    };

    private readonly HttpClient http;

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
                : throw new InvalidInputException("key", "The key holds characters that no key has.");
        }
    }

    public Uri Server { get; }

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

    public async Task<T> SendAsync<T>(HttpMethod method, Address address, object? body = null)
    {
        using var response = await OpenAsync(method, address, () => body is null ? null : Json(body));
        return (await response.Content.ReadFromJsonAsync<T>(FreeboardJson.Options))!;
    }

    /// <summary>
    /// Returns once the headers of a good answer have come. A busy server is tried again, under one idempotency key.
    /// </summary>
    /// <param name="content">Makes the body, once for each try.</param>
    public async Task<HttpResponseMessage> OpenAsync(HttpMethod method, Address address, Func<HttpContent?>? content = null)
    {
        var key = Guid.NewGuid().ToString("N");
        for (var deadline = DateTime.UtcNow + Patience; ;)
        {
            using var request = new HttpRequestMessage(method, address.Text) { Content = content?.Invoke() };
            request.Headers.Add(Caller.IdempotencyHeader, key);

            // A refusal would otherwise cut a long upload short, and be lost.
            request.Headers.ExpectContinue = request.Content is not (null or ByteArrayContent);
            var response = await TrySendAsync(request);
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                if (
                    response.StatusCode is not (HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable)
                    || DateTime.UtcNow > deadline
                )
                {
                    throw await FailureAsync(response);
                }

                await Task.Delay(response.Headers.RetryAfter?.Delta ?? TimeSpan.FromSeconds(1));
            }
        }
    }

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

    private static ByteArrayContent Json(object body)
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

    private async Task<HttpResponseMessage> TrySendAsync(HttpRequestMessage request)
    {
        try
        {
            return await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        }
        catch (Exception error)
            when (error
                    is TaskCanceledException
                        or HttpRequestException
                    {
                        HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
                    }
            )
        {
            throw new CommandFailedException(
                $"No Freeboard answers at {Server}. Start one with `freeboard serve`, or name another with --server."
            );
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
