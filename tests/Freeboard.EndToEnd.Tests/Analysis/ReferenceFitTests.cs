using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Analysis;

public class ReferenceFitTests
{
    public static TheoryData<string> Names => [.. Cases.Select(each => (string)each!["name"]!)];

    private static JsonArray Cases =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/Freeboard.Extremes.Tests/Reference/fit-cases.json")))!.AsArray();

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_fit_agrees_with_R(string name)
    {
        var given = Cases.Single(each => (string)each!["name"]! == name)!;
        var flags = given["args"]!.AsArray().Select(flag => (string)flag!);
        var answer = await Tool.JsonAsync([
            "fit",
            SharedData.PathOf((string)given["file"]!),
            "--return-periods",
            "10,100,1000",
            .. flags,
        ]);
        var fit = Assert.Single(answer.AsArray())!;
        void Agree(JsonNode? expected, JsonNode? actual) =>
            Assert.Equal((double)expected!, (double)actual!, Math.Abs((double)expected! * (double)given["tolerance"]!));

        foreach (var (field, expected) in given["expect"]!.AsObject())
        {
            if (field is "n" or "logLikelihood")
            {
                Assert.Equal((double)expected!, (double)fit[field]!, 0.001);
            }
            else if (field == "returnLevels")
            {
                Assert.Equal(3, fit[field]!.AsArray().Count);
                Assert.All(fit[field]!.AsArray(), level => Agree(expected![$"{level!["period"]}"], level["level"]));
            }
            else
            {
                Agree(expected, fit["model"]!["parameters"]![field]);
            }
        }
    }
}
