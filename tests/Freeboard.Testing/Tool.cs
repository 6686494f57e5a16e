using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Freeboard.Testing;

/// <summary>Runs the real <c>freeboard</c> tool, which a reference to its project puts beside the tests.</summary>
public static class Tool
{
    /// <summary>Where the tool is. CI and the benchmarks point this at a published build, like the one users install.</summary>
    public static string Folder { get; set; } = Environment.GetEnvironmentVariable("FREEBOARD_TOOL") ?? AppContext.BaseDirectory;

    public static ProcessStartInfo StartInfo(IEnumerable<string> arguments)
    {
        var info = new ProcessStartInfo("dotnet", [Path.Combine(Folder, "freeboard.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        info.Environment.Remove("FREEBOARD_SERVER");
        info.Environment.Remove("FREEBOARD_DATABASE");
        info.Environment.Remove("FREEBOARD_KEY");
        return info;
    }

    public static Task<ToolResult> RunAsync(params string[] arguments) => RunAsync(StartInfo(arguments));

    public static async Task<ToolResult> RunAsync(ProcessStartInfo info)
    {
        info.RedirectStandardOutput = true;
        info.RedirectStandardError = true;
        using var process = Process.Start(info) ?? throw new InvalidOperationException($"{info.FileName} did not start.");
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(8));
        using var killer = limit.Token.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new ToolResult(process.ExitCode, await output, await error);
    }

    /// <summary>Runs a command with <c>--json</c>, and throws unless it succeeds.</summary>
    public static async Task<JsonNode> JsonAsync(params string[] arguments) =>
        JsonNode.Parse((await RunAsync([.. arguments, "--json"])).Succeeded().Output)!;
}

public sealed record ToolResult(int ExitCode, string Output, string Error)
{
    public ToolResult Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}: {Error}{Output}");
}
