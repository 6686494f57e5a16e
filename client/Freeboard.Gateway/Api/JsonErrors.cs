using System.Text.Json;
using Freeboard.Contracts;

namespace Freeboard.Gateway.Api;

public static class JsonErrors
{
    /// <summary>Says what is wrong with users' JSON by field and line, without the names of our classes.</summary>
    public static RefusedException Explain(JsonException error)
    {
        var field = error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? path : "body";
        var message = error.Message;
        var fault = message switch
        {
            _ when message.Contains("could not be mapped", StringComparison.Ordinal) => "is not a known field",
            _ when message.Contains("missing required properties", StringComparison.Ordinal) => $"lacks {message[(message.IndexOf(':', StringComparison.Ordinal) + 2)..].TrimEnd('.')}",
            _ when message.Contains("null", StringComparison.Ordinal) => "must not be null",
            _ when message.Contains("could not be converted", StringComparison.Ordinal) => "has the wrong type, or a value that is not allowed",
            _ => $"is not valid JSON: {message.Split(" Path:")[0].Split(" LineNumber:")[0].TrimEnd('.')}",
        };
        return RefusedException.Invalid(field, $"{field} {fault} (line {error.LineNumber + 1}).");
    }
}
