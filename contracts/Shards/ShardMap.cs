namespace Freeboard.Contracts.Shards;

/// <summary>
/// Says which shard holds a site. Nothing is stored by shard, so a later version may divide the sites otherwise.
/// </summary>
internal static class ShardMap
{
    /// <summary>It divides evenly among 1, 2, 3, 4, 6 or 12 silos.</summary>
    public const int Count = 12;

    public static int ShardOf(ReadOnlySpan<char> site) => (int)((HashOf(site) >> 32) % Count);

    /// <summary>FNV-1a, with a last mixing step. Unlike .NET's own hash of a string, it is the same in every process.</summary>
    public static ulong HashOf(ReadOnlySpan<char> text)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var character in text)
        {
            hash = (hash ^ character) * 0x100000001B3;
        }

        hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        return hash ^ (hash >> 32);
    }
}
