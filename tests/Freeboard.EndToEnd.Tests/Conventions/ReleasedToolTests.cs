using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Conventions;

/// <summary>Builds the first release's tool from the repository's history, and uses it with today's program.</summary>
public class ReleasedToolTests
{
    private const string Release = "85043c0";

    /// <summary>The tool needs no dashboard as a client, so that is left out of its build.</summary>
    private const string Build = $"""
        set -e; git archive {Release} | tar -x -C "$1"; cd "$1"
        echo '<Project />' > client/Freeboard.Gateway/Dashboard/Dashboard.targets
        dotnet build client/Freeboard.Cli -o tool -p:RunAnalyzers=false -p:GenerateDocumentationFile=false -nodeReuse:false
        """;

    [Fact]
    public async Task The_first_releases_tool_works_against_todays_server()
    {
        SlowTest.SkipUnlessAskedFor();
        var commit = await ShellAsync($"git cat-file -e {Release}");
        Assert.SkipWhen(commit.ExitCode != 0, $"This checkout lacks the commit {Release}.");
        using var scratch = new ScratchFolder();
        (await ShellAsync(Build, scratch.Root)).Succeeded();
        await using var service = await EmptyStore.ServeAsync();
        async Task<JsonNode> OldToolAsync(string command)
        {
            var program = Tool.StartInfo([.. command.Split(' '), "--json", "--server", service.Url]);
            program.ArgumentList[0] = scratch.PathOf("tool/freeboard.dll");
            return JsonNode.Parse((await Tool.RunAsync(program)).Succeeded().Output)!;
        }

        await OldToolAsync("import examples/sites.csv examples/peaks.csv examples/assets.csv --portfolio river");
        var before = await OldToolAsync("report river --from 2030 --years 50");
        var site = (string)before["assets"]![0]!["site"]!;
        await OldToolAsync($"observe {site} 1900 90000");
        var after = await OldToolAsync("report river --from 2030 --years 50");

        var today = await service.Api.GetAsync("portfolios/river/report?from=2030&years=50");
        Assert.Equal((double)today["expectedFailures"]!, (double)after["expectedFailures"]!);
        Assert.NotEqual((double)before["expectedFailures"]!, (double)after["expectedFailures"]!);
        Assert.Equal(site, (string?)(await OldToolAsync($"site {site}"))["id"]);
        Assert.Equal("site-registered", (string?)(await OldToolAsync($"history {site}"))[0]!["kind"]);
        Assert.NotNull((await OldToolAsync("simulate river --from 2030 --years 5"))["failures"]!["mean"]);
        Assert.InRange((long)(await OldToolAsync($"log export {scratch.PathOf("log.jsonl")}"))["events"]!, 10, long.MaxValue);
        Assert.Empty((await OldToolAsync("verify"))["problems"]!.AsArray());
    }

    private static Task<ToolResult> ShellAsync(string script, string argument = "") =>
        Tool.RunAsync(new ProcessStartInfo("sh", ["-c", script, "sh", argument]) { WorkingDirectory = Repository.Root });
}
