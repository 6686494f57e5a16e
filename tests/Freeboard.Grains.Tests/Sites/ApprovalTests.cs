using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Distributions;
using Freeboard.Grains.Tests.Support;

namespace Freeboard.Grains.Tests.Sites;

public class ApprovalTests(Databases databases)
{
    private static readonly ApprovalRequest Checked = new("Checked against the gauge's history");
    private readonly Book book = new(databases.Shared);

    [Fact]
    public async Task An_approval_outlasts_an_ordinary_year_and_lapses_with_a_great_flood()
    {
        await book.GaugeAsync("a", Book.Peaks());
        await book.GaugeAsync("b", Book.Peaks());
        await book.AssetAsync("a", "first", new Asset { Capacity = 350 });
        await book.AssetAsync("b", "second", new Asset { Capacity = 350 });

        await book.Site("a").Approve(Checked, Book.Tester);
        var approved = await book.ReportAsync();
        await book.ObserveAsync("a", 2020, 150);
        Assert.True((await book.Site("a").Describe(null)).Approval!.Holds);
        await book.ObserveAsync("a", 2021, 1500);

        Assert.Equal((1, 0.5), (approved.ApprovedAssetCount, approved.ApprovedShare));
        Assert.Matches("moved from [0-9.]+ to [0-9.]+ m3/s", (await book.Site("a").Describe(null)).Approval!.Ended);
        Assert.Equal(0, (await book.ReportAsync()).ApprovedShare);
        Assert.Equal(0.5, (await book.ReportAsync(asOf: approved.AsOf)).ApprovedShare);
    }

    [Fact]
    public async Task Another_model_or_a_withdrawal_ends_it()
    {
        await book.GaugeAsync("a", Book.Peaks());
        var site = book.Site("a");
        Func<Task>[] changes =
        [
            () => site.Specify(new() { Distribution = Distribution.Gev }, Book.Tester),
            () => site.WithdrawApproval(Book.Tester),
            () => site.Declare(Book.Gumbel, Book.Tester),
        ];
        foreach (var change in changes)
        {
            Assert.Equal(1, (await site.Approve(Checked with { Tolerance = 0.5 }, Book.Tester)).Events);
            await change();
            Assert.False((await site.Describe(null)).Approval!.Holds);
        }

        await Book.RefusedAsync("site", () => site.Approve(Checked, Book.Tester));
    }

    [Fact]
    public async Task It_needs_a_note_and_the_version_that_was_seen()
    {
        var seen = (await book.GaugeAsync("a", Book.Peaks())).Version;
        await book.ObserveAsync("a", 2020, 150);
        await Book.RefusedAsync("note", () => book.Site("a").Approve(new(" "), Book.Tester));
        await Book.RefusedAsync("version", () => book.Site("a").Approve(Checked with { Version = seen }, Book.Tester));
    }
}
