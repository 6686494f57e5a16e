using System.Text.Json.Serialization;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Ratings;
using Freeboard.Extremes.Series;

namespace Freeboard.Contracts.Events;

/// <summary>A site was created.</summary>
public sealed record SiteRegistered(SiteDetails Details) : DomainEvent;

/// <summary>A site's details, such as its name or position, were changed.</summary>
public sealed record SiteDescribed(SiteDetails Details) : DomainEvent;

/// <summary>The site was added to a portfolio.</summary>
public sealed record PortfolioJoined(string Portfolio) : DomainEvent;

/// <summary>The site's list of portfolios was replaced.</summary>
/// <param name="Portfolios">All that the site is now in. The first is the one that it is pooled with.</param>
public sealed record PortfoliosSet(IReadOnlyList<string> Portfolios) : DomainEvent;

/// <summary>The site is left out of lists and reports until it is taken out of the archive.</summary>
/// <param name="Assets">Those that were retired with it, and that come back with it.</param>
public sealed record SiteArchived(IReadOnlyList<string> Assets) : DomainEvent;

/// <summary>The site was restored from the archive, with its assets.</summary>
public sealed record SiteUnarchived : DomainEvent;

/// <summary>The edit that registered the site was undone. Its id can be registered again.</summary>
public sealed record SiteRemoved : DomainEvent;

/// <summary>An edit was undone, which left the site with these settings.</summary>
/// <param name="ClearsFit">Whether the fit was discarded. If the site still has one, it follows in an event of its own.</param>
public sealed record SiteSettingsRestored(SiteSettings Settings, bool ClearsFit) : DomainEvent;

/// <summary>Many observations changed at once, because an edit was undone or their unit was corrected.</summary>
/// <param name="Observations">Each replaces any stored one of its year or date.</param>
/// <param name="Removed">The keys of those that are gone. Unlike retracted ones, they can be imported again.</param>
public sealed record ObservationsRevised(IReadOnlyList<Observation> Observations, IReadOnlyList<string> Removed) : DomainEvent;

/// <summary>New observations were added, in the site's unit.</summary>
public sealed record ObservationsRecorded(IReadOnlyList<Observation> Observations) : DomainEvent;

/// <summary>A stored observation was replaced by a corrected one.</summary>
public sealed record ObservationCorrected(Observation Was, Observation Now) : DomainEvent;

/// <summary>An observation was withdrawn. Importing it again does not bring it back unless that is asked for.</summary>
public sealed record ObservationRetracted(Observation Was) : DomainEvent;

/// <summary>Mean sea levels were recorded for a tide gauge.</summary>
/// <param name="Levels">A tide gauge's mean level by year, in the site's unit. Each replaces any earlier one of its year.</param>
public sealed record MeanSeaLevelsRecorded(IReadOnlyList<YearValue> Levels) : DomainEvent;

/// <summary>The stages of floods without a flow were recorded.</summary>
/// <param name="Stages">Floods that have a stage but no flow. Each replaces any earlier one of its year.</param>
public sealed record PeakStagesRecorded(IReadOnlyList<PeakStage> Stages) : DomainEvent;

/// <summary>The site's perception thresholds for Bulletin 17C were replaced.</summary>
/// <param name="Thresholds">All that the site now has, in its unit.</param>
public sealed record PerceptionThresholdsSet(IReadOnlyList<PerceptionThreshold> Thresholds) : DomainEvent;

/// <summary>The site's flow intervals for Bulletin 17C were replaced.</summary>
/// <param name="Intervals">All that the site now has, in its unit.</param>
public sealed record FlowIntervalsSet(IReadOnlyList<FlowInterval> Intervals) : DomainEvent;

/// <summary>The site's regional skew for Bulletin 17C was set or removed.</summary>
/// <param name="Skew">Null if it was removed.</param>
public sealed record RegionalSkewSet(RegionalSkew? Skew) : DomainEvent;

/// <summary>The site got a rating between stage and flow.</summary>
/// <param name="Rating">It replaces any earlier one. Its flows are in the site's unit.</param>
public sealed record RatingSet(Rating Rating) : DomainEvent;

/// <summary>A person approved the site's fit.</summary>
public sealed record FitApproved(Approval Approval) : DomainEvent;

/// <summary>The approval has lapsed, or was withdrawn.</summary>
public sealed record ApprovalEnded(string Cause) : DomainEvent
{
    /// <summary>Whether a person withdrew it, as opposed to its lapsing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsWithdrawn { get; init; }
}

/// <summary>The choices for fitting the site were changed.</summary>
public sealed record ModelSpecified(ModelSpecification Specification) : DomainEvent;

/// <summary>The site got a model with given parameters, in place of a fit.</summary>
public sealed record ParametersDeclared(HazardModel Model) : DomainEvent;

/// <summary>The site took a regional estimate of its shape and trend from a portfolio. A null estimate removes it.</summary>
public sealed record RegionalEstimateAdopted(RegionalEstimate? Estimate, string Portfolio) : DomainEvent;

/// <summary>A portfolio's gauges gave a model for a site without a usable record, or a reason why they cannot.</summary>
/// <param name="ChangedDonors">The donors that are new, or whose own 2-year flood has moved, since the last transfer.</param>
public sealed record ModelTransferred(FitOutcome Outcome, string Portfolio, IReadOnlyList<string> ChangedDonors) : DomainEvent;

/// <summary>The site was fitted. The event holds the whole fit, so replaying the log never refits.</summary>
/// <param name="Covariates">The version of each stored covariate that the fit used.</param>
public sealed record ModelFitted(FittedModel Fit, IReadOnlyDictionary<string, int>? Covariates = null) : DomainEvent;

/// <summary>The fit that follows is the site's first by a newer method.</summary>
/// <param name="EarlierFit">
/// The new method's fit of the site as it was before the command, if that command also changed the data or the model. It lets a
/// change in risk be split between the method and the command.
/// </param>
public sealed record MethodUpdated(int From, int To, FittedModel? EarlierFit = null) : DomainEvent;

/// <summary>The site could not be fitted, for the reason given. It has no model until a later fit succeeds.</summary>
public sealed record FitFailed(string Failure, IReadOnlyDictionary<string, int>? Covariates = null) : DomainEvent;

/// <summary>An asset was added to the site.</summary>
public sealed record AssetAdded(Asset Asset) : DomainEvent;

/// <summary>An asset's description was replaced.</summary>
public sealed record AssetChanged(Asset Asset) : DomainEvent;

/// <summary>The asset with this id was taken out of service.</summary>
public sealed record AssetRetired(string Asset) : DomainEvent
{
    /// <summary>Whether it was removed as a mistake. Unlike a retired asset, it can then be imported again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRemoved { get; init; }

    /// <summary>The id of the site to which an import is moving the asset. Null if it is simply retired.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MovedTo { get; init; }
}

/// <summary>A design return period became an assumed level, which later models do not move.</summary>
public sealed record CapacityFixed(string Asset, double Level) : DomainEvent;

/// <summary>The risk of the site's assets was recomputed after a change.</summary>
/// <param name="AnnualProbabilities">By asset: the chance of failure in <paramref name="Year"/>, scenario <c>current</c>.</param>
public sealed record RiskAssessed(int Year, IReadOnlyDictionary<string, double> AnnualProbabilities) : DomainEvent;
