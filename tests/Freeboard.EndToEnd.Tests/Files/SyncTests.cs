using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

[Collection(SharingFilesService.Name)]
public class SyncTests(FilesService files)
{
    private static readonly int ThisYear = DateTime.UtcNow.Year;

    private AgencyReplay Agencies => files.Agencies;

    [Fact]
    public async Task New_peaks_gaps_and_revisions_are_taken_once_from_every_page()
    {
        await files.ImportAsync("peaks", ["site,water year,value\n09000001,2001,100\n09000001,2003,300"]);
        Agencies.Flows["09000001"] = Yearly(2000, 50, 100, 200, 310, 400, 500);

        var dry = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs", "--dry-run");
        Assert.Equal([100, 300], await files.ValuesAsync("09000001"));
        var first = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs");
        var second = await files.Service.JsonAsync("sync", "peaks", "--agency", "usgs");

        Assert.Equal([100, 200, 310, 400, 500], await files.ValuesAsync("09000001"));
        Assert.Equal([3, 3, 0], new[] { dry, first, second }.Select(Added));
        var history = (await files.Service.Api.GetAsync("sites/09000001/history"))["items"]!.AsArray();
        var correction = Assert.Single(history, entry => (string?)entry!["kind"] == "observation-corrected")!;
        Assert.Equal("Revised by the agency", (string?)correction["reason"]);
        Assert.All(Agencies.Requests, request => Assert.Equal("replay-key", request.Key));
    }

    [Fact]
    public async Task A_provisional_value_is_replaced_and_an_engineer_s_correction_is_kept()
    {
        await files.ImportAsync(
            "provisional",
            ["site,date,value,flags\n09000010,2020-03-01,10,A\n09000010,2020-03-02,20,A\n09000010,2020-03-03,30,P"]
        );
        await files.Service.Api.SendAsync(HttpMethod.Patch, "sites/09000010/observations/2020-03-02", new { value = 21 });
        var start = new DateTime(2020, 3, 1);
        Agencies.Flows["09000010"] = [new(start, 10), new(start.AddDays(1), 20), new(start.AddDays(2), 90)];

        var result = await SyncAsync("provisional");

        var stored = await files.ObservationsAsync("09000010");
        Assert.Equal([(10, "A"), (21, "A"), (90, "A")], stored.Select(row => ((int)row["value"]!, (string?)row["flags"])));
        Assert.Contains("keeps its corrected value for 2020-03-02", result["warnings"]!.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_flood_that_UTC_dates_a_day_later_is_not_a_second_one()
    {
        await files.ImportAsync(
            "utc",
            ["site,water year,date,value\n09000011,2001,2001-06-11,100\n09000011,2002,2002-09-30,900"]
        );
        Agencies.Flows["09000011"] = [new(new DateTime(2001, 6, 12), 100), new(new DateTime(2002, 10, 1, 3, 0, 0), 900)];

        var result = await SyncAsync("utc");

        Assert.Equal((1, 0), ((int)result["checked"]!, result["updated"]!.AsArray().Count));
    }

    [Fact]
    public async Task Of_two_series_only_the_stored_one_is_continued()
    {
        await files.ImportAsync("sensors", ["id,unit\n09000012,cfs\n09000013,cfs", "site,water year,value\n09000012,2001,100"]);
        Agencies.Flows["09000012"] = Agencies.Flows["09000013"] = [
            .. Yearly(2001, 110, 210, 310).Select(flow => flow with { Series = "other" }),
            .. Yearly(2001, 100, 200),
        ];

        var failure = Assert.Single((await SyncAsync("sensors"))["failed"]!.AsArray())!;

        Assert.Equal([100, 200], await files.ValuesAsync("09000012"));
        Assert.Empty(await files.ValuesAsync("09000013"));
        Assert.Contains("time_series_id", (string?)failure["reason"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_owner_with_only_an_inventory_discovers_the_gauges_nearby()
    {
        await files.ImportAsync("found", ["id,lat,lon,drainage_sqmi,Capacity (cfs)\nfound-dam,47,-110,80,900"]);

        // A tenth of a degree of latitude is 11 km. The third gauge is in the corner of the box, 32 km away.
        Gauge[] gauges = [new("09000020", 47.1, -110), new("09000021", 47, -110.1), new("09000022", 47.2, -110.3)];
        foreach (var gauge in gauges)
        {
            Agencies.Gauges.Add(gauge);
            Agencies.Flows[gauge.Id] = Yearly(2001, gauge == gauges[1] ? [100] : [100, 300, 200, 500]);
        }

        var near = await files.Service.JsonAsync("sync", "found", "--discover", "--min-years", "3");
        var inBox = await files.Service.JsonAsync("sync", "boxed", "--discover", "--box=-111,46,-109,48", "--min-years", "3");

        Assert.Equal(["09000020"], near["discovered"]!.AsArray().GetValues<string>());
        Assert.Equal(["09000020", "09000022"], inBox["discovered"]!.AsArray().GetValues<string>().Order());
        Assert.False(await files.ExistsAsync("09000021"));
        Assert.Equal([100, 300, 200, 500], await files.ValuesAsync("09000020"));
        var site = await files.Service.Api.GetAsync("sites/09000020");
        Assert.Equal(("CREEK 09000020", "usgs"), ((string?)site["name"], (string?)site["agency"]));
        Assert.Equal(258.999, (double)site["catchment"]!["areaKm2"]!, 1e-3);
    }

    /// <summary>The USGS documents 1,000 requests an hour with a key. The smaller allowances make the sites take turns.</summary>
    [Theory]
    [InlineData(250, 6)]
    [InlineData(5_000, 1_000)]
    [InlineData(5_000, 25)]
    public async Task Every_site_gets_its_turn_under_the_allowance_although_one_always_fails(int count, int allowance)
    {
        if (count > 1_000)
        {
            SlowTest.SkipUnlessAskedFor();
        }

        var portfolio = $"many-{allowance}";
        var sites = Enumerable.Range(0, count).Select(index => $"7{allowance:D4}{index:D4}").ToList();
        await files.ImportAsync(portfolio, [$"id,agency,unit{string.Concat(sites.Select(site => $"\n{site},usgs,cfs"))}"]);
        sites.ForEach(site => Agencies.Flows[site] = Yearly(1991, count > 1_000 ? [.. ThirtyPeaks] : [100, 200]));
        Agencies.Broken[sites[7]] = true;

        var (runs, added) = (0, 0);
        try
        {
            for (Agencies.PageSize = 50_000; added < (count - 1) * Agencies.Flows[sites[0]].Length && runs < 12; runs++)
            {
                Agencies.RequestsLeft = allowance;
                added += Added(await SyncAsync(portfolio));
                Assert.True(Agencies.RequestsLeft >= 0, "It went on asking after it was told that nothing was left.");
            }
        }
        finally
        {
            (Agencies.RequestsLeft, Agencies.PageSize) = (null, AgencyReplay.SmallPage);
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{count} sites took {runs} runs of at most {allowance} requests.");
        var checks = (await files.Service.Api.GetAsync($"portfolios/{portfolio}/sync")).AsArray();
        var failing = Assert.Single(checks, check => check!["succeededAt"] is null)!;
        Assert.Equal((count, sites[7]), (checks.Count, (string?)failing["site"]));
        Assert.Equal((count - 1) * Agencies.Flows[sites[0]].Length, added);
    }

    [Fact]
    public async Task Failures_in_a_row_are_counted_until_a_success()
    {
        await files.ImportAsync("failing", ["id,agency,unit\n09000030,usgs,cfs\n09000031,usgs,cfs"]);
        Agencies.Flows["09000030"] = Agencies.Flows["09000031"] = Yearly(2001, 100);
        async Task<IEnumerable<int>> FailuresAfterSyncAsync()
        {
            await SyncAsync("failing");
            var checks = (await files.Service.Api.GetAsync("portfolios/failing/sync")).AsArray();
            return checks.Select(check => (int)check!["failuresInARow"]!);
        }

        Agencies.Broken["09000030"] = true;
        Assert.Equal([1, 0], await FailuresAfterSyncAsync());
        Assert.Equal([2, 0], await FailuresAfterSyncAsync());
        Assert.Contains("The query failed.", (await files.Service.RunAsync("sync", "failing", "--status")).Output);
        Agencies.Broken.Clear();
        Assert.Equal([0, 0], await FailuresAfterSyncAsync());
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

    /// <summary>On a large river, each year's highest daily mean is only a little below its instantaneous peak.</summary>
    [Fact]
    public async Task A_record_that_differs_a_little_in_every_year_is_not_overwritten()
    {
        double[] dailyMeans = [100, 200, 300, 400, 500, 600];
        var rows = dailyMeans.Select((flow, index) => $"\n09000014,{2001 + index},{flow}");
        await files.ImportAsync("means", [$"site,water year,value{string.Concat(rows)}"]);
        Agencies.Flows["09000014"] = Yearly(2001, 105, 210, 315, 420, 525, 630);

        var failure = Assert.Single((await SyncAsync("means"))["failed"]!.AsArray())!;

        Assert.Contains("different quantities", (string?)failure["reason"], StringComparison.Ordinal);
        Assert.Equal(dailyMeans, await files.ValuesAsync("09000014"));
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
        Agencies.Flows[site] = [new(start, 1000), new(start.AddYears(2), 2000), new(start.AddYears(6), 3000)];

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

        var times = Agencies.Requests.Where(request => request.Sites is ["09000005"]).Select(request => request.At).ToList();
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
        Assert.Single(Agencies.Requests, request => request.Sites[0] is "09000006" or "09000007");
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
        await using var service = await EmptyStore.ServeAsync(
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

    private static IEnumerable<double> ThirtyPeaks => Enumerable.Range(0, 30).Select(year => 100.0 + (year * 37 % 53));

    private Task<JsonNode> SyncAsync(string portfolio) => files.Service.Api.PostAsync($"portfolios/{portfolio}/sync?agency=usgs");

    private static int Added(JsonNode result) => result["updated"]!.AsArray().Sum(site => (int)site!["added"]!);

    private static Flow[] Yearly(int firstYear, params double[] values) =>
        [.. values.Select((value, index) => new Flow(new DateTime(firstYear + index, 4, 2), value))];
}
