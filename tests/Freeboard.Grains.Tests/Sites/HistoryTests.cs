using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Sites;

public class HistoryTests(Databases databases)
{
    [Theory]
    [InlineData(1, null)]
    [InlineData(4, null)]
    [InlineData(1, "observations-recorded")]
    public async Task Pages_join_up_to_the_whole_history(int limit, string? kind)
    {
        var book = new Book(databases.Shared);
        await book.GaugeAsync("a", Book.Peaks());
        await book.AssetAsync("a", "wall", new Asset { Capacity = 400 });
        await book.ObserveAsync("a", 2020, 500);
        await book.ObserveAsync("a", 2021, 90);
        var whole = (await book.Site("a").History(new(), new())).Items;

        var paged = new List<HistoryEntry>();
        var filter = new HistoryFilter(Kinds: kind is null ? null : [kind]);
        for (Page<HistoryEntry>? page = null; page is not { Next: null }; paged.AddRange(page.Items))
        {
            page = await book.Site("a").History(filter, new(page?.Next, limit));
            Assert.InRange(page.Items.Count, 1, limit);
        }

        Assert.NotNull(paged[^1].After.HighestAnnualProbability);
        Assert.Equal(Content.ToJson(whole.Where(entry => kind is null || entry.Kind == kind)), Content.ToJson(paged));
    }

    [Fact]
    public async Task History_and_diagnostics_do_not_take_turns_with_commands()
    {
        await using var cluster = await Cluster.StartAsync(await databases.OpenAsync());
        var book = new Book(cluster);
        await book.GaugeAsync("a", Book.Peaks());
        var before = (await book.Site("a").History(new(), new())).Items.Count;
        Task<ImportOutcome> write;

        await using (var gate = await CommitGate.CloseAsync(cluster.Store.Source, "site/%"))
        {
            write = book.ObserveAsync("a", 2020, 500);
            await gate.HeldAsync(count: 1);

            Assert.Equal(before, (await book.Site("a").History(new(), new())).Items.Count);
            Assert.NotNull(await book.Site("a").Diagnose(null));
            Assert.False(write.IsCompleted);
        }

        Assert.Equal((await write).Version, (await book.Site("a").History(new(), new())).Items[^1].Version);
    }
}
