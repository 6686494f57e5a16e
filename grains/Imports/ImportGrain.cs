using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Imports;
using Freeboard.Contracts.Simulations;
using Freeboard.Grains.Jobs;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace Freeboard.Grains.Imports;

/// <summary>Runs an import job. Its progress is in the database, so another silo can take over at any moment.</summary>
[GrainType("import")]
[Reentrant]
internal sealed partial class ImportGrain(ImportParts parts, ILogger<ImportGrain> logger) : Grain, IImportGrain, IDisposable
{
    private const int SitesNamed = 10;

    private static readonly TimeSpan MaxWait = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource stop = new();
    private Task runningJob = Task.CompletedTask;
    private int partsDone;

    private string Id => this.GetPrimaryKeyString();

    private IImportListGrain Imports => GrainFactory.GetGrain<IImportListGrain>(0);

    public Task Stage(int number, ImportPart part) => Task.Run(() => parts.StageAsync(Id, number, part));

    public async Task Start(ImportStarted started, Origin origin)
    {
        await Imports.StartImport(started, origin);
        await Describe();
    }

    public async Task<ImportView> Describe()
    {
        var import = await Imports.FindImport(Id);
        if (import.Status == JobStatus.Running && runningJob.IsCompleted)
        {
            runningJob = RunJobAsync(import.Started, stop.Token);
        }

        return import.ToView(partsDone);
    }

    public async Task<ImportView> Wait()
    {
        await Task.WhenAny(runningJob, Task.Delay(MaxWait));
        return await Describe();
    }

    public async Task<PartOutcome[]> Outcomes() => [.. await parts.OutcomesAsync(Id)];

    public async Task<ImportView> Cancel(Origin origin)
    {
        if (await Imports.FindImport(Id) is { Status: JobStatus.Finished or JobStatus.Failed })
        {
            throw RefusedException.Conflict("import", $"Import {Id} has already ended, so nothing was stopped.");
        }

        // Stop the work first, so that nothing is stored after the import is recorded as cancelled.
        await stop.CancelAsync();
        await runningJob;
        try
        {
            await EndAsync(new ImportEnded(Id, JobStatus.Cancelled), origin);
        }
        finally
        {
            DeactivateOnIdle();
        }

        return await Describe();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) => stop.CancelAsync();

    public void Dispose() => stop.Dispose();

    /// <remarks>
    /// After a transient error this simply returns. <see cref="Jobs.JobWatcher"/> keeps calling <see cref="Describe"/>, which
    /// starts it again.
    /// </remarks>
    private async Task RunJobAsync(ImportStarted import, CancellationToken cancellation)
    {
        Telemetry.RunningJobs.Add(1);
        try
        {
            string? failure;
            try
            {
                var writer = new PartWriter(GrainFactory, import);
                failure = await Task.Run(() => WritePartsAsync(import, writer, cancellation), cancellation);
            }
            catch (Exception error) when (!JobFaults.IsTransient(error))
            {
                LogFailed(Id, error);
                failure = error.Message;
            }

            await EndAsync(
                new ImportEnded(Id, failure is null ? JobStatus.Finished : JobStatus.Failed, failure),
                new Origin(import.By!)
            );
        }
        catch (Exception error)
        {
            LogInterrupted(Id, error.Message);
            await Task.Delay(MaxWait, CancellationToken.None);
        }
        finally
        {
            Telemetry.RunningJobs.Add(-1);
        }
    }

    /// <returns>The reason why some rows were not stored, or null if all were.</returns>
    private async Task<string?> WritePartsAsync(ImportStarted import, PartWriter writer, CancellationToken cancellation)
    {
        writer.RefusedSites.UnionWith((await parts.OutcomesAsync(import.Import)).SelectMany(part => part.RefusedSites()));
        while ((partsDone = await parts.CountDoneAsync(import.Import)) < import.Parts)
        {
            if (await parts.FindAsync(import.Import, partsDone) is { } part)
            {
                await parts.FinishAsync(import.Import, partsDone, await writer.WriteAsync(part, cancellation));
            }
            else if (await parts.CountDoneAsync(import.Import) == partsDone)
            {
                return "Its remaining rows are no longer in the database, as after a restore.";
            }
        }

        var (count, named) = (writer.RefusedSites.Count, string.Join(", ", writer.RefusedSites.Take(SitesNamed)));
        var others = count > SitesNamed ? $", and {count - SitesNamed:N0} more" : "";
        return count == 0 ? null : $"These sites changed during the import, and refused some of its rows: {named}{others}.";
    }

    private async Task EndAsync(ImportEnded ending, Origin origin)
    {
        if (ending.Status != JobStatus.Finished)
        {
            await FitUnfinishedRecordsAsync(origin);
        }

        await Imports.EndImport(ending, origin);
        var running = (await Imports.UnfinishedImports()).Where(import => import.Status == JobStatus.Running);
        await parts.CleanUpAsync(Id, [.. running.Select(import => import.Id)]);
    }

    /// <summary>Fits the sites whose records the import stopped in the middle of.</summary>
    private async Task FitUnfinishedRecordsAsync(Origin origin)
    {
        var next = await parts.FindAsync(Id, await parts.CountDoneAsync(Id));
        foreach (var rows in next?.Sites.Where(rows => rows.FirstRow > 0 || !rows.IsLast) ?? [])
        {
            await PartWriter.FitStoredRowsAsync(GrainFactory, rows.Site, origin with { IdempotencyKey = null });
        }
    }

    [LoggerMessage(LogLevel.Error, "Import {Import} failed.")]
    private partial void LogFailed(string import, Exception error);

    [LoggerMessage(LogLevel.Information, "Import {Import} was interrupted: {Reason}")]
    private partial void LogInterrupted(string import, string reason);
}
