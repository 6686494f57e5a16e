using Freeboard.Contracts.Events;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Storage;

public class ConcurrentCommitTests(Databases databases)
{
    [Fact]
    public async Task Two_silos_have_commits_open_at_the_same_time()
    {
        await using var cluster = await Cluster.StartAsync(await databases.OpenAsync(), silos: 2);
        var book = new Book(cluster);
        Task writes;

        await using (var gate = await CommitGate.CloseAsync(cluster.Store.Source, "site/%"))
        {
            // Sites are placed at random, so each silo has some of these.
            writes = Task.WhenAll(Enumerable.Range(0, 30).Select(site => book.GaugeAsync($"{site}", Book.Peaks())));

            var silos = await cluster.Grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true);
            var expected = silos.Keys.Select(silo => LogLock.HolderPrefix + silo.ToParsableString());
            Assert.Equal(expected.Order(), (await gate.HeldAsync(count: 2)).Order());
        }

        await writes;
        Assert.Equal(30, (await book.ReportAsync()).SiteCount);
    }

    [Fact]
    public async Task A_reader_waits_for_a_slow_commit_without_ending_it_or_stopping_other_writers()
    {
        await using var store = await databases.OpenAsync();
        await using SiloStorage slow = new(store), quick = new(store);
        Task<DateTimeOffset?> slowCommit;
        Task<LogHead> settling;

        await using (var gate = await CommitGate.CloseAsync(store.Source, "site/slow"))
        {
            slowCommit = slow.Committer.AppendAsync("site/slow", 0, [new PortfolioJoined("p")]);
            await gate.HeldAsync(count: 1);
            settling = quick.Log.SettledHeadAsync();
            for (var version = 0; version < 12; version++)
            {
                await Task.Delay(500);
                Assert.NotNull(await quick.Committer.AppendAsync("site/quick", version, [new PortfolioJoined("p")]));
            }

            Assert.False(settling.IsCompleted);
        }

        Assert.NotNull(await slowCommit);
        Assert.Equal(13, await quick.Log.CountAsync((await settling).Position));
    }

    [Fact]
    public async Task A_settled_head_divides_the_log_by_position_and_by_time_alike()
    {
        const int Commits = 150;
        await using var store = await databases.OpenAsync();
        var silos = Enumerable.Range(0, 4).Select(_ => new SiloStorage(store)).ToList();
        DomainEvent[] command = [new PortfolioJoined("a"), new PortfolioJoined("b"), new PortfolioJoined("c")];
        var writing = Task.WhenAll(
            silos.Select(async (silo, index) =>
            {
                for (var commit = 0; commit < Commits; commit++)
                {
                    await silo.Committer.AppendAsync($"site/{index}", commit * command.Length, command);
                }
            })
        );

        var seen = new List<(LogHead Head, long Events)>();
        while (!writing.IsCompleted)
        {
            var head = await silos[0].Log.SettledHeadAsync();
            seen.Add((head, await silos[0].Log.CountAsync(head.Position)));
        }

        await writing;
        var events = await silos[0].Log.ReadAsync(0, long.MaxValue, int.MaxValue);
        Assert.Equal(silos.Count * Commits * command.Length, events.Count);
        Assert.Contains(seen, each => each.Events > 0 && each.Events < events.Count);
        foreach (var (head, count) in seen)
        {
            Assert.Equal(count, events.Count(stored => stored.Position <= head.Position));
            Assert.DoesNotContain(events, stored => stored.Position <= head.Position != stored.At <= head.LearntAt);
        }

        await Task.WhenAll(silos.Select(silo => silo.DisposeAsync().AsTask()));
    }
}
