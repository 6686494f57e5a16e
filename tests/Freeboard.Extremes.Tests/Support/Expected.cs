using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Support;

/// <summary>Answers from independent software, in the folder Reference.</summary>
internal static class Expected
{
    public static JsonNode SciPyAndR { get; } = Read("expected.json");

    /// <summary>The 70 values, from 1951, that SciPy fitted.</summary>
    public static double[] Values => [.. SciPyAndR["values"]!.AsArray().Select(value => (double)value!)];

    public static JsonNode Read(string name) =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf($"tests/Freeboard.Extremes.Tests/Reference/{name}")))!;
}
