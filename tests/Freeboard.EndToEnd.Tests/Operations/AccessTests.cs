using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Freeboard.EndToEnd.Tests.Support;
using Freeboard.Testing;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Freeboard.EndToEnd.Tests.Operations;

public partial class AccessTests
{
    private static readonly string[] PostsThatStoreNothing =
    [
        "/api/v1/portfolios/x/plan",
        "/api/v1/portfolios/x/plan/options",
        "/api/v1/portfolios/x/plan/export",
        "/api/v1/portfolios/x/board-report",
    ];

    [Fact]
    public async Task Every_route_needs_a_key_and_a_reader_cannot_write()
    {
        await using var service = await EmptyStore.StoppedServiceAsync();
        var exposed = await Tool.RunAsync("serve", "--data", service.DataFolder, "--listen", "0.0.0.0", "--port", "0");
        Assert.Equal(1, exposed.ExitCode);
        Assert.Contains("needs authentication", exposed.Error);

        var writerKey = await service.CreateKeyAsync("hydrology", "writer");
        await service.RestartAsync("--require-auth");
        var readerKey = await service.CreateKeyAsync("audit", "reader");
        using Api writer = new(service.Url, writerKey),
            reader = new(service.Url, readerKey),
            forger = new(service.Url, "fbk_guess");
        await writer.AddGaugeAsync("x", portfolio: "x");
        var log = await writer.LogAsync();

        var routes = (await service.Api.GetAsync("/openapi/v1.json"))["paths"]!
            .AsObject()
            .SelectMany(
                path => path.Value!.AsObject(),
                (path, operation) => (Method: HttpMethod.Parse(operation.Key), Path: Placeholder().Replace(path.Key, "x"))
            )
            .ToList();
        Assert.InRange(routes.Count, 40, 200);
        foreach (var (method, path) in routes.Append((HttpMethod.Get, "/metrics")))
        {
            Assert.Equal(
                (path, 401, 401),
                (path, await StatusAsync(service.Api, method, path), await StatusAsync(forger, method, path))
            );
            var onlyReads = method == HttpMethod.Get || PostsThatStoreNothing.Contains(path);
            Assert.Equal((path, onlyReads), (path, await StatusAsync(reader, method, path) is not (401 or 403 or >= 500)));
        }

        Assert.Equal(log.Count, (await reader.LogAsync()).Count);
        Assert.All(log, entry => Assert.Equal("hydrology", (string?)entry["data"]!["by"]));

        await AssertSignsInAsync(service, readerKey);
        (await Tool.RunAsync("keys", "revoke", "audit", "--data", service.DataFolder)).Succeeded();
        Assert.Equal(401, await StatusAsync(reader, HttpMethod.Get, "me"));

        await using var database = Grains.Storage.Database.Connect(service.ConnectionString);
        var rows = await Grains.Storage.Sql.QueryAsync(database, "select api_keys::text from freeboard.api_keys", row =>
            row.GetString(0)
        );
        Assert.Equal(2, rows.Count);
        Assert.DoesNotContain(writerKey[4..], string.Concat(rows));
    }

    [Fact]
    public async Task Over_HTTPS_a_token_needs_the_right_signature_audience_life_and_role()
    {
        using RSA signer = RSA.Create(),
            stranger = RSA.Create();
        var publicKey = JsonWebKeyConverter.ConvertFromRSASecurityKey(new RsaSecurityKey(signer.ExportParameters(false)));
        await using var issuer = await MockServer.StartAsync(context =>
            context.Response.WriteAsJsonAsync<object>(
                context.Request.Path == "/keys"
                    ? new
                    {
                        keys = new[]
                        {
                            new
                            {
                                kty = "RSA",
                                n = publicKey.N,
                                e = publicKey.E,
                            },
                        },
                    }
                    : new { issuer = $"http://{context.Request.Host}", jwks_uri = $"http://{context.Request.Host}/keys" }
            )
        );
        using var scratch = new ScratchFolder();
        var pem = scratch.Write("https.pem", Silo.ClusterCertificate.Create());
        await using var service = await EmptyStore.ServeAsync(
            "--oidc-authority",
            issuer.Urls.First(),
            "--https-certificate",
            pem
        );
        using var served = X509Certificate2.CreateFromPemFile(pem);
        using var http = new HttpClient(
            new HttpClientHandler
            {
                UseProxy = false,
                ServerCertificateCustomValidationCallback = (_, seen, _, _) => served.Equals(seen),
            }
        );

        async Task<string?> RoleAsync(
            string role,
            RSA? key = null,
            string audience = "freeboard",
            int hoursLeft = 1,
            string[]? portfolios = null
        )
        {
            var claims = new Dictionary<string, object> { ["sub"] = "engineer", ["roles"] = new[] { role } };
            if (portfolios is not null)
            {
                claims["freeboard_portfolios"] = portfolios;
            }

            http.DefaultRequestHeaders.Authorization = new(
                "Bearer",
                new JsonWebTokenHandler().CreateToken(
                    new SecurityTokenDescriptor
                    {
                        Issuer = issuer.Urls.First(),
                        Audience = audience,
                        NotBefore = DateTime.UtcNow.AddHours(-9),
                        Expires = DateTime.UtcNow.AddHours(hoursLeft),
                        Claims = claims,
                        SigningCredentials = new(new RsaSecurityKey(key ?? signer), SecurityAlgorithms.RsaSha256),
                    }
                )
            );
            using var response = await http.GetAsync($"{service.Url}/api/v1/me");
            return response.StatusCode == HttpStatusCode.Unauthorized
                ? null
                : (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["role"]!;
        }

        Assert.StartsWith("https://", service.Url);
        Assert.Equal("writer", await RoleAsync("freeboard.writer"));
        Assert.Equal("reader", await RoleAsync("freeboard.reader"));
        Assert.Equal("reader", await RoleAsync("freeboard.reader", portfolios: ["north", "south"]));
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync($"{service.Url}/api/v1/portfolios/east")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync($"{service.Url}/api/v1/portfolios/south")).StatusCode);
        Assert.Null(await RoleAsync("freeboard.reader", portfolios: []));
        Assert.Null(await RoleAsync("accountant"));
        Assert.Null(await RoleAsync("freeboard.writer", key: stranger));
        Assert.Null(await RoleAsync("freeboard.writer", audience: "payroll"));
        Assert.Null(await RoleAsync("freeboard.writer", hoursLeft: -1));
    }

    private static async Task AssertSignsInAsync(RunningService service, string key)
    {
        Task<ToolResult> RunAsync(string script) =>
            Tool.RunAsync(
                new System.Diagnostics.ProcessStartInfo("sh", ["-c", script, "sh", Tool.StartInfo([]).ArgumentList[0], key])
                {
                    Environment =
                    {
                        ["FREEBOARD_SERVER"] = service.Url,
                        ["XDG_CONFIG_HOME"] = service.Scratch.Root,
                        ["HOME"] = service.Scratch.Root,
                    },
                }
            );

        Assert.Contains("freeboard login", (await RunAsync("dotnet \"$1\" sites")).Error);
        Assert.Contains(
            "as audit",
            (await RunAsync("echo \"$2\" | dotnet \"$1\" login && dotnet \"$1\" sites")).Succeeded().Output
        );
    }

    private static async Task<int> StatusAsync(Api api, HttpMethod method, string path)
    {
        var type = path.EndsWith("/plan/options", StringComparison.Ordinal) ? "application/octet-stream" : "application/json";
        using var request = new HttpRequestMessage(method, path)
        {
            Content = method == HttpMethod.Get ? null : new StringContent("{}", null, type),
        };
        using var response = await api.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return (int)response.StatusCode;
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}
