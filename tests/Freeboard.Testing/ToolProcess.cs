using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Freeboard.Testing;

/// <summary>A <c>freeboard serve</c>, <c>silo</c>, <c>gateway</c> or <c>cluster</c> that runs until it is disposed of.</summary>
public sealed class ToolProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly ConcurrentQueue<string?> log = new();

    private ToolProcess(ProcessStartInfo info)
    {
        info.ArgumentList.Add("--json");
        process = Process.Start(info)!;
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.BeginErrorReadLine();
    }

    /// <summary>Without a slash at its end.</summary>
    public string Url { get; private set; } = "";

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Log => string.Join('\n', log);

    public static Task<ToolProcess> StartAsync(params string[] arguments) => StartAsync(Tool.StartInfo(arguments));

    /// <summary>Returns once the process has said where it listens.</summary>
    public static async Task<ToolProcess> StartAsync(ProcessStartInfo info)
    {
        var started = new ToolProcess(info);
        try
        {
            var line = await started.process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
            started.Url = (string)JsonNode.Parse(line ?? throw new EndOfStreamException())!["url"]!;
            return started;
        }
        catch (Exception error) when (error is TimeoutException or EndOfStreamException)
        {
            await started.DisposeAsync();
            throw new InvalidOperationException($"The process did not start: {started.Log}");
        }
    }

    /// <param name="signal">Such as KILL, STOP or CONT.</param>
    public static async Task SignalAsync(int processId, string signal) =>
        await Tool.RunAsync(new ProcessStartInfo("sh", ["-c", $"kill -{signal} {processId}"]));

    public Task SignalAsync(string signal) => SignalAsync(process.Id, signal);

    /// <summary>As by <c>kill -9</c>.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (!process.HasExited)
        {
            await SignalAsync("TERM");
            await SignalAsync("CONT");
            try
            {
                await ExitAsync().WaitAsync(TimeSpan.FromSeconds(40));
            }
            catch (TimeoutException)
            {
                process.Kill(entireProcessTree: true);
            }
        }
    }

    /// <summary>The process's own wait would also wait for its children, which hold its output open.</summary>
    private async Task ExitAsync()
    {
        while (!process.HasExited)
        {
            await Task.Delay(20);
        }
    }
}
