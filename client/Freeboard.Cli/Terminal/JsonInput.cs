using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Gateway.Api;

namespace Freeboard.Cli.Terminal;

internal static class JsonInput
{
    private static readonly JsonSerializerOptions Forgiving = new(FreeboardJson.Strict)
    {
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Reads a JSON file that a user wrote. An error names the file, the field and the line.</summary>
    public static T Read<T>(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllText(path), Forgiving)
                ?? throw new InvalidInputException("file", $"{path} holds only null.");
        }
        catch (JsonException error)
        {
            var explained = JsonErrors.Explain(error);
            throw new InvalidInputException(explained.Field!, $"{path}: {explained.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException("file", $"{path} cannot be read: {error.Message}");
        }
    }
}
