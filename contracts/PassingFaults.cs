namespace Freeboard.Contracts;

public static class PassingFaults
{
    /// <summary>
    /// Whether a grain call failed for a reason that passes, such as a lost silo, so that it may be sent again.
    /// </summary>
    public static bool Include(Exception error) =>
        error is OrleansException or TimeoutException or RefusedException { Kind: Refusal.Unavailable };
}
