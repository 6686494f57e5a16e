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

/// <summary>All that a report needs of a site: everything but its observations.</summary>
public sealed record SiteStanding : IStreamState<SiteStanding>
{
    public static SiteStanding Unknown { get; } = new();

    public long Version { get; init; }

    public DateTimeOffset ChangedAt { get; init; }

    public SiteDetails Details { get; init; } = new();

    /// <summary>In the order of joining. The first is the one that the site is pooled with.</summary>
    public ImmutableArray<string> Portfolios { get; init; } = [];

    public ModelSpecification? Specification { get; init; }

    public HazardModel? Declared { get; init; }

    /// <summary>Without the names of the neighbours, which no report needs.</summary>
    public RegionalEstimate? Regional { get; init; }

    /// <summary>What other gauges last gave for the site, before it was blended with any record of its own.</summary>
    public FitOutcome? Transferred { get; init; }

    public FittedModel? Fit { get; init; }

    public Approval? Approval { get; init; }

    public Rating? Rating { get; init; }

    public string? FitFailure { get; init; }

    public IReadOnlyDictionary<string, int>? FitCovariates { get; init; }

    /// <summary>In order of id.</summary>
    public ImmutableArray<StandingAsset> Assets { get; init; } = [];

    [JsonIgnore]
    public string Id => Details.Id;

    [JsonIgnore]
    public bool Exists => Id.Length > 0;

    [JsonIgnore]
    public Hazard Hazard => Details.Hazard ?? Hazard.Other;

    [JsonIgnore]
    public ModelStatus Status =>
        Declared is not null ? ModelStatus.Declared
        : Fit is not null ? ModelStatus.Fitted
        : ModelStatus.Unfitted;

    [JsonIgnore]
    public string? WhyNoModel => Status == ModelStatus.Unfitted ? FitFailure ?? WhyNeverFitted : null;

    /// <summary>Its model is of minima, so its assets fail when the value drops below their capacity.</summary>
    [JsonIgnore]
    public bool FailsBelow => (Declared ?? Fit?.Model)?.Minima == true;

    [JsonIgnore]
    public bool HasOlderFit => Fit?.MethodVersion < FittedModel.CurrentMethodVersion;

    private string WhyNeverFitted =>
        Details.Catchment is null
            ? "The site has no observations."
            : "The site has no observations, and no floods have been transferred to it yet.";

    public StandingAsset? FindAsset(string id) => IndexOf(id) is >= 0 and var index ? Assets[index] : null;

    public PoolMember AsPoolMember() => new(Id, Hazard, Details.Latitude, Details.Longitude, Fit?.Station);

    public SiteStanding Stamped(long version, DateTimeOffset at) => this with { Version = version, ChangedAt = at };

    public SiteStanding Absorb(DomainEvent happened) =>
        happened switch
        {
            SiteRegistered registered => With(registered.Details),
            SiteDescribed described => With(described.Details),
            PortfolioJoined joined => this with { Portfolios = Portfolios.Add(joined.Portfolio) },
            ModelSpecified specified => this with { Specification = specified.Specification, Declared = null },
            ParametersDeclared declared => this with
            {
                Declared = declared.Model,
                Fit = null,
                FitFailure = null,
                FitCovariates = null,
            },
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

    private SiteStanding With(SiteDetails details) =>
        this with
        {
            Details = details with { Tags = Content.Sorted(details.Tags) },
        };

    private SiteStanding With(Asset asset)
    {
        asset = asset with { Tags = Content.Sorted(asset.Tags) };
        var index = IndexOf(asset.Id);
        if (index < 0)
        {
            return this with { Assets = Assets.Insert(~index, new StandingAsset(asset, null)) };
        }

        return this with
        {
            Assets = Assets.SetItem(index, new StandingAsset(asset, Assets[index].LevelKeptBy(asset))),
        };
    }

    private SiteStanding WithLevel(int index, double level) =>
        this with
        {
            Assets = Assets.SetItem(index, Assets[index] with { FixedLevel = level }),
        };

    private int IndexOf(string asset) => Assets.AsSpan().BinarySearch(new ById(asset));

    private readonly struct ById(string id) : IComparable<StandingAsset>
    {
        public int CompareTo(StandingAsset? other) => string.CompareOrdinal(id, other?.Asset.Id);
    }
}
