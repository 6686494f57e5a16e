namespace Freeboard.Gateway;

public sealed record GatewaySettings
{
    /// <summary>Without it, only requests that name a loopback host and come from no other site are served.</summary>
    public bool RequireAuthentication { get; init; }

    /// <summary>The OpenID Connect issuer whose bearer tokens are accepted beside API keys.</summary>
    public Uri? OidcAuthority { get; init; }

    public string OidcAudience { get; init; } = "freeboard";

    /// <summary>The requests that are served at once. As many again may wait; any more are refused.</summary>
    public int MostRequests { get; init; } = 512;
}
