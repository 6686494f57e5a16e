using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>The full state of a site, from which its commands are decided.</summary>
public sealed record SiteState : IStreamState<SiteState>
{
    private const int MaxRecentKeys = 200;

    public static SiteState Unknown { get; } = new();

    [JsonIgnore]
    public SiteRiskState RiskState { get; init; } = SiteRiskState.Unknown;

    /// <summary>Null until the first observation.</summary>
    public ObservationRecord? Record { get; init; }

    /// <summary>A tide gauge's mean level, by year.</summary>
    public ImmutableSortedDictionary<int, double> MeanSeaLevels { get; init; } = ImmutableSortedDictionary<int, double>.Empty;

    /// <summary>Floods that have a stage but no flow, by year.</summary>
    public ImmutableSortedDictionary<int, PeakStage> Stages { get; init; } = ImmutableSortedDictionary<int, PeakStage>.Empty;

    public Bulletin17cInputs Bulletin17c { get; init; } = Bulletin17cInputs.None;

    /// <summary>The site's last Bulletin 17C options. They are kept while the site uses another method.</summary>
    public Bulletin17cOptions? Bulletin17cOptions { get; init; }

    /// <summary>The sites that the regional estimate came from.</summary>
    public IReadOnlyList<string>? Neighbours { get; init; }

    /// <summary>The retracted observations by key, so that importing an old file again does not bring them back.</summary>
    public ImmutableDictionary<string, Observation> Retracted { get; init; } = ImmutableDictionary<string, Observation>.Empty;

    /// <summary>The retired assets as they last were, so that one that is brought back keeps its assumed capacity.</summary>
    public ImmutableDictionary<string, AssetState> RetiredAssets { get; init; } =
        ImmutableDictionary<string, AssetState>.Empty;

    /// <summary>The site to which an import moved the asset that was retired last. Null if that asset did not move.</summary>
    public string? LastAssetMovedTo { get; init; }

    public ImmutableList<CommandKey> RecentKeys { get; init; } = [];

    /// <summary>
    /// Whether an input of the fit has changed since the last fit. This is true between the parts of a long import.
    /// </summary>
    public bool AwaitsFit { get; init; }

    public RiskAssessed? Risk { get; init; }

    [JsonIgnore]
    public bool CanBeFitted => (Record is not null || RiskState.Transferred is not null) && RiskState.Declared is null;

    [JsonIgnore]
    public long Version => RiskState.Version;

    private bool UsesBulletin17c => RiskState.Specification?.Method == Method.Bulletin17c;

    public static SiteState From(Snapshot snapshot) =>
        Content.FromJson<SiteState>(snapshot.Rest) with
        {
            RiskState = Content.FromJson<SiteRiskState>(snapshot.RiskState),
        };

    public Snapshot ToSnapshot() => new(Streams.Site(RiskState.Id), Version, Content.ToJson(RiskState), Content.ToJson(this));

    public ObservationRecord RecordOrEmpty() =>
        Record
        ?? ObservationRecord.Empty(
            RiskState.Details.Series ?? SeriesKind.Annual,
            RiskState.Details.YearBasis ?? YearBasis.Calendar
        );

    public List<YearValue> MeanSeaLevelList() => [.. MeanSeaLevels.Select(level => new YearValue(level.Key, level.Value))];

    public SiteSettings ToSettings() =>
        new()
        {
            Details = RiskState.Details,
            Portfolios = RiskState.Portfolios,
            ArchivedAssets = RiskState.ArchivedAssets,
            Specification = RiskState.Specification,
            Declared = RiskState.Declared,
            Regional = RiskState.Regional is { } estimate ? estimate with { Neighbours = Neighbours } : null,
            Transferred = RiskState.Transferred,
            Approval = RiskState.Approval,
            Rating = RiskState.Rating,
            MeanSeaLevels = MeanSeaLevelList(),
            Stages = [.. Stages.Values],
            Bulletin17c = Bulletin17c,
            Bulletin17cOptions = Bulletin17cOptions,
        };

    public SiteState AtVersion(long version, DateTimeOffset at) => this with { RiskState = RiskState.AtVersion(version, at) };

    public SiteState Apply(DomainEvent happened)
    {
        var next = happened switch
        {
            ObservationsRecorded recorded => this with { Record = RecordOrEmpty().With(recorded.Observations) },
            ObservationCorrected corrected => this with { Record = RecordOrEmpty().With([corrected.Now]) },
            ObservationRetracted retracted => Without(retracted.Was),
            ObservationsRevised revised => this with { Record = Revised(revised) },
            SiteSettingsRestored restored => With(restored.Settings),
            SiteRemoved => Unknown,
            MeanSeaLevelsRecorded recorded => this with
            {
                MeanSeaLevels = MeanSeaLevels.SetItems(
                    recorded.Levels.Select(level => KeyValuePair.Create(level.Year, level.Value))
                ),
            },
            PeakStagesRecorded recorded => this with
            {
                Stages = Stages.SetItems(recorded.Stages.Select(stage => KeyValuePair.Create(stage.Year, stage))),
            },
            PerceptionThresholdsSet set => this with { Bulletin17c = Bulletin17c with { Thresholds = set.Thresholds } },
            FlowIntervalsSet set => this with { Bulletin17c = Bulletin17c with { Intervals = set.Intervals } },
            RegionalSkewSet set => this with { Bulletin17c = Bulletin17c with { RegionalSkew = set.Skew } },
            ModelSpecified { Specification: { Method: Method.Bulletin17c } specification } => this with
            {
                Bulletin17cOptions = specification.Bulletin17c,
            },
            RegionalEstimateAdopted adopted => this with { Neighbours = adopted.Estimate?.Neighbours },
            SiteDescribed described => this with { Record = Rebased(described.Details) },
            AssetRetired { IsRemoved: false } retired => this with
            {
                RetiredAssets = RetiredAssets.SetItem(retired.Asset, RiskState.FindAsset(retired.Asset)!),
                LastAssetMovedTo = retired.MovedTo,
            },
            AssetAdded added => this with { RetiredAssets = RetiredAssets.Remove(added.Asset.Id) },
            RiskAssessed assessed => this with { Risk = new RiskAssessed(assessed.Year, assessed.AnnualProbabilities) },
            _ => this,
        };
        return next with
        {
            RiskState = RiskState.Apply(happened),
            RecentKeys = Remember(happened.Command),
            AwaitsFit = CallsForFit(happened) || (AwaitsFit && happened is not (ModelFitted or FitFailed or SiteRemoved)),
        };
    }

    private bool CallsForFit(DomainEvent happened) =>
        happened switch
        {
            ObservationsRecorded or ObservationCorrected or ObservationRetracted or ObservationsRevised => true,
            SiteSettingsRestored restored => restored.ClearsFit,
            MeanSeaLevelsRecorded or ModelSpecified or RegionalEstimateAdopted or ModelTransferred => true,
            SiteDescribed { Details: var details } when (details.Hazard ?? Hazard.Other) != RiskState.Hazard => true,

            // A transferred model is in the unit that the site had at the time.
            SiteDescribed { Details.Unit: var unit } when RiskState.Fit?.Transfer is { } transfer => unit != transfer.Unit,

            // The prior for sea-level rise is in metres, so a tide gauge's fit depends on its unit. Fits by method 1 do not.
            SiteDescribed { Details: { Hazard: Hazard.Tide } details } => details.Unit != RiskState.Details.Unit
                && !RiskState.HasOlderFit,

            // Only Bulletin 17C uses these. It has a censoring limit in cfs, so its fit also depends on the unit.
            PerceptionThresholdsSet or FlowIntervalsSet or RegionalSkewSet or PeakStagesRecorded => UsesBulletin17c,
            SiteDescribed { Details: var details } => UsesBulletin17c && details.Unit != RiskState.Details.Unit,
            _ => false,
        };

    private SiteState With(SiteSettings settings) =>
        this with
        {
            Record = Rebased(settings.Details with { YearBasis = settings.Details.YearBasis ?? YearBasis.Calendar }),
            MeanSeaLevels = settings.MeanSeaLevels.ToImmutableSortedDictionary(level => level.Year, level => level.Value),
            Stages = settings.Stages.ToImmutableSortedDictionary(stage => stage.Year, stage => stage),
            Bulletin17c = settings.Bulletin17c,
            Bulletin17cOptions = settings.Bulletin17cOptions,
            Neighbours = settings.Regional?.Neighbours,
        };

    private ObservationRecord? Revised(ObservationsRevised revised) =>
        RecordOrEmpty().Without(revised.Removed).With(revised.Observations) is { Count: > 0 } record ? record : null;

    private ObservationRecord? Rebased(SiteDetails details) =>
        Record switch
        {
            null or { Count: 0 } => null,
            _ when details.YearBasis is { } basis && basis != Record.Basis => ObservationRecord
                .Empty(Record.Kind, basis)
                .With([.. Record.All]),
            _ => Record,
        };

    private SiteState Without(Observation observation)
    {
        var record = RecordOrEmpty();
        var key = record.KeyOf(observation);
        return this with { Record = record.Without(key), Retracted = Retracted.SetItem(key, observation) };
    }

    private ImmutableList<CommandKey> Remember(CommandKey? key) =>
        key is null ? RecentKeys : (RecentKeys.Count < MaxRecentKeys ? RecentKeys : RecentKeys.RemoveAt(0)).Add(key);
}
