namespace Freeboard.Contracts;

/// <summary>Tells a client which failed grain calls are worth retrying.</summary>
public static class TransientErrors
{
    /// <summary>
    /// Whether a grain call failed for a temporary reason, such as a lost silo or a time-out. Such a call is safe to send again.
    /// </summary>
    public static bool IsTransient(Exception error) =>
        error is OrleansException or TimeoutException or RefusedException { Kind: Refusal.Unavailable };

    /// <summary>
    /// Also counts a cancellation, which is how a silo that shuts down ends its calls. Only a caller that never cancels its own
    /// calls may retry on this.
    /// </summary>
    internal static bool IsTransientOrCancelled(Exception error) => error is OperationCanceledException || IsTransient(error);
}
