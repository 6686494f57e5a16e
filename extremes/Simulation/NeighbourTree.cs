using Freeboard.Extremes.Portfolios;

namespace Freeboard.Extremes.Simulation;

/// <summary>A k-d tree that finds the nearest points among those earlier in a list.</summary>
internal sealed class NeighbourTree
{
    private readonly Position[] points;

    /// <summary>The tree, laid out so that the middle of a range is the root of that range.</summary>
    private readonly int[] nodes;
    private readonly int[] earliestBelow;

    public NeighbourTree(Position[] points)
    {
        this.points = points;
        nodes = [.. Enumerable.Range(0, points.Length)];
        earliestBelow = new int[points.Length];
        Build(0, points.Length, 0, new double[points.Length]);
    }

    /// <summary>The points, with those that are near in space mostly near in the list.</summary>
    public IReadOnlyList<int> InSpatialOrder => nodes;

    public int[] NearestEarlier(int point, int count)
    {
        var found = new PriorityQueue<int, double>(count + 1);
        Search(0, nodes.Length, 0, point, count, found);
        return [.. found.UnorderedItems.Select(item => item.Element).Order()];
    }

    private int Build(int start, int end, int axis, double[] keys)
    {
        if (start >= end)
        {
            return int.MaxValue;
        }

        for (var index = start; index < end; index++)
        {
            keys[index] = points[nodes[index]].Along(axis);
        }

        Array.Sort(keys, nodes, start, end - start);
        var middle = (start + end) / 2;
        var below = Math.Min(Build(start, middle, (axis + 1) % 3, keys), Build(middle + 1, end, (axis + 1) % 3, keys));
        return earliestBelow[middle] = Math.Min(nodes[middle], below);
    }

    /// <remarks>Priorities are negated squared distances, so the farthest point found is first in the queue.</remarks>
    private void Search(int start, int end, int axis, int point, int count, PriorityQueue<int, double> found)
    {
        var middle = (start + end) / 2;
        if (start >= end || earliestBelow[middle] >= point)
        {
            return;
        }

        var node = nodes[middle];
        if (node < point)
        {
            var nearness = -points[node].SquaredDistance(points[point]);
            if (found.Count < count)
            {
                found.Enqueue(node, nearness);
            }
            else
            {
                found.EnqueueDequeue(node, nearness);
            }
        }

        var gap = points[point].Along(axis) - points[node].Along(axis);
        var (near, far) = gap < 0 ? ((start, middle), (middle + 1, end)) : ((middle + 1, end), (start, middle));
        Search(near.Item1, near.Item2, (axis + 1) % 3, point, count, found);
        if (found.Count < count || (found.TryPeek(out _, out var farthest) && gap * gap < -farthest))
        {
            Search(far.Item1, far.Item2, (axis + 1) % 3, point, count, found);
        }
    }
}
