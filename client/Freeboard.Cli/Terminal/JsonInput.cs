using System.Text;
using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Gateway.Api;

namespace Freeboard.Cli.Terminal;

internal static class JsonInput
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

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
            return JsonSerializer.Deserialize<T>(File.ReadAllText(path, StrictUtf8), Forgiving)
                ?? throw new InvalidInputException("file", $"{path} holds only null.");
        }
        catch (JsonException error)
        {
            var explained = JsonErrors.Explain(error);
            throw new InvalidInputException(explained.Field!, $"{path}: {explained.Message}");
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException("file", $"{path} is not in UTF-8. Save it as UTF-8.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException("file", $"{path} cannot be read: {error.Message}");
        }
    }
}
