using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Freeboard.Grains;

/// <summary>Sets up Marten and loads the register while the silo joins its cluster, so that no request waits for them.</summary>
internal sealed class Preloader(Register register, IServiceProvider services) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Task loading = register.CurrentAsync();
        services.GetRequiredService<GroupCommitter>();

        // If it fails, the first question meets the error.
        await loading.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
