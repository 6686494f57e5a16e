namespace Freeboard.Extremes.Portfolios;

/// <summary>A k-d tree that finds the nearest of a list of positions. Every search returns indexes in ascending order.</summary>
internal sealed class NeighbourTree
{
    private const int NoPoint = -1;

    private readonly Position[] points;

    /// <summary>The indexes of the points. The middle of each range is the root of that range's subtree.</summary>
    private readonly int[] nodes;

    /// <summary>For each node, the lowest index in its subtree. It lets a search among earlier points skip a subtree.</summary>
    private readonly int[] lowestIndex;

    public NeighbourTree(Position[] points)
    {
        this.points = points;
        nodes = [.. Enumerable.Range(0, points.Length)];
        lowestIndex = new int[points.Length];
        Build(0, points.Length, 0, new double[points.Length]);
    }

    /// <summary>The points in an order that keeps most neighbours close together.</summary>
    public IReadOnlyList<int> InSpatialOrder => nodes;

    /// <summary>The points that are nearest to any place.</summary>
    public int[] Nearest(Position place, int count) => Find(place, count, before: points.Length, leftOut: NoPoint);

    /// <summary>The points that are nearest to one of them, without that one.</summary>
    public int[] NearestOthers(int point, int count) => Find(points[point], count, before: points.Length, leftOut: point);

    /// <summary>The points that are nearest to one of them, among those earlier in the list.</summary>
    public int[] NearestEarlier(int point, int count) => Find(points[point], count, before: point, leftOut: NoPoint);

    private static int NextAxis(int axis) => (axis + 1) % 3;

    /// <returns>The lowest index in the range.</returns>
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
        var left = Build(start, middle, NextAxis(axis), keys);
        var right = Build(middle + 1, end, NextAxis(axis), keys);
        lowestIndex[middle] = Math.Min(nodes[middle], Math.Min(left, right));
        return lowestIndex[middle];
    }

    private int[] Find(Position place, int count, int before, int leftOut)
    {
        // Priorities are negated squared distances, so the farthest point found so far is first in the queue.
        var found = new PriorityQueue<int, double>(count + 1);
        Search(0, nodes.Length, 0);
        return [.. found.UnorderedItems.Select(item => item.Element).Order()];

        void Search(int start, int end, int axis)
        {
            var middle = (start + end) / 2;
            if (start >= end || lowestIndex[middle] >= before)
            {
                return;
            }

            var node = nodes[middle];
            if (node < before && node != leftOut)
            {
                Offer(node);
            }

            var gap = place.Along(axis) - points[node].Along(axis);
            var left = (Start: start, End: middle);
            var right = (Start: middle + 1, End: end);
            var (near, far) = gap < 0 ? (left, right) : (right, left);
            Search(near.Start, near.End, NextAxis(axis));

            // The far side can hold a nearer point only if the dividing plane is nearer than the farthest point found.
            if (found.Count < count || (found.TryPeek(out _, out var farthest) && gap * gap < -farthest))
            {
                Search(far.Start, far.End, NextAxis(axis));
            }
        }

        void Offer(int node)
        {
            var priority = -points[node].SquaredDistance(place);
            if (found.Count < count)
            {
                found.Enqueue(node, priority);
            }
            else
            {
                found.EnqueueDequeue(node, priority);
            }
        }
    }
}
