using System.Diagnostics;
using System.Text.RegularExpressions;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Service;

public partial class TutorialTests(ITestOutputHelper output)
{
    [Fact]
    public async Task The_commands_of_the_tutorial_run_as_written()
    {
        await using var service = await RunningService.StartAsync();
        Directory.CreateSymbolicLink(service.Scratch.PathOf("examples"), Repository.PathOf("examples"));
        Directory.CreateDirectory(service.Scratch.PathOf(".freeboard"));
        var commands = ShellBlock()
            .Matches(await File.ReadAllTextAsync(Repository.PathOf("docs/tutorial.md")))
            .Select(block => block.Groups[1].Value);
        var shell = new ProcessStartInfo("sh", ["-exc", $"freeboard() {{ dotnet \"$TOOL\" \"$@\"; }}\n{string.Concat(commands)}"])
        {
            WorkingDirectory = service.Scratch.Root,
            Environment = { ["TOOL"] = Tool.StartInfo([]).ArgumentList[0], ["FREEBOARD_SERVER"] = service.Url },
        };

        var printed = (await Tool.RunAsync(shell)).Succeeded().Output;

        output.WriteLine(printed);
        var moved = printed[printed.IndexOf("Latest cause", StringComparison.Ordinal)..].Split("Portfolio river")[0];
        Assert.Equal(2, Regex.Count(moved, "Recorded 21000"));
        Assert.Contains("Revised rating curve", printed);
        Assert.Contains("fairview-levee is over", printed);
        Assert.Contains("Tail value at risk", printed);
        Assert.Contains("The chosen upgrades cost", printed);
        Assert.Contains("0 problems", printed);
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();
}
