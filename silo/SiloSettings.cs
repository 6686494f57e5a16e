using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace Freeboard.Silo;

public sealed record SiloSettings
{
    /// <summary>Where other silos and gateways reach this one. Any but loopback needs a <see cref="Certificate"/>.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>For other silos; by default a free one.</summary>
    public int? SiloPort { get; init; }

    /// <summary>For gateways; by default a free one, and none if 0.</summary>
    public int? ClientPort { get; init; }

    public X509Certificate2? Certificate { get; init; }

    /// <summary>A site that has not been used for this long leaves memory.</summary>
    public TimeSpan IdleAge { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>How long another silo must be silent before this one votes to expel it. Null is 3 to 7.5 seconds.</summary>
    public TimeSpan? AllowedSilence { get; init; }
}
