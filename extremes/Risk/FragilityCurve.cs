using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk;

/// <summary>A fragility curve as the distribution of a capacity, which is uniform between each two points.</summary>
internal static class FragilityCurve
{
    private const int MaxPoints = 100;
    private const int MinPanels = 4;
    private const int MaxHalvings = 30;

    public static void Validate(IReadOnlyList<FragilityPoint> points)
    {
        Require.That(
            points.Count is >= 2 and <= MaxPoints && points.All(point => point is not null),
            "fragility",
            $"A fragility curve needs 2 to {MaxPoints} points, each with a level and a probability."
        );
        foreach (var (index, point) in points.Index())
        {
            Require.Within(point.Level, -1e100, 1e100, $"fragility[{index}].level");
            Require.Within(point.Probability, 0, 1, $"fragility[{index}].probability");
        }

        foreach (var (low, high) in points.Zip(points.Skip(1)))
        {
            Require.That(
                high.Level >= low.Level && high.Probability >= low.Probability,
                "fragility",
                $"Neither the levels nor the probabilities of a fragility curve may fall, but {high.Level}:{high.Probability} "
                    + $"follows {low.Level}:{low.Probability}."
            );
        }

        // Most of the risk comes from the foot of the curve, so a missing end is refused and not guessed.
        Require.That(
            points[0].Probability == 0,
            "fragility",
            "A fragility curve must start at probability 0. Add the highest level at which the asset surely holds."
        );
        Require.That(
            points[^1].Probability == 1,
            "fragility",
            "A fragility curve must end at probability 1. Add the level at which the asset surely fails, such as its crest."
        );
    }

    /// <summary>The level at which the curve reaches a probability. At probability 0 it is the foot of the curve.</summary>
    public static double Quantile(IReadOnlyList<FragilityPoint> points, double probability)
    {
        var (low, high) = Rises(points).First(rise => rise.High.Probability >= probability);
        return double.Lerp(low.Level, high.Level, (probability - low.Probability) / (high.Probability - low.Probability));
    }

    /// <summary>
    /// The quadrature nodes for averaging a risk over the curve. They are placed to suit <paramref name="risk"/>.
    /// </summary>
    public static QuadratureNode[] Levels(IReadOnlyList<FragilityPoint> points, Func<double, double> risk, double tolerance)
    {
        var nodes = new List<QuadratureNode>();
        var range = Quantile(points, 1) - Quantile(points, 0);
        foreach (var (low, high) in Rises(points))
        {
            var probability = high.Probability - low.Probability;
            if (high.Level == low.Level)
            {
                nodes.Add(new QuadratureNode(low.Level, probability));
            }
            else
            {
                AddNodes(low.Level, high.Level, probability, halvings: 0);
            }
        }

        return [.. nodes];

        void AddNodes(double low, double high, double probability, int halvings)
        {
            // Under a bounded tail, all the risk may lie so near one end that every node would miss it. Split the segment until
            // one does not.
            var middle = (low + high) / 2;
            if (halvings < MaxHalvings && risk(middle) == 0 && risk(low) + risk(high) > 0)
            {
                AddNodes(low, middle, probability / 2, halvings + 1);
                AddNodes(middle, high, probability / 2, halvings + 1);
                return;
            }

            var panels = (int)Math.Ceiling(MinPanels * (high - low) / range);
            var shares = Quadrature.Adapt([share => risk(double.Lerp(low, high, share))], 0, 1, Math.Max(1, panels), tolerance);
            nodes.AddRange(
                shares.Select(share => new QuadratureNode(double.Lerp(low, high, share.At), probability * share.Weight))
            );
        }
    }

    /// <summary>The stretches of the curve over which the probability rises.</summary>
    private static IEnumerable<(FragilityPoint Low, FragilityPoint High)> Rises(IReadOnlyList<FragilityPoint> points) =>
        points.Zip(points.Skip(1)).Where(pair => pair.Second.Probability > pair.First.Probability);
}
