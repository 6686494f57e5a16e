using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Freeboard.Extremes.Tests.Support;

/// <summary>
/// These tests only compute, so they can run whenever the other projects' tests wait for a server or a time-out.
/// CI asks for that with <c>FREEBOARD_LOW_PRIORITY=1</c>, and starts all the test projects at once.
/// </summary>
internal static class LowPriority
{
    /// <summary>
    /// On Linux this changes only the calling thread and those that it starts later. So it runs before xunit starts its threads.
    /// </summary>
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
