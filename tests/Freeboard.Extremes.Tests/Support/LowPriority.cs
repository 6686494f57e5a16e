using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Freeboard.Extremes.Tests.Support;

/// <summary>
/// These tests only compute, so they can run whenever the other projects' tests wait for a server or a time-out.
/// CI asks for that with <c>FREEBOARD_LOW_PRIORITY=1</c>, and starts all the test projects at once.
/// </summary>
internal static class LowPriority
{
    /// <summary>Runs before any other thread starts, because on Linux a thread inherits its priority when it is created.</summary>
    [ModuleInitializer]
    internal static void Apply()
    {
        if (Environment.GetEnvironmentVariable("FREEBOARD_LOW_PRIORITY") == "1")
        {
            using var process = Process.GetCurrentProcess();
            process.PriorityClass = ProcessPriorityClass.Idle;
        }
    }
}
