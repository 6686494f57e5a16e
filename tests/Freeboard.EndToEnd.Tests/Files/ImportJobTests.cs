using System.Text;
using System.Text.Json.Nodes;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Grains.Storage;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

[Collection(SharingFilesService.Name)]
public class ImportJobTests(FilesService files)
{
    private const int Sites = 1_000;

    /// <summary>
    /// While a test holds lock 7, an import stops after it has written a part and before it has marked it as done.
    /// </summary>
    private const string Brake = """
        create function brake() returns trigger language plpgsql
            as $$ begin perform pg_advisory_xact_lock_shared(7); return new; end $$;
        create trigger brake before update on freeboard.import_parts for each row execute function brake()
        """;

    [Fact]
    public async Task A_record_longer_than_a_part_is_stored_whole_and_fitted_once()
    {
        // Four readings a day for 30 years, in two files that overlap.
        var result = await files.ImportAsync("long", [Readings("long", 0, 30_000), Readings("long", 25_000, 43_828)]);

        Assert.Equal((43_828, 5_000), ((int)result["observations"]!["added"]!, (int)result["observations"]!["unchanged"]!));
        var fits = (await files.Service.Api.GetAsync("sites/long/history?kind=model-fitted"))["items"]!.AsArray();
        Assert.Equal("Fitted 30 values", ((string)Assert.Single(fits)!["summary"]!).Split(',')[0]);
        var stored = (await files.Service.Api.GetAsync("sites/long/observations?limit=50000"))["items"]!.AsArray();
        var lines = stored.Select(row => $"long,{row!["date"]},{row["value"]}");
        Assert.Equal(Readings("long", 0, 43_828).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1), lines);
    }

    [Fact]
    public async Task Long_records_are_pooled_ahead_like_short_ones_and_follow_a_change_of_hazard()
    {
        string Sites(string hazard) =>
            $"id,hazard,unit\n{string.Concat(Enumerable.Range(0, 7).Select(site => $"mix{site},{hazard},m\n"))}";
        var years =
            from site in Enumerable.Range(1, 6)
            from year in Enumerable.Range(1980, 30)
            select $"mix{site},{year},{100 + (year * year * site % 89)}\n";
        string[] records = [Readings("mix0", 0, 22_000), $"site,year,value\n{string.Concat(years)}"];

        await files.ImportAsync("mixed", [.. records, Sites("rain")]);

        Assert.Single((await files.Service.Api.GetAsync("sites/mix0/history?kind=model-fitted"))["items"]!.AsArray());
        Assert.Equal(0, (int)(await files.Service.Api.PostAsync("portfolios/mixed/pooling"))["sites"]!);
        await files.ImportAsync("mixed", [.. records, Sites("river")]);
        Assert.Equal("log-pearson3", (string?)(await files.Service.Api.GetAsync("sites/mix0"))["model"]!["distribution"]);
    }

    [Fact]
    public async Task Long_files_that_contradict_each_other_store_nothing()
    {
        var refused = await files.TryImportAsync("clash", [Readings("clash", 0, 25_000), Readings("clash", 100, 103, offset: 1)]);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("given twice", refused.Error);
        Assert.False(await files.ExistsAsync("clash"));
    }

    [Fact]
    public async Task Reports_say_that_an_import_is_unfinished_until_it_is_resumed_after_a_kill_or_run_again_after_a_cancel()
    {
        await using var service = await EmptyStore.ServeAsync();
        await using (var database = Database.Connect(service.ConnectionString))
        {
            await database.ExecuteAsync(Brake);
        }

        string[] killed = ["import", .. WritePortfolio(service.Scratch, "killed"), "--portfolio", "killed"];
        var partial = await WhileImportingAsync(service, killed, _ => service.Process.KillAsync());
        await service.RestartAsync();
        await Eventually.HoldsAsync("the import has finished", async () =>
            (string?)(await service.Api.GetAsync("imports"))[0]!["status"] == "finished"
        );

        var id = (string)Assert.Single(partial["unfinishedImports"]!.AsArray())!;
        Assert.StartsWith($"Import {id} is unfinished", (string?)partial["warnings"]![0]);
        var whole = await SummaryAsync(service, "killed");
        Assert.Equal((Sites, Sites), ((int)whole["siteCount"]!, (int)whole["assetCount"]!));
        Assert.Empty(whole["unfinishedImports"]!.AsArray());
        var past = await SummaryAsync(service, "killed", $"&asOf={Uri.EscapeDataString((string)partial["asOf"]!)}");
        Assert.Equal([id], past["unfinishedImports"]!.AsArray().Select(each => (string?)each));
        Assert.Equal(Sites, (await service.Api.LogAsync()).Count(entry => (string?)entry["kind"] == "model-fitted"));

        async Task CancelMidwayAsync(string[] command)
        {
            var cancelling = Task.CompletedTask;
            await WhileImportingAsync(service, command, report =>
            {
                cancelling = service.Api.SendAsync(HttpMethod.Delete, $"imports/{report["unfinishedImports"]![0]}");
                return Task.Delay(1_000);
            });
            await cancelling;
        }

        // The part of a long record that was stored before the cancel is fitted, so that the risk does not ignore it.
        await CancelMidwayAsync(["import", service.Scratch.Write("cut.csv", Readings("cut", 0, 50_000)), "--portfolio", "cut"]);
        var cut = await service.Api.GetAsync("sites/cut");
        Assert.InRange((int)cut["observationCount"]!, 1, 49_999);
        Assert.Equal("fitted", (string?)cut["status"]);

        string[] cancelled = ["import", .. WritePortfolio(service.Scratch, "cancelled"), "--portfolio", "cancelled"];
        await CancelMidwayAsync(cancelled);

        Assert.Equal("cancelled", (string?)(await service.JsonAsync("imports"))[0]!["status"]);
        Assert.Contains("stopped unfinished", (string?)(await SummaryAsync(service, "cancelled"))["warnings"]![0]);
        (
            await service.RunAsync(
                "import",
                service.Scratch.Write("cancelled-assets.csv", "id,site,capacity\nweir,cancelled-0,9"),
                "--portfolio",
                "cancelled"
            )
        ).Succeeded();
        Assert.Single((await SummaryAsync(service, "cancelled"))["unfinishedImports"]!.AsArray());
        WritePortfolio(service.Scratch, "cancelled");
        (await service.RunAsync(cancelled)).Succeeded();
        Assert.Empty((await SummaryAsync(service, "cancelled"))["unfinishedImports"]!.AsArray());
        await AssertLateRefusalFailsTheImportAsync(service);
    }

    private static async Task AssertLateRefusalFailsTheImportAsync(RunningService service)
    {
        var file = service.Scratch.Write("raced.csv", Readings("raced", 0, 41_000));
        await WhileImportingAsync(service, ["import", file, "--portfolio", "raced"], _ =>
            service.Api.PostAsync("sites/raced/observations", new[] { new { Date = "2010-01-01T00:00", Value = 0.5 } })
        );
        await Eventually.HoldsAsync("the import has failed", async () =>
            (string?)(await service.Api.GetAsync("imports"))[0]!["status"] == "failed"
        );

        var id = (string)Assert.Single((await SummaryAsync(service, "raced"))["unfinishedImports"]!.AsArray())!;
        var stored = await service.Api.GetAsync("sites/raced/observations?limit=50000");
        Assert.Equal(20_000 + 1, stored["items"]!.AsArray().Count);
        (await service.RunAsync("imports", "--dismiss", id)).Succeeded();
        Assert.Empty((await SummaryAsync(service, "raced"))["unfinishedImports"]!.AsArray());
    }

    /// <summary>Holds an import after its first part, and interrupts it there.</summary>
    /// <returns>The report at that moment.</returns>
    private static async Task<JsonNode> WhileImportingAsync(
        RunningService service,
        string[] command,
        Func<JsonNode, Task> interrupt
    )
    {
        await using var database = Database.Connect(service.ConnectionString);
        await using var connection = await database.OpenConnectionAsync();
        await connection.ExecuteAsync("select pg_advisory_lock(7)");
        _ = service.RunAsync(command);
        const string Waiting = "select pid from pg_locks where locktype = 'advisory' and objid = 7 and not granted";
        await Eventually.HoldsAsync("the import is held", async () => (await connection.QueryAsync(Waiting, _ => 1)).Count > 0);

        var report = await SummaryAsync(service, command[^1]);
        Assert.InRange((int)report["siteCount"]!, 1, Sites - 1);
        await interrupt(report);
        return report;
    }

    private static Task<JsonNode> SummaryAsync(RunningService service, string portfolio, string more = "") =>
        service.Api.GetAsync($"portfolios/{portfolio}/report?summary=true&years=1{more}");

    private static string[] WritePortfolio(ScratchFolder folder, string name)
    {
        var (peaks, assets) = (new StringBuilder("site,year,value\n"), new StringBuilder("id,site,capacity\n"));
        var random = new Random(1);
        for (var site = 0; site < Sites; site++)
        {
            assets.Append($"{name}-dam-{site},{name}-{site},5000\n");
            for (var year = 1990; year < 2015; year++)
            {
                peaks.Append($"{name}-{site},{year},{(int)Math.Exp(5 + (3 * random.NextDouble()))}\n");
            }
        }

        return [folder.Write($"{name}-peaks.csv", $"{peaks}"), folder.Write($"{name}-assets.csv", $"{assets}")];
    }

    private static string Readings(string site, int first, int end, int offset = 0)
    {
        var start = new DateTime(1990, 1, 1);
        var lines =
            from step in Enumerable.Range(first, end - first)
            select $"{site},{start.AddHours(6 * step):yyyy-MM-ddTHH:mm},{(step * 7_919L % 100_003) + offset}\n";
        return "site,date,value\n" + string.Concat(lines);
    }
}
