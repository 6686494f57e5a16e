using Freeboard.Contracts.Operations;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.DependencyInjection;

namespace Freeboard.Gateway.Access;

/// <summary>
/// Bearer tokens of an OpenID Connect issuer. The <c>roles</c> claim grants access; a valid token alone does not.
/// </summary>
internal static class Oidc
{
    private const string ReaderRole = "freeboard.reader";
    private const string WriterRole = "freeboard.writer";

    public static void AddOidc(this IServiceCollection services, GatewaySettings settings)
    {
        if (settings.OidcAuthority is { } authority)
        {
            services
                .AddAuthentication()
                .AddJwtBearer(bearer =>
                {
                    bearer.Authority = authority.OriginalString;
                    bearer.Audience = settings.OidcAudience;
                    bearer.RequireHttpsMetadata = !authority.IsLoopback;
                    bearer.MapInboundClaims = false;
                });
        }
    }

    public static async Task<Caller?> IdentifyAsync(HttpContext context)
    {
        var user = (await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme)).Principal;
        var name = (user?.FindFirst("preferred_username") ?? user?.FindFirst("sub"))?.Value;
        return name is null ? null
            : user!.HasClaim("roles", WriterRole) ? new Caller(name, Role.Writer, Authenticated: true)
            : user.HasClaim("roles", ReaderRole) ? new Caller(name, Role.Reader, Authenticated: true)
            : null;
    }
}
