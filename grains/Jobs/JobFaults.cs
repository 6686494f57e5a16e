using Freeboard.Contracts;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Jobs;

internal static class JobFaults
{
    /// <summary>Whether a job should be resumed later after this error. Any other error fails the job.</summary>
    public static bool IsTransient(Exception error) =>
        error is ObjectDisposedException || TransientErrors.IsTransientOrCancelled(error) || DatabaseFaults.IsOutage(error);
}
