using System.Text.Json.Nodes;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

[Collection(SharingFilesService.Name)]
public class SyncTests(FilesService files)
{
    private static readonly int ThisYear = DateTime.UtcNow.Year;

    private AgencyReplay Agencies => files.Agencies;

    [Fact]
    public async Task Peaks_after_the_record_are_added_once_from_every_page()
    {
        await files.ImportAsync("peaks", ["site,water year,value\n09000001,2001,100\n09000001,2003,300"]);
        Agencies.Flows["09000001"] = Yearly(2001, 100, 200, 310, 400, 500);

        var dry = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs", "--dry-run");
        Assert.Equal([100, 300], await files.ValuesAsync("09000001"));
        var first = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs");
        var second = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs");

        Assert.Equal([100, 300, 400, 500], await files.ValuesAsync("09000001"));
        Assert.Equal([2, 2, 0], new[] { dry, first, second }.Select(Added));
        Assert.Contains("310", (string?)first["warnings"]![0], StringComparison.Ordinal);
        Assert.All(Agencies.Requests, request => Assert.Equal("replay-key", request.Key));
    }

    [Fact]
    public async Task A_record_that_is_plainly_of_something_else_is_not_continued()
    {
        await files.ImportAsync("other", ["site,water year,value\n09000009,2001,100"]);
        Agencies.Flows["09000009"] = Yearly(2001, 3500, 4000);

        var result = await files.Service.RunAsync("sync", "other", "--agency", "usgs");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("different quantities", result.Output, StringComparison.Ordinal);
        Assert.Equal([100], await files.ValuesAsync("09000009"));
    }

    [Fact]
    public async Task A_stored_peak_that_lost_its_date_is_not_added_again()
    {
        await files.ImportAsync("undated", ["site,water year,value\n09000002,2001,100\n09000002,,0"]);
        Agencies.Flows["09000002"] = Yearly(2001, 100, 0, 0);

        await files.Service.JsonAsync("sync", "undated", "--agency", "usgs");

        Assert.Equal([0, 0, 100], (await files.ValuesAsync("09000002")).Order());
    }

    [Theory]
    [InlineData("daily", "09000003")]
    [InlineData("hourly", "09000004")]
    public async Task A_time_series_is_continued_in_its_own_unit_within_the_range_limit(string kind, string site)
    {
        var start = new DateTime(ThisYear - 7, 3, 1);
        await files.ImportAsync(kind, [$"site,date,flow (m3/s)\n{site},{start:s},28.316846592"], "--series", kind);
        Agencies.Flows[site] = [(start, 1000), (start.AddYears(2), 2000), (start.AddYears(6), 3000)];

        var result = await files.Service.JsonAsync("sync", kind, "--agency", "usgs");

        Assert.Equal([28.317, 56.634, 84.951], (await files.ValuesAsync(site)).Select(value => Math.Round(value, 3)));
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Fact]
    public async Task A_busy_agency_is_given_the_time_that_it_asks_for()
    {
        await files.ImportAsync("busy", ["id,agency,unit\n09000005,usgs,cfs"]);
        Agencies.Flows["09000005"] = Yearly(2001, 100);
        Agencies.Throttles["09000005"] = new([1]);

        Assert.Equal(1, Added(await files.Service.JsonAsync("sync", "busy")));

        var times = Agencies.Requests.Where(request => request.Site == "09000005").Select(request => request.At).ToList();
        Assert.True(times[1] - times[0] >= TimeSpan.FromSeconds(0.95), $"It was asked again after {times[1] - times[0]}.");
    }

    [Fact]
    public async Task A_spent_allowance_ends_the_run_with_the_agency_s_words()
    {
        await files.ImportAsync("spent", ["id,agency,unit\n09000006,usgs,cfs\n09000007,usgs,cfs"]);
        Agencies.Throttles["09000006"] = Agencies.Throttles["09000007"] = new([3600, 3600]);

        var result = await files.Service.RunAsync("sync", "spent");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Too many requests. It asks to wait 60 minutes.", result.Output, StringComparison.Ordinal);
        Assert.Single(Agencies.Requests, request => request.Site is "09000006" or "09000007");
    }

    [Theory]
    [InlineData("monthly", "8000001")]
    [InlineData("hourly", "8000002")]
    public async Task Tides_are_continued_on_the_datum_that_the_record_proves(string kind, string station)
    {
        var start = new DateTime(ThisYear - 4, 5, 1);
        await files.ImportAsync(station, [$"site,date,level (m)\n{station},{start:s},1.2"], "--series", kind);
        Agencies.Levels[station] = [(start, 2.0), (start.AddMonths(1), 2.25), (start.AddYears(3), 2.5)];

        await files.Service.JsonAsync("sync", station, "--agency", "noaa-coops");

        Assert.Equal([1.2, 1.45, 1.7], await files.ValuesAsync(station));
    }

    [Fact]
    public async Task A_record_on_no_known_datum_is_left_alone_and_does_not_stop_the_others()
    {
        await files.ImportAsync(
            "datums",
            ["site,date,level (m)\n8000003,2020-05-01,1.5\n8000004,2020-05-01,2"],
            "--series",
            "monthly"
        );
        Agencies.Levels["8000003"] = Agencies.Levels["8000004"] = [
            (new DateTime(2020, 5, 1), 2.0),
            (new DateTime(2020, 6, 1), 2.25),
        ];

        var result = await files.Service.RunAsync("sync", "datums", "--agency", "noaa-coops");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("8000003.*any datum", result.Output);
        Assert.Equal([1.5], await files.ValuesAsync("8000003"));
        Assert.Equal([2, 2.25], await files.ValuesAsync("8000004"));
    }

    [Fact]
    public async Task The_service_synchronises_on_its_schedule()
    {
        Agencies.Flows["09000008"] = Yearly(2001, 100, 200);
        await using var service = await RunningService.StartAsync(
            new Dictionary<string, string>(files.Environment) { ["FREEBOARD_SYNC_HOURS"] = "0.0002" }
        );
        await service.Api.PutAsync("sites/09000008", new { agency = "usgs", unit = "cfs" });

        var stored = 0;
        for (var deadline = DateTime.UtcNow.AddMinutes(1); stored == 0 && DateTime.UtcNow < deadline; await Task.Delay(200))
        {
            stored = (int)(await service.Api.GetAsync("sites/09000008"))["observationCount"]!;
        }

        Assert.Equal(2, stored);
    }

    private static int Added(JsonNode result) => result["updated"]!.AsArray().Sum(site => (int)site!["added"]!);

    private static (DateTime, double)[] Yearly(int firstYear, params double[] values) =>
        [.. values.Select((value, index) => (new DateTime(firstYear + index, 4, 2), value))];
}
