using System.Net;
using Npgsql;
using Orleans.Messaging;

namespace Freeboard.Silo.Membership;

/// <summary>Tells an Orleans client which silos it may connect to.</summary>
internal sealed class PostgresGateways(NpgsqlDataSource database) : IGatewayListProvider
{
    private readonly PostgresMembership membership = new(database);

    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(1);

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways() =>
        [
            .. from member in (await membership.ReadAll()).Members
            let silo = member.Item1
            where silo is { Status: SiloStatus.Active, ProxyPort: > 0 }
            select SiloAddress
                .New(new IPEndPoint(silo.SiloAddress.Endpoint.Address, silo.ProxyPort), silo.SiloAddress.Generation)
                .ToGatewayUri(),
        ];
}
