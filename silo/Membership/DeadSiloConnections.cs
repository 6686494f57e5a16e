using Freeboard.Grains.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Freeboard.Silo.Membership;

/// <summary>
/// Ends the open commits of silos that the cluster has declared dead. One that froze in mid-commit would otherwise hold its
/// locks for ever. The commit of a live silo is never ended, however long it takes.
/// </summary>
internal sealed partial class DeadSiloConnections(
    NpgsqlDataSource database,
    IClusterMembershipService membership,
    ILocalSiloDetails self,
    ILogger<DeadSiloConnections> logger
) : BackgroundService
{
    private const string Terminate = """
        select application_name, pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and application_name = any($1)
        """;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(500));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var dead = membership
                .CurrentSnapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Dead)
                .Where(silo => !silo.SiloAddress.Equals(self.SiloAddress))
                .Select(silo => LogLock.HolderPrefix + silo.SiloAddress.ToParsableString())
                .ToArray();
            try
            {
                if (dead.Length > 0)
                {
                    (await database.QueryAsync(Terminate, row => row.GetString(0), [dead])).ForEach(LogEnded);
                }
            }
            catch (NpgsqlException error)
            {
                LogNotChecked(error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The unfinished commit of '{Connection}' was ended, because that silo is dead.")]
    private partial void LogEnded(string connection);

    [LoggerMessage(LogLevel.Debug, "The connections of dead silos could not be checked: {Reason}")]
    private partial void LogNotChecked(string reason);
}
