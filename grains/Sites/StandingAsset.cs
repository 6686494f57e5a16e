using System.Text.Json.Serialization;
using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Risk;

namespace Freeboard.Grains.Sites;

/// <param name="FixedLevel">The level that its design return period was turned into.</param>
public sealed record StandingAsset(Asset Asset, double? FixedLevel)
{
    [JsonIgnore]
    public double? Level => Asset.Capacity ?? FixedLevel;

    /// <summary>Null while a design return period waits for a usable fit.</summary>
    [JsonIgnore]
    public Capacity? Capacity =>
        Level is null && Asset.FailureSet is null
            ? null
            : new Capacity
            {
                Level = Asset.FailureSet is null ? Level : null,
                Cv = Asset.CapacityCv,
                Distribution = Asset.CapacityDistribution,
                FailureSet = Asset.FailureSet,
            };

    [JsonIgnore]
    public bool IsCapacityAssumed => Asset is { Capacity: null, FailureSet: null } && FixedLevel is not null;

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
