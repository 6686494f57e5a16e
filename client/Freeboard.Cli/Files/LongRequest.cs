using System.Text.Json;
using Freeboard.Cli.Service;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Gateway;

namespace Freeboard.Cli.Files;

internal static class LongRequest
{
    /// <summary>Posts work that takes a while, and shows its progress.</summary>
    public static Task<T> PostWithProgressAsync<T>(
        this ServerClient server,
        string what,
        Address address,
        Func<HttpContent?>? content = null
    )
        where T : class => Output.WithProgressAsync(what, async progress =>
        {
            using var response = await server.OpenAsync(HttpMethod.Post, address.With(ProgressLines.Parameter, true), content);
            var body = await response.Content.ReadAsStreamAsync();
            await foreach (
                var line in JsonSerializer.DeserializeAsyncEnumerable<ProgressLine<T>>(
                    body,
                    topLevelValues: true,
                    FreeboardJson.Options
                )
            )
            {
                progress(line!.Progress);
                if (line.Error is { } error)
                {
                    throw line.Status < 500 ? new InvalidInputException("", error) : new CommandFailedException(error);
                }

                if (line.Result is { } result)
                {
                    return result;
                }
            }

            throw new CommandFailedException(
                "The server stopped before it had finished. Run the command again: it does only what is left."
            );
        });
}
