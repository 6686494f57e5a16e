using Microsoft.Extensions.Hosting;

namespace Freeboard.Grains.Portfolios;

/// <summary>Loads the register while the silo joins its cluster. If that fails, the first question meets the error.</summary>
internal sealed class RegisterPreloader(Register register) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken) =>
        await ((Task)register.CurrentAsync()).WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
