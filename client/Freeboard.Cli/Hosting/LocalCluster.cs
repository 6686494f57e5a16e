using System.CommandLine;
using System.Diagnostics;
using Freeboard.Cli.Terminal;

namespace Freeboard.Cli.Hosting;

/// <summary>A database, several silo processes and a gateway on this machine. A silo that ends is started again.</summary>
internal static class LocalCluster
{
    private const int DefaultSilos = 3;

    private static readonly Option<int?> Silos = new("--silos")
    {
        Description = $"How many silos to run; by default {DefaultSilos}.",
    };

    public static Command Create()
    {
        var command = new Command("cluster", "Run a local cluster: database, three silos and a gateway.")
        {
            NodeOptions.Data,
            NodeOptions.Database,
            Silos,
        };
        command
            .WithHttp()
            .SetAction(async parsed =>
            {
                var http = NodeOptions.Http(parsed);
                var count = NodeOptions.Within(parsed, Silos, 1, 32) ?? DefaultSilos;
                await using var store = await NodeOptions.OpenStoreAsync(parsed);
                using var stop = new CancellationTokenSource();
                var joined = Enumerable.Range(0, count).Select(_ => new TaskCompletionSource()).ToList();
                var silos = joined.ConvertAll(signal => SuperviseAsync(store.ConnectionString, signal, stop.Token));
                try
                {
                    await Task.WhenAll(joined.Select(signal => signal.Task));
                    await using var gateway = await HostingCommands.StartGatewayAsync(parsed, store, http);
                    await ClusterNode.ServeAsync(parsed, gateway, $"Freeboard, on {count} silos,");
                }
                finally
                {
                    await stop.CancelAsync();
                    await Task.WhenAll(silos);
                }
            });
        return command;
    }

    private static async Task SuperviseAsync(string database, TaskCompletionSource joined, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            using var silo = Process.Start(SiloProgram(database))!;
            using (stop.Register(silo.StandardInput.Close))
            {
                if (await silo.StandardOutput.ReadLineAsync(CancellationToken.None) is null)
                {
                    joined.TrySetException(new CommandFailedException("A silo did not start."));
                }
                else
                {
                    Output.Message($"A silo has joined, as process {silo.Id}.");
                    joined.TrySetResult();
                }

                await silo.WaitForExitAsync(CancellationToken.None);
            }

            await Task.Delay(TimeSpan.FromSeconds(1), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static ProcessStartInfo SiloProgram(string database)
    {
        var self = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(self) == "dotnet" ? [typeof(LocalCluster).Assembly.Location] : [];
        return new ProcessStartInfo(self, [.. program, "silo", HostingCommands.StopWithInput.Name])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,

            // Pass the connection string in the environment, where the process list does not show it.
            Environment = { [NodeOptions.DatabaseVariable] = database },
        };
    }
}
