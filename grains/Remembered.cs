namespace Freeboard.Grains;

/// <summary>The answers to the last few questions about something that never changes.</summary>
/// <remarks>Two threads may both work out one answer. They find the same, so either may be kept.</remarks>
internal struct Remembered<TKey, TValue>
    where TKey : IEquatable<TKey>
    where TValue : class
{
    private const int Capacity = 4;

    private (TKey Key, TValue Value)[]? recent;

    public readonly TValue? Find(TKey key)
    {
        foreach (var (candidate, remembered) in recent ?? [])
        {
            if (candidate.Equals(key))
            {
                return remembered;
            }
        }

        return null;
    }

    public TValue GetOrAdd(TKey key, Func<TValue> compute)
    {
        if (Find(key) is { } known)
        {
            return known;
        }

        var value = compute();
        recent = [(key, value), .. (recent ?? []).Take(Capacity - 1)];
        return value;
    }
}
