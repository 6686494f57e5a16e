using System.Text.Json;
using System.Text.RegularExpressions;
using Freeboard.Contracts;
using Freeboard.Extremes;

namespace Freeboard.Gateway.Api;

public static partial class JsonErrors
{
    /// <summary>Says what is wrong with users' JSON by field and line, without the names of our classes.</summary>
    public static RefusedException Explain(JsonException error)
    {
        var field = error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? path : "body";
        var message = error.Message;
        var fault = message switch
        {
            _ when message.Contains("could not be mapped", StringComparison.Ordinal) => "is not a known field",
            _ when message.Contains("missing required properties", StringComparison.Ordinal) =>
                $"lacks {message[(message.IndexOf(':', StringComparison.Ordinal) + 2)..].TrimEnd('.')}",
            _ when ChoicesOf(message) is { } choices => $"must be one of {choices}",
            _ when message.Contains("null", StringComparison.Ordinal) => "must not be null",
            _ when message.Contains("could not be converted", StringComparison.Ordinal) =>
                "has the wrong type, or a value that is not allowed",
            _ => $"is not valid JSON: {message.Split(" Path:")[0].Split(" LineNumber:")[0].TrimEnd('.')}",
        };
        return RefusedException.Invalid(field, $"{field} {fault} (line {error.LineNumber + 1}).");
    }

    private static string? ChoicesOf(string message)
    {
        var name = OurType().Match(message).Value;
        var type = name.Length == 0 ? null : typeof(Origin).Assembly.GetType(name) ?? typeof(Hazard).Assembly.GetType(name);
        return type?.IsEnum == true
            ? string.Join(", ", Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName))
            : null;
    }

    [GeneratedRegex(@"Freeboard(\.\w+)+")]
    private static partial Regex OurType();
}
