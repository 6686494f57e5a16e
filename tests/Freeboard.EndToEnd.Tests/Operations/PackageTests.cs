using System.Diagnostics;
using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

public class PackageTests
{
    [Fact]
    public async Task The_packed_tool_installs_outside_the_checkout_and_runs_the_demo()
    {
        using var scratch = new ScratchFolder();
        async Task<ToolResult> RunAsync(string program, params string[] arguments) =>
            (await Tool.RunAsync(new ProcessStartInfo(program, arguments) { WorkingDirectory = scratch.Root })).Succeeded();
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var sources = scratch.Write(
            "sources.config",
            """<configuration><packageSources><clear /><add key="packed" value="packages" /></packageSources></configuration>"""
        );

        await RunAsync(
            "dotnet",
            "pack",
            Repository.PathOf("Distributed.sln"),
            "--no-build",
            "--disable-build-servers",
            "-c",
            configuration,
            "-o",
            "packages"
        );
        await RunAsync("dotnet", "tool", "install", "Freeboard", "--tool-path", "tools", "--configfile", sources);
        var demo = await RunAsync(scratch.PathOf("tools/freeboard"), "demo", "--exit", "--data", "data", "--json");

        Assert.Equal(
            ["Freeboard", "Freeboard.Contracts", "Freeboard.Extremes"],
            Directory
                .GetFiles(scratch.PathOf("packages"))
                .Select(file => string.Join('.', Path.GetFileName(file).Split('.')[..^4]))
                .Order()
        );
        var report = JsonNode.Parse(demo.Output)!;
        Assert.Equal((2_000, 5_000), ((int)report["siteCount"]!, report["assets"]!.AsArray().Count));
        Assert.NotNull(report["trendExpectedFailures"]);
        Assert.Single(report["assets"]!.AsArray(), asset => asset!["freeboard"] is not null);
        Assert.Single(report["assets"]!.AsArray(), asset => asset!["hasFragility"] is not null);
        Assert.Contains("synthetic", demo.Error);
    }
}
