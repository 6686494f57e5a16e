using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Freeboard.Gateway.Dashboard;

/// <summary>Serves the dashboard from this assembly. Its files hold no data, so they need no key.</summary>
internal static class DashboardEndpoints
{
    private const string Prefix = "dashboard/";

    /// <summary>The tile server is reached only when a user turns the street map on.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
        + "img-src 'self' data: https://tile.openstreetmap.org; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        var assembly = typeof(DashboardEndpoints).Assembly;
        var types = new FileExtensionContentTypeProvider().Mappings;
        foreach (
            var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        )
        {
            var name = resource[Prefix.Length..];
            var file = new Lazy<(byte[] Bytes, EntityTagHeaderValue Tag)>(() =>
                Read(assembly.GetManifestResourceStream(resource)!)
            );
            routes
                .MapGet(name == "index.html" ? "/" : $"/{name}", (HttpResponse response) =>
                {
                    response.Headers.ContentSecurityPolicy = Policy;
                    response.Headers.XContentTypeOptions = "nosniff";
                    response.Headers.CacheControl = "no-cache";
                    var type = $"{types[Path.GetExtension(name)]}; charset=utf-8";
                    return Results.Bytes(file.Value.Bytes, type, entityTag: file.Value.Tag);
                })
                .AllowAnonymous()
                .ExcludeFromDescription();
        }
    }

    private static (byte[] Bytes, EntityTagHeaderValue Tag) Read(Stream resource)
    {
        using (resource)
        {
            var bytes = new byte[resource.Length];
            resource.ReadExactly(bytes);
            return (bytes, new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(bytes))}\""));
        }
    }
}
