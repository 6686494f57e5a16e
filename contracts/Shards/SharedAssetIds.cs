using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Freeboard.Contracts.Shards;

/// <summary>
/// Counts the assets that share an id. Two sites that are written to at the same moment can both accept one, and both assets are
/// then kept. They may stand on different shards, so the hashes of all ids are compared, but only when the ids have changed.
/// </summary>
internal static class SharedAssetIds
{
    private const int MaxRemembered = 1_000;

    /// <summary>By the sum of the ids' hashes, which stands for the ids themselves.</summary>
    private static readonly ConcurrentDictionary<ulong, int> Counts = new();

    public static async Task<int> CountAsync(ShardSet shards, string portfolio, ulong sumOfHashes)
    {
        if (Counts.TryGetValue(sumOfHashes, out var known))
        {
            return known;
        }

        var count = CountRepeated(await shards.AskAsync(shard => shard.AssetIdHashes(shards.Point, portfolio)));
        if (Counts.Count >= MaxRemembered)
        {
            Counts.Clear();
        }

        return Counts[sumOfHashes] = count;
    }

    private static int CountRepeated(byte[][] parts)
    {
        var hashes = new List<ulong>(parts.Sum(part => part.Length) / sizeof(ulong));
        foreach (var part in parts)
        {
            hashes.AddRange(MemoryMarshal.Cast<byte, ulong>(part));
        }

        hashes.Sort();
        bool EqualsNext(int index) => index >= 0 && index + 1 < hashes.Count && hashes[index] == hashes[index + 1];
        return Enumerable.Range(0, hashes.Count).Count(index => EqualsNext(index - 1) || EqualsNext(index));
    }
}
