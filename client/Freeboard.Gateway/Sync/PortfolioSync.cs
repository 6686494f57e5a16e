using Freeboard.Contracts;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Series;
using Freeboard.Formats.Agencies;
using Freeboard.Gateway.Imports;

namespace Freeboard.Gateway.Sync;

/// <summary>Asks the agencies for what is new at a portfolio's sites. A site that fails does not stop the others.</summary>
internal sealed class PortfolioSync(IGrainFactory grains, SyncOptions options)
{
    public static IReadOnlyDictionary<string, Func<SyncOptions, IAgency>> Agencies { get; } =
        new Dictionary<string, Func<SyncOptions, IAgency>>
        {
            [AgencyNames.Usgs] = options => new UsgsAgency(options),
            [AgencyNames.NoaaTides] = options => new TidesAgency(options),
        };

    public async Task<SyncResult> RunAsync(SyncRequest request, Action<double> progress, CancellationToken cancellation)
    {
        var sites = await Pages.AllAsync(page => grains.Register().Sites(request.Portfolio, page, null));
        var byAgency = sites.ToLookup(site => site.Agency ?? request.Agency ?? "");
        var wanted = Agencies.Keys.Sum(name => byAgency[name].Count());
        var result = new SyncResult(request.Portfolio, request.DryRun) { WithoutAgency = sites.Count - wanted };
        var done = 0;
        foreach (var (name, connect) in Agencies)
        {
            using var agency = connect(options);
            string? stoppedBy = null;

            // Where an allowance of requests runs out, the sites that have waited longest have had their turn.
            foreach (var site in byAgency[name].OrderBy(site => site.ChangedAt))
            {
                try
                {
                    await (
                        stoppedBy is null
                            ? UpdateAsync(site.Id, agency, request, result, cancellation)
                            : throw new AgencyException($"Not asked for. {stoppedBy}")
                    );
                }
                catch (Exception error) when (error is AgencyException or RefusedException { Kind: not Refusal.Unavailable })
                {
                    result.Failed.Add(new SiteReason(site.Id, error.Message));
                    stoppedBy ??= error is AgencyException { StopsAgency: true } ? error.Message : null;
                }

                progress((double)++done / wanted);
            }
        }

        if (!request.DryRun && result.Updated.Count > 0)
        {
            await grains.PoolAsync(request.Portfolio, request.Origin, onlyFirst: true);
        }

        return result;
    }

    private async Task UpdateAsync(
        string id,
        IAgency agency,
        SyncRequest request,
        SyncResult result,
        CancellationToken cancellation
    )
    {
        var grain = grains.Site(id);
        var site = await grain.Describe(null);
        var fetched = await agency.FetchAsync(site, cancellation);
        if (fetched.Observations.Count == 0)
        {
            throw new AgencyException("The agency holds no such values under this id.");
        }

        var last = site.LastObservation;
        if (last is not null && AgencyRecords.Disagreement(id, last, fetched) is { } warning)
        {
            result.Warnings.Add(warning);
        }

        var annualRecord = fetched.Kind == SeriesKind.Annual ? await Pages.AllAsync(page => grain.Observations(page, null)) : [];
        var command = new SiteImport
        {
            Observations = NewObservations.Among(fetched, last, annualRecord),
            Unit = fetched.Unit,
            Series = fetched.Kind,
            YearBasis = fetched.Basis,
            DryRun = request.DryRun,
        };
        var outcome = command.Observations.Count == 0 ? new ImportOutcome() : await grain.Record(command, request.Origin);
        if (outcome.Problems is [var problem, ..])
        {
            throw new AgencyException(problem.Message);
        }

        result.Checked++;
        result.Warnings.AddRange(outcome.Warnings);
        if (outcome.Added > 0)
        {
            result.Updated.Add(new SiteUpdate(id, outcome.Added));
        }
    }
}

/// <param name="Agency">Taken as the agency of the sites that name none.</param>
internal sealed record SyncRequest(string Portfolio, Origin Origin, string? Agency = null, bool DryRun = false);
