namespace Freeboard.Contracts;

/// <param name="Next">Pass it as <c>after</c> to get the next page; null on the last.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

public sealed record PageRequest(string? After = null, int Limit = PageRequest.DefaultLimit)
{
    public const int DefaultLimit = 1_000;
    public const int MaximumLimit = 100_000;
}
