using System.Net;
using System.Net.Sockets;

namespace Freeboard.Silo;

public static class Ports
{
    /// <summary>Whether the address is this machine's, and nothing listens on the port.</summary>
    public static bool IsFree(IPEndPoint endpoint)
    {
        try
        {
            using var listener = new TcpListener(endpoint);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>A free port below the range from which the system takes those of outgoing connections.</summary>
    public static int FindFree(IPAddress address) =>
        Enumerable
            .Range(0, 1_000)
            .Select(_ => Random.Shared.Next(20_000, 32_000))
            .FirstOrDefault(port => IsFree(new IPEndPoint(address, port)))
            is > 0
                and var free
            ? free
            : throw new Grains.Storage.StartupException($"No port can be opened on {address}. Is it an address of this machine?");
}
