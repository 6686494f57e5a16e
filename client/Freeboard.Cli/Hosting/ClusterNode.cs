using System.Net;
using Freeboard.Cli.Terminal;
using Freeboard.Gateway;
using Freeboard.Grains.Operations;
using Freeboard.Grains.Storage;
using Freeboard.Silo;
using Freeboard.Silo.Postgres;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Freeboard.Cli.Hosting;

/// <summary>One process of a cluster: a silo, a gateway or both, with health and metrics on its HTTP port.</summary>
internal static class ClusterNode
{
    /// <param name="joinCluster">Adds the silo, or the client of other silos.</param>
    public static async Task<WebApplication> StartAsync(
        OpenStore store,
        HttpSettings http,
        Action<WebApplicationBuilder> joinCluster,
        bool servesApi
    )
    {
        await CheckAsync(store, http);

        // The empty builder reads no settings file or environment variable that could open another port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddInMemoryCollection(TelemetryVariables());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(http.Endpoint, listen =>
                {
                    if (http.CertificateFile is { } file)
                    {
                        listen.UseHttps(Https(file));
                    }
                }));
        builder.Services.AddRouting().Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(20));
        builder.AddFreeboardTelemetry();
        joinCluster(builder);
        builder.Services.AddFreeboardGateway(http.Gateway);

        var app = builder.Build();
        app.UseFreeboardAccess();
        app.MapPrometheusScrapingEndpoint();
        if (servesApi)
        {
            app.MapFreeboardGateway();
        }

        await app.StartAsync();
        return app;
    }

    /// <summary>Prints the node's address, and returns when the node is told to stop.</summary>
    public static async Task ServeAsync(System.CommandLine.ParseResult parsed, WebApplication app, string what)
    {
        Output.Answer(parsed, new { Url = app.Urls.First() }, node => Output.Line($"{what} is at {node.Url}. Ctrl+C stops it."));
        await app.WaitForShutdownAsync();
    }

    /// <summary>Clients need the issuers' certificates too, which follow the server's own in the file.</summary>
    private static HttpsConnectionAdapterOptions Https(string file)
    {
        var https = new HttpsConnectionAdapterOptions
        {
            ServerCertificate = ClusterCertificate.Load(file),
            ServerCertificateChain = [],
        };
        https.ServerCertificateChain.ImportFromPemFile(file);
        return https;
    }

    private static IEnumerable<KeyValuePair<string, string?>> TelemetryVariables() =>
        Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name)));

    private static async Task CheckAsync(OpenStore store, HttpSettings http)
    {
        if (
            http.Gateway is { RequireAuthentication: true, OidcAuthority: null }
            && !(await new KeyStore(store.Source).ListAsync()).Exists(key => key.RevokedAt is null)
        )
        {
            var where = IPAddress.IsLoopback(http.Endpoint.Address) ? "--require-auth" : $"Listening on {http.Endpoint.Address}";
            throw new StartupException(
                $"{where} needs authentication. Make a key with `freeboard keys create`, or give --oidc-authority."
            );
        }

        if (!Ports.IsFree(http.Endpoint))
        {
            throw new StartupException(
                $"{http.Endpoint} is in use, or is not an address of this machine. Choose another port with --port."
            );
        }
    }
}
