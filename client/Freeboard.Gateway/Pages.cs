using Freeboard.Contracts;

namespace Freeboard.Gateway;

internal static class Pages
{
    public static async Task<List<T>> AllAsync<T>(Func<PageRequest, Task<Page<T>>> read)
    {
        var items = new List<T>();
        string? after = null;
        do
        {
            var page = await read(new PageRequest(after, PageRequest.MaximumLimit));
            items.AddRange(page.Items);
            after = page.Next;
        } while (after is not null);
        return items;
    }
}
