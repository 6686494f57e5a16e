using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

public class BackupTests
{
    private const string Report = "portfolios/default/report?from=2030";

    [Fact]
    public async Task An_exported_log_restores_to_the_same_answers_whole_or_not_at_all()
    {
        await using var original = await EmptyStore.ServeAsync();
        await using var copy = await EmptyStore.ServeAsync();
        await original.Api.AddGaugeAsync("g");
        var earlier = await original.Api.GetAsync(Report);
        await original.Api.ObserveAsync("g", 2020, 900);
        var file = original.Scratch.PathOf("log.jsonl");
        (await original.RunAsync("log", "export", file)).Succeeded();

        var lines = await File.ReadAllLinesAsync(file);
        string[][] damaged = [lines[..^1], [.. lines[..^1], lines[^1][..40]], [.. lines[..3], .. lines[4..]], lines[1..], []];
        foreach (var text in damaged)
        {
            Assert.Equal(
                2,
                (await copy.RunAsync("log", "restore", copy.Scratch.Write("damaged.jsonl", string.Join('\n', text)))).ExitCode
            );
        }

        (await copy.RunAsync("log", "restore", file)).Succeeded();

        Assert.Equal((await original.Api.GetAsync(Report)).ToJsonString(), (await copy.Api.GetAsync(Report)).ToJsonString());
        Assert.Equal(earlier.ToJsonString(), (await copy.Api.GetAsync($"{Report}&asOf={earlier["asOf"]}")).ToJsonString());
        Assert.Equal(await original.Api.Http.GetStringAsync("log"), await copy.Api.Http.GetStringAsync("log"));
        Assert.Equal(200, (await copy.Api.ObserveAsync("g", 2021, 300)).Status);
        Assert.Equal(2, (await copy.RunAsync("log", "restore", file)).ExitCode);
        (await copy.RunAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task An_export_that_breaks_off_leaves_the_last_good_file_and_no_other()
    {
        using var scratch = new ScratchFolder();
        var file = scratch.Write("log.jsonl", "the last good export");
        var toolBeganWriting = false;
        await using var server = await MockServer.StartAsync(async context =>
        {
            await context.Response.Body.WriteAsync("the start of a log"u8.ToArray());
            await Eventually.HoldsAsync("the tool is writing", () => Directory.GetFiles(scratch.Root).Length == 2);
            toolBeganWriting = true;
            context.Abort();
        });

        var export = await Tool.RunAsync("log", "export", file, "--server", server.Urls.First());

        Assert.True(toolBeganWriting, export.Error);
        Assert.Equal(1, export.ExitCode);
        Assert.DoesNotContain("   at ", export.Error);
        Assert.Equal([file], Directory.GetFiles(scratch.Root));
        Assert.Equal("the last good export", await File.ReadAllTextAsync(file));
    }

    [Fact]
    public async Task A_backup_of_a_running_service_restores_events_jobs_and_keys_whole_or_not_at_all()
    {
        await using var original = await EmptyStore.ServeAsync();
        await original.Api.AddGaugeAsync("g");
        var job = await original.Api.PostAsync("portfolios/default/simulations", new { Years = 1 });
        await original.Api.AwaitJobAsync(job);
        var key = await original.CreateKeyAsync("audit", "reader");
        var (file, folder) = (original.Scratch.PathOf("backup.gz"), original.Scratch.PathOf("restored"));
        Assert.Equal(2, (await Tool.RunAsync("backup", file, "--data", folder)).ExitCode);

        var written = await Tool.JsonAsync("backup", file, "--data", original.DataFolder);

        var cutShort = original.Scratch.PathOf("cut.gz");
        await File.WriteAllBytesAsync(cutShort, (await File.ReadAllBytesAsync(file))[..^200]);
        Assert.Equal(2, (await Tool.RunAsync("restore", cutShort, "--data", folder)).ExitCode);
        Assert.Equal(written.ToJsonString(), (await Tool.JsonAsync("restore", file, "--data", folder)).ToJsonString());
        await using var copy = await ToolProcess.StartAsync("serve", "--port", "0", "--require-auth", "--data", folder);
        using var api = new Api(copy.Url, key);
        Assert.Equal((await original.Api.GetAsync(Report)).ToJsonString(), (await api.GetAsync(Report)).ToJsonString());
        Assert.Equal((string?)job["id"], (string?)Assert.Single((await api.GetAsync("jobs")).AsArray())!["id"]);
        Assert.Equal(2, (await Tool.RunAsync("restore", file, "--data", folder)).ExitCode);
    }
}
