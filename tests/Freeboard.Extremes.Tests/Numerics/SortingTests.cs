using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Tests.Numerics;

public class SortingTests
{
    [Fact]
    public void Every_length_is_sorted_with_few_ties_or_many()
    {
        var random = new Random(1);
        var cases = Enumerable.Range(0, 140).SelectMany(length => new[] { (length, 1), (length, 9), (length, 999) });
        foreach (var (length, kinds) in cases)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(_ => random.Next(kinds) - 4.5)];
            Assert.Equal(values.Order(), Sorting.Ascending(values));
        }
    }
}
