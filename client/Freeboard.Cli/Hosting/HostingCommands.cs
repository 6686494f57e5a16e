using System.CommandLine;
using Freeboard.Silo;
using Freeboard.Silo.Membership;
using Freeboard.Silo.Postgres;
using Microsoft.AspNetCore.Builder;

namespace Freeboard.Cli.Hosting;

/// <summary>The commands that run a service.</summary>
internal static class HostingCommands
{
    private static readonly Option<string?> Address = new("--address")
    {
        Description = "Where the cluster reaches this silo; by default loopback.",
    };
    private static readonly Option<int?> SiloPort = new("--silo-port")
    {
        Description = "The port for other silos; by default a free one.",
    };
    private static readonly Option<int?> ClientPort = new("--client-port")
    {
        Description = "The port for gateways; by default a free one.",
    };
    private static readonly Option<int?> Idle = new("--idle-seconds")
    {
        Description = "A site leaves memory after this long unused; by default 600.",
    };
    private static readonly Option<int?> Silence = new("--silence-seconds")
    {
        Description = "Expel another silo after this long without an answer; by default 3 to 8. Large silos need more.",
    };

    public static Option<bool> StopWithInput { get; } =
        new("--stop-with-input") { Description = "Stop when standard input closes, as under a supervisor." };

    /// <summary>Silo and gateway in one process. It takes no other gateways, so it opens no port for them.</summary>
    public static Task<WebApplication> StartBothAsync(ParseResult parsed, OpenStore store, HttpSettings http) =>
        StartSiloAsync(store, http, SiloOf(parsed) with { ClientPort = 0 }, hasApi: true);

    public static Task<WebApplication> StartGatewayAsync(ParseResult parsed, OpenStore store, HttpSettings http) =>
        ClusterNode.StartAsync(
            store,
            http,
            host => host.AddFreeboardClient(store.Source, NodeOptions.Certificate(parsed)),
            servesApi: true
        );

    private static async Task<WebApplication> StartSiloAsync(OpenStore store, HttpSettings http, SiloSettings silo, bool hasApi)
    {
        await LoopbackCheck.RefuseUnreachableAsync(store.Source, silo.Address);
        return await ClusterNode.StartAsync(store, http, host => host.AddFreeboardSilo(store.Source, silo), hasApi);
    }

    public static Command Serve()
    {
        var command = new Command("serve", "Run the service: database, silo, API and dashboard.")
        {
            NodeOptions.Data,
            NodeOptions.Database,
            Idle,
            StopWithInput,
        };
        return Runs(command, "Freeboard", parsed => NodeOptions.Http(parsed), NodeOptions.OpenStoreAsync, StartBothAsync);
    }

    public static Command Silo()
    {
        var command = new Command("silo", "Run one silo of a cluster. Its HTTP port has health and metrics only.")
        {
            NodeOptions.Database,
            Address,
            SiloPort,
            ClientPort,
            NodeOptions.ClusterCertificateFile,
            Idle,
            Silence,
            StopWithInput,
        };
        return Runs(
            command,
            "The silo's health",
            parsed => NodeOptions.Http(parsed, defaultPort: 0),
            NodeOptions.OpenGivenStoreAsync,
            (parsed, store, http) => StartSiloAsync(store, http, SiloOf(parsed), hasApi: false)
        );
    }

    public static Command Gateway()
    {
        var command = new Command(
            "gateway",
            "Run the API and dashboard in front of a cluster's silos. It waits for the first silo."
        )
        {
            NodeOptions.Database,
            NodeOptions.ClusterCertificateFile,
            StopWithInput,
        };
        return Runs(command, "Freeboard", parsed => NodeOptions.Http(parsed), NodeOptions.OpenGivenStoreAsync, StartGatewayAsync);
    }

    private static Command Runs(
        Command command,
        string what,
        Func<ParseResult, HttpSettings> httpOf,
        Func<ParseResult, Task<OpenStore>> open,
        Func<ParseResult, OpenStore, HttpSettings, Task<WebApplication>> start
    )
    {
        command
            .WithHttp()
            .SetAction(async parsed =>
            {
                var http = httpOf(parsed);

                // Warm up only on an empty store. Otherwise the time is better spent loading the sites.
                if (NodeOptions.GivenDatabase(parsed) is null && !PrivatePostgres.ExistsIn(NodeOptions.DataFolder(parsed)))
                {
                    WarmUp.Start();
                }

                await using var store = await open(parsed);
                await using var app = await start(parsed, store, http);
                if (parsed.GetValue(StopWithInput))
                {
                    new Thread(() => StopAtEndOfInput(app)) { IsBackground = true }.Start();
                }

                await ClusterNode.ServeAsync(parsed, app, what);
            });
        return command;
    }

    private static void StopAtEndOfInput(WebApplication app)
    {
        var lifetime = app.Lifetime;
        Console.OpenStandardInput().CopyTo(Stream.Null);
        lifetime.StopApplication();
    }

    private static SiloSettings SiloOf(ParseResult parsed) =>
        new()
        {
            Address = NodeOptions.Resolve(parsed.GetValue(Address), Address.Name),
            SiloPort = NodeOptions.Within(parsed, SiloPort, 1, ushort.MaxValue),
            ClientPort = NodeOptions.PortOf(parsed, ClientPort),
            Certificate = NodeOptions.Certificate(parsed),
            AllowedSilence = NodeOptions.Within(parsed, Silence, 3, 3_600) is { } silent ? TimeSpan.FromSeconds(silent) : null,
            IdleAge = NodeOptions.Within(parsed, Idle, 1, int.MaxValue) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : new SiloSettings().IdleAge,
        };
}
