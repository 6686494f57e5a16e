using MathNet.Numerics.Integration;

namespace Freeboard.Extremes.Numerics;

/// <summary>A point of a quadrature rule, with its weight.</summary>
internal readonly record struct QuadratureNode(double At, double Weight);

/// <summary>Gauss-Legendre nodes, for integrals whose nodes are chosen once and used for several integrands.</summary>
internal static class Quadrature
{
    private const int MaxSplits = 16;
    private const int MaxNodes = 5000;

    /// <summary>Rules on the interval from 0 to 1.</summary>
    public static QuadratureNode[] TwoPoints { get; } = Rule(2);

    public static QuadratureNode[] FivePoints { get; } = Rule(5);

    /// <summary>Nodes that integrate each of the functions to a relative tolerance, starting from equal panels.</summary>
    public static List<QuadratureNode> Adapt(
        Func<double, double>[] functions,
        double low,
        double high,
        int panels,
        double tolerance
    )
    {
        double[] Integrals(double start, double length) => [.. functions.Select(function => Panel(function, start, length))];

        var width = (high - low) / panels;
        var rough = Enumerable.Range(0, panels).Select(panel => Integrals(low + (panel * width), width)).ToArray();
        var allowed = functions.Select((_, index) => tolerance * Math.Abs(rough.Sum(panel => panel[index]))).ToArray();
        var nodes = new List<QuadratureNode>();
        for (var panel = 0; panel < panels; panel++)
        {
            Refine(low + (panel * width), width, rough[panel], 0);
        }

        return nodes;

        void Refine(double start, double length, double[] whole, int splits)
        {
            var half = length / 2;
            var (left, right) = (Integrals(start, half), Integrals(start + half, half));
            var isRough = whole.Where((value, index) => Math.Abs(left[index] + right[index] - value) > allowed[index]).Any();
            if (isRough && splits < MaxSplits && nodes.Count < MaxNodes)
            {
                Refine(start, half, left, splits + 1);
                Refine(start + half, half, right, splits + 1);
                return;
            }

            nodes.AddRange(FivePoints.Select(node => new QuadratureNode(start + (node.At * length), node.Weight * length)));
        }
    }

    public static double Panel(Func<double, double> function, double start, double length)
    {
        var sum = 0.0;
        foreach (var node in FivePoints)
        {
            sum += node.Weight * function(start + (node.At * length));
        }

        return sum * length;
    }

    private static QuadratureNode[] Rule(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        return [.. rule.Abscissas.Zip(rule.Weights, (at, weight) => new QuadratureNode(at, weight))];
    }
}
