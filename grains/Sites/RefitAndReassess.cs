using System.Diagnostics;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Ungauged;

namespace Freeboard.Grains.Sites;

/// <summary>
/// The steps that follow every change to a site: refit the model, derive any missing capacities, and compute each asset's risk.
/// Their events are committed together with the change.
/// </summary>
internal static class RefitAndReassess
{
    public static void Run(Decision<SiteState> site, SiteState before, CovariateSet covariates, DateTimeOffset now)
    {
        Fit(site, before, covariates);
        Reassess(site, covariates, now);
    }

    /// <summary>Refits the site if one of the fit's inputs has changed.</summary>
    public static void Fit(Decision<SiteState> site, SiteState before, CovariateSet covariates)
    {
        if (!NeedsFit(site.State, covariates))
        {
            return;
        }

        if (before.RiskState.HasOlderFit)
        {
            // The old data fitted by the new method. It separates the effect of the method from that of the new data.
            var earlierFit = SiteFitter.Fit(RequestFor(before, covariates)).Fit;
            site.Add(MethodUpdate(before.RiskState) with { EarlierFit = earlierFit });
        }

        Refit(site, covariates);
        if (TransferDecisions.HasBetterEstimate(before.RiskState, site))
        {
            AssumedCapacity.DeriveAnew(site, _ => true, covariates);
        }
    }

    public static MethodUpdated MethodUpdate(SiteRiskState site) =>
        new(site.Fit!.MethodVersion, FittedModel.CurrentMethodVersion);

    /// <summary>
    /// Ends an approval that no longer holds, derives any missing capacities, and records the risks if they may have changed.
    /// </summary>
    public static void Reassess(Decision<SiteState> site, CovariateSet covariates, DateTimeOffset now)
    {
        ApprovalDecisions.LapseIfMoved(site, covariates);
        var riskState = site.State.RiskState;
        var hasHeights = riskState.Assets.Any(asset => asset.Asset.Height is not null || asset.Asset.Datum is not null);
        var riskMayMove = site.Events.Any(happened => ChangesRisk(happened) || (hasHeights && ChangesHeights(happened)));
        if (!riskMayMove || (riskState.Assets.IsEmpty && site.State.Risk is null))
        {
            return;
        }

        var probabilities = new SortedDictionary<string, double>(StringComparer.Ordinal);
        if (SiteForecasts.CurrentOrNull(riskState, covariates) is { } forecast)
        {
            FixCapacities(site, covariates);
            foreach (var asset in site.State.RiskState.Assets)
            {
                if (SiteForecasts.AnnualProbability(forecast, asset, riskState, now.Year) is { } probability)
                {
                    probabilities[asset.Asset.Id] = probability;
                }
            }
        }

        if (probabilities.Count > 0 || site.State.Risk?.AnnualProbabilities.Count > 0)
        {
            site.Add(new RiskAssessed(now.Year, probabilities));
        }
    }

    public static FitRequest RequestFor(SiteState state, CovariateSet covariates) =>
        new()
        {
            Record = state.RecordOrEmpty(),
            Hazard = state.RiskState.Hazard,
            Specification = state.RiskState.Specification ?? new ModelSpecification(),
            Regional = state.RiskState.Regional is { } regional ? regional with { Neighbours = state.Neighbours } : null,
            Transferred = state.RiskState.Hazard is Hazard.River or Hazard.Other ? state.RiskState.Transferred : null,
            Unit = state.RiskState.Details.Unit,
            CfsPerUnit = state.RiskState.Details.Unit is { } unit ? UnitConversion.Factor(unit, "cfs") : null,
            Bulletin17c = state.Bulletin17c,
            Stages = state.Stages.IsEmpty ? null : [.. state.Stages.Values],
            Covariates = covariates.Paths,
            MetresPerUnit = UnitConversion.Metres(state.RiskState.Details.Unit),
            MeanSeaLevels = state.MeanSeaLevels.IsEmpty ? null : state.MeanSeaLevelList(),
        };

    private static bool NeedsFit(SiteState site, CovariateSet covariates) =>
        site.CanBeFitted && (site.AwaitsFit || covariates.AreNewerThanFitOf(site.RiskState));

    public static void Refit(Decision<SiteState> site, CovariateSet covariates)
    {
        using var span = Telemetry.Spans.StartActivity("fit");
        var started = Stopwatch.GetTimestamp();
        var outcome = SiteFitter.Fit(RequestFor(site.State, covariates));
        Telemetry.Fits.Record(
            Stopwatch.GetElapsedTime(started).TotalSeconds,
            Telemetry.Outcome(outcome.Fit is null ? "failed" : "fitted")
        );

        var used = covariates.VersionsFor(site.State.RiskState);
        site.Add(outcome.Fit is { } fit ? new ModelFitted(fit, used) : new FitFailed(outcome.Failure ?? "The fit failed.", used));
    }

    /// <summary>
    /// Derives the missing capacities. If the model has no such level, reports list the asset as unassessed until it has.
    /// </summary>
    private static void FixCapacities(Decision<SiteState> site, CovariateSet covariates)
    {
        foreach (var (asset, _) in site.State.RiskState.Assets.Where(asset => !asset.IsCapacityGiven && asset.FixedLevel is null))
        {
            if (AssumedCapacity.Of(asset, site.State.RiskState, covariates) is { } level)
            {
                site.Add(new CapacityFixed(asset.Id, level));
            }
        }
    }

    private static bool ChangesRisk(DomainEvent happened) =>
        happened
            is ModelFitted
                or FitFailed
                or ParametersDeclared
                or AssetAdded
                or AssetChanged
                or AssetRetired
                or CapacityFixed
                or SiteSettingsRestored;

    /// <summary>Whether the event may change the rating or the datum, by which an asset's height becomes a capacity.</summary>
    private static bool ChangesHeights(DomainEvent happened) => happened is RatingSet or SiteDescribed;
}
