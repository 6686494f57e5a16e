using System.Text.Json.Serialization;
using Freeboard.Contracts.Assets;

namespace Freeboard.Grains.Sites;

/// <param name="FixedLevel">The level that its design return period was turned into.</param>
public sealed record StandingAsset(Asset Asset, double? FixedLevel)
{
    /// <summary>The owner has said what it can bear, so no design return period has to stand in for that.</summary>
    [JsonIgnore]
    public bool IsCapacityGiven => Asset is not { Capacity: null, Height: null, Fragility: null, FailureSet: null };

    [JsonIgnore]
    public bool IsCapacityAssumed => !IsCapacityGiven && FixedLevel is not null;

    /// <summary>A wall does not grow because its value, its name or its build year was edited.</summary>
    public double? LevelKeptBy(Asset edited) => edited.DesignReturnPeriod == Asset.DesignReturnPeriod ? FixedLevel : null;

    public bool IsIn(string portfolio) => Asset.Portfolios?.Contains(portfolio) == true;

    /// <summary>The part of a window in which the asset is in service; it may have no years.</summary>
    public (int From, int Years) InService(int from, int years)
    {
        var first = Math.Max(from, Asset.Built ?? from);
        var last = Math.Min(from + years - 1, Asset.EndOfLife ?? int.MaxValue);
        return (first, Math.Max(0, last - first + 1));
    }
}
