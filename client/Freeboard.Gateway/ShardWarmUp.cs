using Microsoft.Extensions.Hosting;

namespace Freeboard.Gateway;

/// <summary>Has the shards load their sites as soon as the gateway starts, so that the first question waits less.</summary>
internal sealed class ShardWarmUp(IGrainFactory grains, IHostApplicationLifetime host) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = host.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);

        // If it fails, the first question meets the error.
        Task loading = grains.Register().Portfolios(null);
        await loading.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
