using System.Diagnostics;
using Freeboard.Contracts;

namespace Freeboard.Gateway;

/// <summary>
/// Sends a call again while the cluster replaces a lost silo. That is safe: a command that was applied is known by its key
/// or its content. Overload is not retried here, so that it reaches the client.
/// </summary>
internal sealed class RetryFilter : IOutgoingGrainCallFilter
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        var isOurs = context.InterfaceMethod.DeclaringType?.Assembly == typeof(Origin).Assembly;
        var started = Stopwatch.GetTimestamp();
        for (var pause = 50; ; pause = Math.Min(2 * pause, 500))
        {
            try
            {
                await context.Invoke();
                return;
            }
            catch (OrleansException) when (isOurs && Stopwatch.GetElapsedTime(started) < Patience)
            {
                await Task.Delay(pause);
            }
        }
    }
}
