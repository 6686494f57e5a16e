using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Grains.Storage;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Operations;

public class HostingTests
{
    [Fact]
    public async Task A_second_service_on_another_host_is_refused_and_told_of_silo()
    {
        await using var first = await EmptyStore.ServeAsync();
        await using var database = Database.Connect(first.ConnectionString);
        await database.ExecuteAsync("""update freeboard.silos set entry = entry::jsonb || '{"hostName": "elsewhere"}'""");

        var second = await Tool.RunAsync("serve", "--port", "0", "--database", first.ConnectionString);

        Assert.Equal(1, second.ExitCode);
        Assert.Contains("from the host elsewhere", second.Error);
        Assert.Contains("freeboard silo", second.Error);
        await first.Api.AddGaugeAsync("g");
    }

    [Fact]
    public async Task Each_signal_goes_to_the_endpoint_that_its_own_variable_names()
    {
        var received = new System.Collections.Concurrent.ConcurrentBag<string>();
        await using var collector = await MockServer.StartAsync(context =>
        {
            received.Add($"{context.Request.Path} {context.Request.Headers["signal"]}");
            return Task.CompletedTask;
        });
        string[] signals = ["TRACES", "METRICS", "LOGS"];
        var environment = new Dictionary<string, string> { ["FREEBOARD_LOG_LEVEL"] = "Information" };
        foreach (var signal in signals)
        {
            environment[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"] = $"{collector.Urls.First()}/{signal}";
            environment[$"OTEL_EXPORTER_OTLP_{signal}_PROTOCOL"] = "http/protobuf";
            environment[$"OTEL_EXPORTER_OTLP_{signal}_HEADERS"] = $"signal={signal}";
        }

        // A service that stops sends what it still holds.
        await using (var service = await EmptyStore.ServeAsync(environment))
        {
            await service.Api.GetAsync("portfolios");
        }

        Assert.Equal(signals.Select(signal => $"/{signal} {signal}").Order(), received.Distinct().Order());
    }
}
