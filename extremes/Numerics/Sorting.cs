using System.Numerics;
using System.Runtime.InteropServices;

namespace Freeboard.Extremes.Numerics;

internal static class Sorting
{
    /// <summary>Up to this length, comparing every pair on vectors beats a sort whose branches cannot be predicted.</summary>
    private const int Short = 128;

    /// <summary>A copy of finite values, in rising order.</summary>
    public static double[] Ascending(ReadOnlySpan<double> values)
    {
        var sorted = values.ToArray();
        if (values.Length > Short)
        {
            Array.Sort(sorted);
            return sorted;
        }

        Span<Vector<double>> vectors = stackalloc Vector<double>[(values.Length / Vector<double>.Count) + 1];
        vectors[^1] = new Vector<double>(double.PositiveInfinity);
        values.CopyTo(MemoryMarshal.Cast<Vector<double>, double>(vectors));
        Span<byte> tiesPlaced = stackalloc byte[Short];
        foreach (var value in values)
        {
            var (pivot, smaller) = (new Vector<double>(value), Vector<long>.Zero);
            foreach (var others in vectors)
            {
                smaller -= Vector.LessThan(others, pivot);
            }

            var rank = (int)Vector.Sum(smaller);
            sorted[rank + tiesPlaced[rank]++] = value;
        }

        return sorted;
    }
}
