using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Sites;

public class AssetMoveTests(Databases databases)
{
    private readonly Book book = new(databases.Shared);

    private string Dam => book.Id("dam");

    private string OwnSite => Asset.OwnSiteOf(Dam);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_move_keeps_the_fields_that_the_file_lacks_even_if_it_was_interrupted(bool wasInterrupted)
    {
        await AddDamAtItsOwnSiteAsync();
        if (wasInterrupted)
        {
            // This is the first of a move's two commits.
            await book.Cluster.Grains.GetGrain<ISiteImportGrain>(OwnSite).ReleaseAsset(Dam, book.Id("gauge"), Book.Tester);
        }

        var moved = await ImportAtGaugeAsync();

        Assert.Equal(("New name", 5_000), (moved.Name, moved.Value));
        Assert.Equal(12.192, moved.Capacity!.Value, 1e-9);
        Assert.Empty((await book.Cluster.Site(OwnSite).Describe(null)).Assets);
    }

    [Fact]
    public async Task An_asset_that_was_simply_retired_lends_nothing_to_a_new_one_with_its_id()
    {
        await AddDamAtItsOwnSiteAsync();
        await book.Cluster.Site(OwnSite).RetireAsset(Dam, Book.Tester);

        var added = await ImportAtGaugeAsync(capacity: 20);

        Assert.Equal((20, null), (added.Capacity, added.Value));
    }

    private async Task AddDamAtItsOwnSiteAsync()
    {
        await book.DeclareAsync("gauge");
        var site = new SiteImport { Details = new() { Unit = "ft" }, Portfolio = book.Portfolio };
        await book.Cluster.Site(OwnSite).Import(site, Book.Tester);
        var dam = new Asset { Id = Dam, Capacity = 40, Value = 5_000 };
        var assets = new AssetImport { Assets = [dam], Portfolio = book.Portfolio };
        Assert.Empty((await book.Cluster.Site(OwnSite).PutAssets(assets, Book.Tester)).Problems);
    }

    private async Task<Asset> ImportAtGaugeAsync(double? capacity = null)
    {
        string[] columns = capacity is null ? [nameof(Asset.Name)] : [nameof(Asset.Name), nameof(Asset.Capacity)];
        var command = new AssetImport
        {
            Assets = [new Asset { Id = Dam, Name = "New name", Capacity = capacity }],
            Fields = [new AssetFields(columns, [])],
            Portfolio = book.Portfolio,
            Revise = true,
        };
        Assert.Empty((await book.Site("gauge").PutAssets(command, Book.Tester)).Problems);
        return Assert.Single((await book.Site("gauge").Describe(null)).Assets).Asset;
    }
}
