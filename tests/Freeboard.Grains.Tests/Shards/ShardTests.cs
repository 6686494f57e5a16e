using System.Net;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Shards;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Shards;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Shards;

public class ShardTests(Databases databases)
{
    private const int Sites = 40;
    private const int Years = 10;

    private readonly Book book = new(databases.Shared);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Merged_shards_equal_one_computation_over_the_log_now_and_at_earlier_instants(int seed)
    {
        var random = new Random(seed);
        await Task.WhenAll(
            Enumerable.Range(0, Sites).Select(site => book.GaugeAsync($"{site}", Book.Peaks(5 + site, seed: site)))
        );
        var instants = new List<DateTimeOffset>();
        for (var round = 0; round < 4; round++)
        {
            await Task.WhenAll([.. Enumerable.Range(0, 25).Select(change => ChangeAsync(random, round, change))]);
            var report = await book.ReportAsync(Years);
            await AssertEqualsOneComputationAsync(report);
            instants.Add(report.AsOf);
        }

        foreach (var report in await Task.WhenAll(instants.Select(instant => book.ReportAsync(Years, asOf: instant))))
        {
            await AssertEqualsOneComputationAsync(report);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public async Task Pages_merged_from_the_shards_hold_each_site_once_in_order(int limit)
    {
        var names = Enumerable.Range(0, 20).Select(site => $"{site}").ToList();
        await Task.WhenAll(names.Select(name => book.DeclareAsync(name)));

        var listed = new List<string>();
        string? after = null;
        do
        {
            var page = await book.Cluster.PortfolioIndex.Sites(book.Portfolio, new PageRequest(after, limit), null);
            listed.AddRange(page.Items.Select(site => site.Id));
            after = page.Next;
        } while (after is not null);

        Assert.Equal(names.Select(book.Id).Order(StringComparer.Ordinal), listed);
    }

    [Fact]
    public async Task A_summary_warns_of_an_asset_id_that_two_sites_accepted_at_once()
    {
        await Task.WhenAll(book.DeclareAsync("left"), book.DeclareAsync("right"));
        await book.AssetAsync("left", "dam", new Asset { Capacity = 20 });
        Assert.Empty((await book.ReportAsync()).Warnings);

        // The second site's event is appended directly, as if it had not yet seen the first's.
        await using var storage = new SiloStorage(book.Cluster.Store);
        var first = await book.Cluster.PortfolioIndex.Asset(book.Id("dam"), null);
        var added = new Contracts.Events.AssetAdded(first.Asset with { Site = book.Id("right") });
        await storage.Committer.AppendAsync(
            Streams.Site(book.Id("right")),
            (await book.Site("right").Describe(null)).Version,
            [added]
        );

        var summary = await book.Cluster.PortfolioIndex.Report(book.Portfolio, new ReportQuery(), summary: true);
        Assert.StartsWith("The totals may count 2 assets twice", Assert.Single(summary.Warnings));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Each_silo_gets_an_equal_share_of_the_shards_whatever_the_order_of_the_silos(int count)
    {
        var silos = Enumerable.Range(0, count).Select(index => SiloAddress.New(IPAddress.Loopback, 11_000 + index, 1)).ToList();
        List<SiloAddress> Place(List<SiloAddress> known) =>
            [.. Enumerable.Range(0, ShardMap.Count).Select(shard => ShardPlacement.SiloFor(shard, known))];

        Assert.All(silos, silo => Assert.Equal(ShardMap.Count / count, Place(silos).Count(silo.Equals)));
        Assert.Equal(Place(silos), Place([.. Enumerable.Reverse(silos)]));
    }

    private Task ChangeAsync(Random random, int round, int change)
    {
        var site = $"{random.Next(Sites)}";
        var asset = new Asset
        {
            Capacity = random.Next(200, 600),
            Value = random.Next(2) == 0 ? null : random.Next(1, 100),
            Currency = random.Next(2) == 0 ? "USD" : "EUR",
            Tags = new Dictionary<string, string> { ["owner"] = $"{random.Next(3)}" },
        };
        return random.Next(4) == 0
            ? book.ObserveAsync(site, 2020 + round, 300)
            : book.AssetAsync(site, $"{site}-{random.Next(4)}-{change % 2}", asset);
    }

    /// <summary>Replays each site from the log, assesses it alone, and adds up here.</summary>
    private async Task AssertEqualsOneComputationAsync(Report report)
    {
        await using var storage = new SiloStorage(book.Cluster.Store);
        var query = new ReportQuery { From = Book.From, Years = Years };
        var reportRequest = ReportRequest.Of(book.Portfolio, query, Catalog.Empty, report.AsOf.Year);
        var standings = await Task.WhenAll(
            Enumerable
                .Range(0, Sites)
                .Select(site => Streams.Site(book.Id($"{site}")))
                .Select(stream => storage.Log.ReplayAsync(stream, SiteRiskState.Unknown, stored => stored.At <= report.AsOf))
        );
        var sites = Array.ConvertAll(standings, site => SiteAssessment.Of(site, reportRequest));
        var assets = sites.SelectMany(site => site.Assets).OrderBy(asset => asset.Id, StringComparer.Ordinal).ToList();

        Assert.NotEmpty(assets);
        Assert.Equal(Content.ToJson(assets), Content.ToJson(report.Assets));
        Assert.Equal(
            standings.Select(site => (site.Id, site.Version)).Order(),
            report.Sites.Select(site => (site.Id, site.Version)).Order()
        );
        Assert.Equal(sites.SelectMany(site => site.Unassessed).ToHashSet(), report.Unassessed.ToHashSet());
        Assert.Equal(assets.Sum(asset => asset.FailureProbability), report.ExpectedFailures, 1e-10);
        Assert.Equal(
            assets.Select(asset => asset.FailureProbability).OrderDescending().Take(20),
            report.Riskiest.Select(asset => asset.FailureProbability)
        );
        Assert.All(report.Losses, loss =>
            Assert.Equal(
                assets.Where(asset => asset.Currency == loss.Currency).Sum(asset => asset.DiscountedLoss ?? 0),
                loss.DiscountedLoss,
                1e-9
            )
        );
        Assert.Equal(report.AssetCount, report.ByTag.Sum(tag => tag.Assets));
        Assert.All(report.ByTag, tag =>
            Assert.Equal(
                assets.Where(asset => asset.Tags![tag.Tag] == tag.Value).Sum(asset => asset.FailureProbability),
                tag.ExpectedFailures,
                1e-10
            )
        );

        var chanceOfNone = sites.Aggregate(1.0, (product, site) => product * site.Counts[0]);
        Assert.Equal(1 - chanceOfNone, report.IndependentFailures.AtLeastOne, 1e-9);
    }
}
