using System.Globalization;
using Freeboard.Contracts;

namespace Freeboard.Grains;

internal static class Paging
{
    public static void Check(PageRequest page) => RequireField.Within(page.Limit, 1, PageRequest.MaximumLimit, "limit");

    /// <param name="rest">The items after the page's cursor.</param>
    public static Page<T> Take<T>(IEnumerable<T> rest, PageRequest page, Func<T, string> cursorBehind)
    {
        Check(page);
        var items = rest.Take(page.Limit + 1).ToList();
        return items.Count <= page.Limit ? new(items, null) : new(items[..page.Limit], cursorBehind(items[page.Limit - 1]));
    }

    /// <summary>The parts of a cursor such as <c>12-3000</c>.</summary>
    public static long[] Numbers(string cursor, int count)
    {
        var numbers = cursor
            .Split('-')
            .Select(part => long.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : -1)
            .ToArray();
        RequireField.That(numbers.Length == count && numbers.Min() >= 0, "after", "must be the 'next' of an earlier answer");
        return numbers;
    }
}
