using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Freeboard.Extremes.Simulation;

/// <summary>One value for each of the 64 trials that run side by side, so that a bit of a word can stand for a trial.</summary>
[InlineArray(Count)]
internal struct Lanes
{
    public const int Count = 64;

    private float first;

    public static Span<Vector<float>> Vectors(ref Lanes lanes) =>
        MemoryMarshal.Cast<Lanes, Vector<float>>(new Span<Lanes>(ref lanes));

    /// <summary>A bit for each lane whose value, with a multiple of another added, is above a limit.</summary>
    public static ulong Above(ref Lanes lanes, ref Lanes added, float multiple, float limit)
    {
        var parts = MemoryMarshal.Cast<Lanes, Vector256<float>>(new Span<Lanes>(ref lanes));
        var addedParts = MemoryMarshal.Cast<Lanes, Vector256<float>>(new Span<Lanes>(ref added));
        var bits = 0UL;
        for (var part = 0; part < parts.Length; part++)
        {
            var above = Vector256.GreaterThan(parts[part] + (multiple * addedParts[part]), Vector256.Create(limit));
            bits |= (ulong)above.ExtractMostSignificantBits() << (part * Vector256<float>.Count);
        }

        return bits;
    }
}
