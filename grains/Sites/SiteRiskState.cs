using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Ratings;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Everything that a report needs from a site: its details, model and assets, but not its observations.</summary>
public sealed record SiteRiskState : IStreamState<SiteRiskState>
{
    public static SiteRiskState Unknown { get; } = new();

    public long Version { get; init; }

    public DateTimeOffset ChangedAt { get; init; }

    public SiteDetails Details { get; init; } = new();

    /// <summary>The site's portfolios, in the order of joining. It is pooled with the sites of the first.</summary>
    public ImmutableArray<string> Portfolios { get; init; } = [];

    /// <summary>The portfolios that the site has left, or null if there are none. Their histories still include it.</summary>
    public IReadOnlyList<string>? FormerPortfolios { get; init; }

    /// <summary>The assets that were archived with the site. Null unless it is archived.</summary>
    public IReadOnlyList<string>? ArchivedAssets { get; init; }

    /// <summary>Whether the site's registration was undone. Only its id is kept.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRemoved { get; init; }

    public ModelSpecification? Specification { get; init; }

    public HazardModel? Declared { get; init; }

    /// <summary>The regional estimate, without the ids of the neighbours, which reports do not need.</summary>
    public RegionalEstimate? Regional { get; init; }

    /// <summary>The model last transferred from other gauges, before it is blended with the site's own record.</summary>
    public FitOutcome? Transferred { get; init; }

    public FittedModel? Fit { get; init; }

    public Approval? Approval { get; init; }

    public Rating? Rating { get; init; }

    public string? FitFailure { get; init; }

    public IReadOnlyDictionary<string, int>? FitCovariates { get; init; }

    /// <summary>In order of id.</summary>
    public ImmutableArray<AssetState> Assets { get; init; } = [];

    [JsonIgnore]
    public string Id => Details.Id;

    [JsonIgnore]
    public bool Exists => Id.Length > 0 && !IsRemoved;

    [JsonIgnore]
    public bool IsArchived => ArchivedAssets is not null;

    [JsonIgnore]
    public Hazard Hazard => Details.Hazard ?? Hazard.Other;

    [JsonIgnore]
    public ModelStatus Status =>
        this switch
        {
            { Declared: not null } => ModelStatus.Declared,
            { Fit: not null } => ModelStatus.Fitted,
            _ => ModelStatus.Unfitted,
        };

    [JsonIgnore]
    public string? WhyNoModel => Status == ModelStatus.Unfitted ? FitFailure ?? WhyNeverFitted : null;

    /// <summary>Whether the model is of minima, so that assets fail when the value drops below their capacity.</summary>
    [JsonIgnore]
    public bool FailsBelow => (Declared ?? Fit?.Model)?.Minima == true;

    [JsonIgnore]
    public bool HasOlderFit => Fit?.MethodVersion < FittedModel.CurrentMethodVersion;

    private string WhyNeverFitted =>
        this switch
        {
            { Details.Catchment: not null } => "The site has no observations, and no floods have been transferred to it yet.",
            _ when Asset.IsOwnSite(Id) => "The site has no observations. Give its asset a drainage area, or a gauge.",
            _ => "The site has no observations.",
        };

    public AssetState? FindAsset(string id) => IndexOf(id) is >= 0 and var index ? Assets[index] : null;

    public bool HasBeenIn(string portfolio) => Portfolios.Contains(portfolio) || FormerPortfolios?.Contains(portfolio) == true;

    public PoolMember AsPoolMember() => new(Id, Hazard, Details.Latitude, Details.Longitude, Fit?.Station);

    public SiteRiskState AtVersion(long version, DateTimeOffset at) => this with { Version = version, ChangedAt = at };

    public SiteRiskState Apply(DomainEvent happened) =>
        happened switch
        {
            SiteRegistered registered => With(registered.Details),
            SiteDescribed described => With(described.Details),
            PortfolioJoined joined => this with { Portfolios = Portfolios.Add(joined.Portfolio) },
            PortfoliosSet set => In(set.Portfolios),
            SiteArchived archived => this with { ArchivedAssets = archived.Assets },
            SiteUnarchived => this with { ArchivedAssets = null },
            SiteRemoved => Removed(),
            SiteSettingsRestored { ClearsFit: true } restored => With(restored.Settings).WithoutFit(),
            SiteSettingsRestored restored => With(restored.Settings),
            ModelSpecified specified => this with { Specification = specified.Specification, Declared = null },
            ParametersDeclared declared => WithoutFit() with { Declared = declared.Model },
            RegionalEstimateAdopted { Estimate: { } estimate } => this with { Regional = estimate with { Neighbours = null } },
            RegionalEstimateAdopted => this with { Regional = null },
            RatingSet set => this with { Rating = set.Rating },
            ModelTransferred transferred => this with { Transferred = transferred.Outcome },
            FitApproved approved => this with { Approval = approved.Approval },
            ApprovalEnded ended => this with { Approval = Approval! with { Ended = ended.Cause } },
            ModelFitted fitted => this with { Fit = fitted.Fit, FitFailure = null, FitCovariates = fitted.Covariates },
            FitFailed failed => this with { Fit = null, FitFailure = failed.Failure, FitCovariates = failed.Covariates },
            AssetAdded added => With(added.Asset),
            AssetChanged changed => With(changed.Asset),
            AssetRetired retired => this with { Assets = Assets.RemoveAt(IndexOf(retired.Asset)) },
            CapacityFixed fixing => WithLevel(IndexOf(fixing.Asset), fixing.Level),
            _ => this,
        };

    private SiteRiskState With(SiteDetails details) =>
        this with
        {
            Details = details with { Tags = Content.Sorted(details.Tags) },
            IsRemoved = false,
        };

    private SiteRiskState With(SiteSettings settings) =>
        With(settings.Details).In(settings.Portfolios) with
        {
            ArchivedAssets = settings.ArchivedAssets,
            Specification = settings.Specification,
            Declared = settings.Declared,
            Regional = settings.Regional is { } estimate ? estimate with { Neighbours = null } : null,
            Transferred = settings.Transferred,
            Approval = settings.Approval,
            Rating = settings.Rating,
        };

    private SiteRiskState WithoutFit() => this with { Fit = null, FitFailure = null, FitCovariates = null };

    private SiteRiskState In(IReadOnlyList<string> portfolios)
    {
        List<string> former = [.. Portfolios.Union(FormerPortfolios ?? []).Except(portfolios)];
        return this with { Portfolios = [.. portfolios], FormerPortfolios = former.Count > 0 ? former : null };
    }

    private SiteRiskState Removed() =>
        Unknown with
        {
            Version = Version,
            ChangedAt = ChangedAt,
            Details = new SiteDetails { Id = Id },
            FormerPortfolios = In([]).FormerPortfolios,
            IsRemoved = true,
        };

    private SiteRiskState With(Asset asset)
    {
        asset = asset with { Tags = Content.Sorted(asset.Tags) };
        var index = IndexOf(asset.Id);
        if (index < 0)
        {
            return this with { Assets = Assets.Insert(~index, new AssetState(asset, null)) };
        }

        return this with
        {
            Assets = Assets.SetItem(index, new AssetState(asset, Assets[index].LevelKeptBy(asset))),
        };
    }

    private SiteRiskState WithLevel(int index, double level) =>
        this with
        {
            Assets = Assets.SetItem(index, Assets[index] with { FixedLevel = level }),
        };

    private int IndexOf(string asset) => Assets.AsSpan().BinarySearch(new ById(asset));

    private readonly struct ById(string id) : IComparable<AssetState>
    {
        public int CompareTo(AssetState? other) => string.CompareOrdinal(id, other?.Asset.Id);
    }
}
