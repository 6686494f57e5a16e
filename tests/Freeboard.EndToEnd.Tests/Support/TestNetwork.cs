using System.Diagnostics;
using System.Net;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Support;

/// <summary>Hosts that are network namespaces of the test's own, joined to each other and to the test by a bridge.</summary>
internal sealed class TestNetwork(int hosts) : IAsyncDisposable
{
    private readonly string name = $"fb{Guid.NewGuid():N}"[..8];

    /// <summary>In the range that is reserved for tests of networks.</summary>
    private readonly string subnet = $"198.18.{Random.Shared.Next(256)}";

    /// <summary>Where the hosts reach the test's own processes.</summary>
    public IPAddress OwnAddress => IPAddress.Parse($"{subnet}.100");

    /// <summary>Null where this user cannot make namespaces, or <c>ip</c> or <c>nft</c> is not installed.</summary>
    public static async Task<TestNetwork?> TryCreateAsync(int hosts)
    {
        if ((await ShellAsync("command -v ip && unshare --net nft add table inet probe")).ExitCode != 0)
        {
            return null;
        }

        var network = new TestNetwork(hosts);
        try
        {
            await network.CreateAsync();
            return network;
        }
        catch
        {
            await network.DisposeAsync();
            throw;
        }
    }

    public string AddressOf(int host) => $"{subnet}.{host + 1}";

    /// <summary>Changes a program so that it runs on a host.</summary>
    public void Place(ProcessStartInfo program, int host)
    {
        foreach (var (index, word) in new[] { "netns", "exec", $"{name}-{host}", program.FileName }.Index())
        {
            program.ArgumentList.Insert(index, word);
        }

        program.FileName = "ip";
    }

    /// <summary>Drops every packet to and from a host, but for those of one port of the test's own address.</summary>
    public async Task IsolateAsync(int host, int? exceptPort) =>
        (
            await ShellAsync(
                $$"""
                ip netns exec {{name}}-{{host}} nft -f - <<END
                table inet partition {
                  chain arriving {
                    type filter hook input priority 0; iif lo accept; tcp sport {{exceptPort ?? 0}} accept; drop
                  }
                  chain leaving {
                    type filter hook output priority 0; oif lo accept; tcp dport {{exceptPort ?? 0}} accept; drop
                  }
                }
                END
                """
            )
        ).Succeeded();

    public async Task ReconnectAsync(int host) =>
        (await ShellAsync($"ip netns exec {name}-{host} nft delete table inet partition")).Succeeded();

    public async ValueTask DisposeAsync() =>
        await ShellAsync($"ip link delete {name}; for host in hub $(seq 0 {hosts - 1}); do ip netns delete {name}-$host; done");

    private static Task<ToolResult> ShellAsync(string script) => Tool.RunAsync(new ProcessStartInfo("sh", ["-c", script]));

    private async Task CreateAsync() =>
        (
            await ShellAsync(
                $"""
                set -e; hub={name}-hub
                ip netns add $hub
                ip -n $hub link add switch up type bridge
                ip link add {name} up type veth peer name own netns $hub
                ip address add {OwnAddress}/24 dev {name}
                ip -n $hub link set own master switch up
                for host in $(seq 0 {hosts - 1}); do
                  ip netns add {name}-$host
                  ip -n {name}-$host link set lo up
                  ip -n {name}-$host link add wire up type veth peer name host$host netns $hub
                  ip -n {name}-$host address add {subnet}.$((host + 1))/24 dev wire
                  ip -n $hub link set host$host master switch up
                done
                """
            )
        ).Succeeded();
}
