using Freeboard.Contracts;
using Freeboard.Contracts.Operations;
using Freeboard.Grains.Jobs;
using Freeboard.Grains.Storage;
using Orleans.Concurrency;

namespace Freeboard.Grains.Operations;

[GrainType("store")]
[StatelessWorker(1)]
[Reentrant]
public sealed class StoreGrain(EventLog log, LogRestorer restorer, Verifier verifier, JobParts jobs, KeyStore keys)
    : Grain,
        IStoreGrain
{
    public async Task<LogHeader> Header()
    {
        var position = (await log.SettledHeadAsync()).Position;
        var events = await log.CountAsync(position);
        return new LogHeader(LogHeader.FormatName, LogHeader.CurrentVersion, position, events);
    }

    public Task<LogEntry[]> ReadLog(long after, long upTo, int limit) => log.ExportAsync(after, upTo, limit);

    public Task Stage(Guid upload, LogEntry[] entries) => Task.Run(() => restorer.StageAsync(upload, entries));

    public Task<long> Restore(Guid upload, LogHeader header) => restorer.RestoreAsync(upload, header, keys: [], alerts: []);

    public async Task<Verification> Verify(string? after, bool rebuild)
    {
        var verification = await Task.Run(() => verifier.VerifyAsync(after, rebuild));
        if (verification.Rebuilt > 0)
        {
            // Active site grains may have loaded a bad snapshot. Deactivate them, so that they load the repaired one.
            await GrainFactory.GetGrain<IManagementGrain>(0).ForceActivationCollection(TimeSpan.Zero);
        }

        return verification;
    }

    public async Task<string[]> Jobs(string? portfolio, int limit)
    {
        RequireField.Within(limit, 1, PageRequest.DefaultLimit, "limit");
        return [.. await jobs.JobsAsync(portfolio, limit)];
    }

    public Task<KeyHolder?> Identify(string keyHash) => keys.IdentifyAsync(keyHash);
}
