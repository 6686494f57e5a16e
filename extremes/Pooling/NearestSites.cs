namespace Freeboard.Extremes.Pooling;

/// <summary>A k-d tree over points on the unit sphere, kept as an array whose middle splits each range.</summary>
internal sealed class NearestSites
{
    private readonly double[][] points;
    private readonly int[] tree;

    public NearestSites(IReadOnlyList<(double Latitude, double Longitude)> places)
    {
        points =
        [
            .. places.Select(place =>
                OnSphere(double.DegreesToRadians(place.Latitude), double.DegreesToRadians(place.Longitude))
            ),
        ];
        tree = [.. Enumerable.Range(0, points.Length)];
        Build(0, tree.Length, 0);
    }

    /// <summary>The indices, in rising order, of the nearest other points.</summary>
    public IEnumerable<int> Around(int centre, int count) => Around(points[centre], count, leftOut: centre);

    /// <summary>The indices, in rising order, of the points nearest to any place.</summary>
    public IEnumerable<int> Around(double latitude, double longitude, int count) =>
        Around(OnSphere(double.DegreesToRadians(latitude), double.DegreesToRadians(longitude)), count, leftOut: -1);

    private IEnumerable<int> Around(double[] here, int count, int leftOut)
    {
        // The farthest of those found so far is at the head.
        var found = new PriorityQueue<int, double>(count + 1);
        Search(0, tree.Length, 0);
        return found.UnorderedItems.Select(item => item.Element).Order();

        void Search(int start, int end, int axis)
        {
            if (start >= end)
            {
                return;
            }

            var middle = (start + end) / 2;
            var there = points[tree[middle]];
            if (tree[middle] != leftOut)
            {
                var (x, y, z) = (here[0] - there[0], here[1] - there[1], here[2] - there[2]);
                found.Enqueue(tree[middle], -((x * x) + (y * y) + (z * z)));
                if (found.Count > count)
                {
                    found.Dequeue();
                }
            }

            var gap = here[axis] - there[axis];
            Search(gap < 0 ? start : middle + 1, gap < 0 ? middle : end, (axis + 1) % 3);
            if (found.Count < count || (found.TryPeek(out _, out var farthest) && gap * gap < -farthest))
            {
                Search(gap < 0 ? middle + 1 : start, gap < 0 ? end : middle, (axis + 1) % 3);
            }
        }
    }

    private static double[] OnSphere(double latitude, double longitude) =>
        [Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude)];

    private void Build(int start, int end, int axis)
    {
        if (end - start < 2)
        {
            return;
        }

        tree.AsSpan(start..end).Sort((left, right) => (points[left][axis], left).CompareTo((points[right][axis], right)));
        Build(start, (start + end) / 2, (axis + 1) % 3);
        Build(((start + end) / 2) + 1, end, (axis + 1) % 3);
    }
}
