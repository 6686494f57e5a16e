using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Freeboard.EndToEnd.Tests.Service;
using PublicApiGenerator;

namespace Freeboard.EndToEnd.Tests.Conventions;

public partial class InterfaceTests(SharedService shared)
{
    [Theory]
    [InlineData("Freeboard.Extremes")]
    [InlineData("Freeboard.Contracts")]
    public void A_package_keeps_its_public_members(string package)
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            DenyNamespacePrefixes = ["OrleansCodeGen", "System", "Microsoft"],
        };

        var current = Assembly.Load(package).GeneratePublicApi(options) + "\n";

        Recorded.AssertNothingLost($"tests/released/{package}.txt", current, Members);
        Recorded.AssertKept($"tests/public-api/{package}.txt", current, Members);
    }

    [Fact]
    public async Task The_API_keeps_its_routes_and_fields()
    {
        var document = await (await shared.GetAsync()).Api.Http.GetStringAsync("/openapi/v1.json");

        Recorded.AssertKept("docs/openapi.json", document + "\n", text => Leaves(JsonNode.Parse(text), ""));
    }

    [Fact]
    public void The_tool_keeps_its_commands_and_options() =>
        Recorded.AssertKept("docs/commands.md", CommandReference.Of(Cli.Commands.Root()), CommandReference.Facts);

    /// <summary>Each member, with the namespace and type that hold it.</summary>
    private static IEnumerable<string> Members(string api)
    {
        var enclosing = new List<string>();
        foreach (var line in api.Split('\n').Where(line => line.Trim() is [not ('{' or '}' or '['), ..]))
        {
            enclosing = [.. enclosing.Take((line.Length - line.TrimStart().Length) / 4), VersionValue().Replace(line.Trim(), ";")];
            yield return string.Join(" > ", enclosing);
        }
    }

    /// <summary>The value of a constant such as <c>CurrentVersion</c>, which is meant to rise.</summary>
    [GeneratedRegex(@"(?<=const int Current\w*Version) = \d+;$")]
    private static partial Regex VersionValue();

    private static IEnumerable<string> Leaves(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members
                .Where(member => member is not { Key: "summary" or "description", Value: JsonValue })
                .SelectMany(member => Leaves(member.Value, $"{path}/{member.Key}"))
                .Append(path),
            JsonArray items => items.SelectMany(item => Leaves(item, $"{path}/{(item as JsonObject)?["name"]}")),
            _ => [$"{path} = {node}"],
        };
}
