using System.Globalization;
using Freeboard.Contracts;

namespace Freeboard.Cli.Service;

/// <summary>An address within the API. Ids and values are escaped, so users' text cannot change the route.</summary>
internal sealed record Address(string Text)
{
    public static Address Of(params string[] segments) =>
        new(string.Join('/', segments.Select(segment => Uri.EscapeDataString(TextRules.CheckId(segment, $"'{segment}'")))));

    /// <summary>A null value is left out.</summary>
    public Address With(string name, object? value) =>
        value is null
            ? this
            : new(
                $"{Text}{(Text.Contains('?', StringComparison.Ordinal) ? '&' : '?')}{name}="
                    + Uri.EscapeDataString(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")
            );
}
