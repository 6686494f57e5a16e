using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace Freeboard.Testing;

/// <summary>Puts the socket of a private PostgreSQL on a TCP port, as if the database were on another host.</summary>
public sealed class DatabaseProxy : IDisposable
{
    private readonly TcpListener listener;
    private readonly UnixDomainSocketEndPoint database;
    private readonly TimeSpan delay;
    private readonly CancellationTokenSource stop = new();

    /// <param name="socketFolder">The <c>Host</c> of the private database's connection string.</param>
    /// <param name="delay">Added to every round trip.</param>
    public DatabaseProxy(string socketFolder, IPAddress address, TimeSpan delay = default)
    {
        (database, this.delay) = (new UnixDomainSocketEndPoint(Path.Combine(socketFolder, ".s.PGSQL.5432")), delay);
        listener = new TcpListener(address, 0);
        listener.Start();
        _ = AcceptAsync(stop.Token);
    }

    public string ConnectionString =>
        listener.LocalEndpoint is IPEndPoint at ? $"Host={at.Address};Port={at.Port};Username=freeboard;Database=postgres" : "";

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    /// <summary>Each piece is held from the moment that it arrived, so the delay does not limit the bandwidth.</summary>
    private static async Task ForwardAsync(Socket from, Socket to, TimeSpan delay, CancellationToken stop)
    {
        var pieces = Channel.CreateUnbounded<(long Arrived, byte[] Bytes)>();
        async Task ReceiveAsync()
        {
            try
            {
                var buffer = new byte[1 << 16];
                while (await from.ReceiveAsync(buffer, stop) is > 0 and var count)
                {
                    pieces.Writer.TryWrite((Stopwatch.GetTimestamp(), buffer[..count]));
                }
            }
            finally
            {
                pieces.Writer.Complete();
            }
        }

        _ = ReceiveAsync();
        await using var destination = new NetworkStream(to);
        await foreach (var (arrived, bytes) in pieces.Reader.ReadAllAsync(stop))
        {
            if (delay - Stopwatch.GetElapsedTime(arrived) is { Ticks: > 0 } rest)
            {
                // A timer would be several milliseconds late.
                await Task.Run(() => Thread.Sleep((int)Math.Ceiling(rest.TotalMilliseconds)), stop);
            }

            await destination.WriteAsync(bytes, stop);
        }
    }

    private async Task AcceptAsync(CancellationToken stopping)
    {
        while (true)
        {
            _ = ConnectAsync(await listener.AcceptSocketAsync(stopping), stopping);
        }
    }

    /// <summary>When either side closes or fails, both are closed.</summary>
    private async Task ConnectAsync(Socket client, CancellationToken stopping)
    {
        using (client)
        {
            client.NoDelay = true;
            using var server = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            await server.ConnectAsync(database, stopping);
            await Task.WhenAny(ForwardAsync(client, server, default, stopping), ForwardAsync(server, client, delay, stopping));
        }
    }
}
