using System.ComponentModel;
using System.Diagnostics;

namespace Freeboard.Silo.Postgres;

internal static class Shell
{
    public static string[] SearchPath =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The path of a program; null if it is not installed.</summary>
    public static string? Find(string program) =>
        SearchPath.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Runs a program to its end. One that is not installed gives the exit code 127, as in a shell.</summary>
    public static async Task<(int ExitCode, string Output)> RunAsync(ProcessStartInfo program)
    {
        (program.RedirectStandardOutput, program.RedirectStandardError) = (true, true);
        try
        {
            using var process = Process.Start(program)!;
            var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return (process.ExitCode, string.Concat(streams).Trim());
        }
        catch (Win32Exception error)
        {
            return (127, error.Message);
        }
    }

    public static Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments) =>
        RunAsync(new ProcessStartInfo(program, arguments));
}
