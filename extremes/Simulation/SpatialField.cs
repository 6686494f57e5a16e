using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Portfolios;

namespace Freeboard.Extremes.Simulation;

/// <summary>
/// A Gaussian field over the sites, drawn one site at a time given its nearest earlier neighbours (Vecchia 1988), so that
/// time and memory grow in step with the number of sites. The first sites are spread widely, and carry the long range.
/// </summary>
internal sealed class SpatialField
{
    private const int Neighbours = 20;

    /// <summary>Keeps the systems solvable where sites coincide.</summary>
    private const double Jitter = 1e-6;

    private readonly int[][] neighbours;
    private readonly float[][] weights;
    private readonly float[] residuals;

    /// <param name="positions">
    /// In the order of <see cref="CoarseToFine"/>. A site without one is correlated with no other.
    /// </param>
    public SpatialField(IReadOnlyList<Position?> positions, DependenceFit fit)
    {
        var points = positions.OfType<Position>().ToArray();
        var tree = new NeighbourTree(points);
        var shape = fit with { Sill = 1 };
        (neighbours, weights, residuals) = (new int[positions.Count][], new float[positions.Count][], new float[positions.Count]);
        Parallel.For(0, positions.Count, site =>
        {
            neighbours[site] = site < points.Length ? tree.NearestEarlier(site, Neighbours) : [];
            (weights[site], residuals[site]) =
                neighbours[site].Length == 0
                    ? ([], 1)
                    : Krige(points[site], Array.ConvertAll(neighbours[site], neighbour => points[neighbour]), shape);
        });
    }

    /// <summary>
    /// The order in which to draw: grids of halving density, each in spatial order so that neighbours stay in the cache.
    /// Sites without a position come last.
    /// </summary>
    public static int[] CoarseToFine(IReadOnlyList<Position?> positions)
    {
        var located = Enumerable.Range(0, positions.Count).Where(site => positions[site] is not null).ToArray();
        var tree = new NeighbourTree([.. positions.OfType<Position>()]);
        return
        [
            .. tree
                .InSpatialOrder.Index()
                .OrderByDescending(entry => BitOperations.TrailingZeroCount(entry.Index + 1))
                .Select(entry => located[entry.Item]),
            .. Enumerable.Range(0, positions.Count).Where(site => positions[site] is null),
        ];
    }

    /// <summary>Turns the independent noise in <c>field[site]</c> into the field's value there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Condition(int site, Lanes[] field)
    {
        var (earlier, pull) = (neighbours[site], weights[site]);
        var value = Lanes.Vectors(ref field[site]);

        // Four running sums hide the latency of the additions.
        for (var part = 0; part < value.Length; part += 4)
        {
            var residual = residuals[site];
            var (a, b, c, d) = (
                value[part] * residual,
                value[part + 1] * residual,
                value[part + 2] * residual,
                value[part + 3] * residual
            );
            for (var index = 0; index < earlier.Length; index++)
            {
                var other = Lanes.Vectors(ref field[earlier[index]]).Slice(part, 4);
                var weight = new Vector<float>(pull[index]);
                a += weight * other[0];
                b += weight * other[1];
                c += weight * other[2];
                d += weight * other[3];
            }

            (value[part], value[part + 1], value[part + 2], value[part + 3]) = (a, b, c, d);
        }
    }

    private static (float[] Weights, float Residual) Krige(Position site, Position[] others, DependenceFit shape)
    {
        var size = others.Length;
        var (among, toSite) = (new double[size * size], new double[size]);
        for (var row = 0; row < size; row++)
        {
            among[(row * size) + row] = 1;
            toSite[row] = (1 - Jitter) * shape.Correlation(site.DistanceKm(others[row]));
            for (var column = 0; column < row; column++)
            {
                among[(row * size) + column] = (1 - Jitter) * shape.Correlation(others[row].DistanceKm(others[column]));
            }
        }

        Require.That(Cholesky.TryFactor(among, size), "power", "The correlation is not valid: power must be from 0 to 2.");
        double[] solved = [.. toSite];
        Cholesky.Solve(among, solved);
        var explained = TensorPrimitives.Dot(solved, toSite);
        return (Array.ConvertAll(solved, weight => (float)weight), (float)Math.Sqrt(Math.Max(0, 1 - explained)));
    }
}
