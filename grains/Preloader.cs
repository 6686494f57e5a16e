using Freeboard.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Freeboard.Grains;

/// <summary>Sets up Marten while the silo joins its cluster, so that no request waits for it.</summary>
internal sealed class Preloader(IServiceProvider services) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Run(services.GetRequiredService<GroupCommitter>, stoppingToken);
}
