using System.Text.Json;
using System.Text.Json.Serialization;

namespace Freeboard.Contracts;

/// <summary>The one JSON dialect of the API, the tool and the stored events.</summary>
public static class FreeboardJson
{
    public const int MaximumDepth = 32;

    /// <summary>Writes null members: in an answer, null means "infinite" or "not known".</summary>
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    /// <summary>Leaves out null members, for what is stored or sent between processes.</summary>
    public static JsonSerializerOptions Compact { get; } =
        new(Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>For what users write: a misspelt member is an error, so it cannot be silently ignored.</summary>
    public static JsonSerializerOptions Strict { get; } =
        new(Options)
        {
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
        };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = true;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.MaxDepth = MaximumDepth;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }
}
