using Freeboard.Contracts;
using Freeboard.Contracts.Imports;
using Freeboard.Extremes.Fitting;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>A site as it would be after the rows of an import so far. Nothing is stored.</summary>
/// <param name="NextRow">How many of the import's observations it has been given.</param>
internal sealed record SiteDryRun(SiteState State, int NextRow = 0)
{
    public (SiteDryRun Next, CheckedRows Answer) With(
        DryRunRows checking,
        Origin origin,
        CovariateSet covariates,
        DateTimeOffset now
    )
    {
        var rows = checking.Rows;
        var site = new Decision<SiteState>(State, origin);
        var (_, outcome) = SiteCommand
            .ToStore(rows, origin, skipsRefit: true)
            .Decide(rows.Site, State, covariates, now, (decision, _) =>
            {
                // Keep the decision even if some rows have problems, so that later rows are checked against the good ones.
                site = decision;
                return ObservationDecisions.Import(decision, rows.Site, rows.Command, now);
            });

        var next = new SiteDryRun(site.State, NextRow + rows.Command.Observations.Count);
        var needsFit = site.State is { CanBeFitted: true, AwaitsFit: true };
        var wouldChange = site.Events.Count > 0 || needsFit;
        if (!rows.IsLast || outcome.Problems.Count > 0)
        {
            return (next, new CheckedRows(outcome, wouldChange));
        }

        var member = site.State.RiskState.AsPoolMember();
        if (needsFit && checking.Fits)
        {
            RefitAndReassess.Refit(site, covariates);
        }
        else if (needsFit)
        {
            member = member with { Station = SiteFitter.StationOf(RefitAndReassess.RequestFor(site.State, covariates)) };
        }

        outcome = SiteCommand.WithFitWarnings(outcome, State.RiskState, site.State.RiskState);
        return (next, new CheckedRows(outcome with { Pooling = member }, wouldChange));
    }
}
