using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Portfolios;

namespace Freeboard.Contracts.Reports;

/// <summary>A portfolio's risk over a window. Every asset is in the totals or in <see cref="Unassessed"/>.</summary>
public sealed record Report
{
    public required string Portfolio { get; init; }

    public required string Scenario { get; init; }

    /// <summary>0 for a built-in scenario.</summary>
    public int ScenarioVersion { get; init; }

    public int From { get; init; }

    public int Years { get; init; }

    public double DiscountRate { get; init; }

    /// <summary>When the newest fact behind this report was learnt. Asking as of this instant gives the report again.</summary>
    public DateTimeOffset AsOf { get; init; }

    public int SiteCount { get; init; }

    public int UnfittedSiteCount { get; init; }

    /// <summary>Assessed or not.</summary>
    public int AssetCount { get; init; }

    /// <summary>The expected number of assets that fail at least once in the window.</summary>
    public double ExpectedFailures { get; init; }

    public double BestFitExpectedFailures { get; init; }

    /// <summary>In scenario <c>current</c>, where any site has a trend: the expected number if the trends continue.</summary>
    public double? TrendExpectedFailures { get; init; }

    /// <summary>In the window's first year.</summary>
    public double ExpectedAnnualFailures { get; init; }

    /// <summary>One total for each currency.</summary>
    public IReadOnlyList<LossTotal> Losses { get; init; } = [];

    /// <summary>The number of failures in the window if sites were independent. Real sites flood together.</summary>
    public required FailureCounts IndependentFailures { get; init; }

    public double? TolerableRisk { get; init; }

    /// <summary>How many assets have an annual probability above <see cref="TolerableRisk"/>.</summary>
    public int? OverTolerance { get; init; }

    public IReadOnlyList<TagTotal> ByTag { get; init; } = [];

    public IReadOnlyList<SystemRisk> Systems { get; init; } = [];

    public IReadOnlyList<AssetRisk> Riskiest { get; init; } = [];

    /// <summary>In order of id. Empty in a summary.</summary>
    public IReadOnlyList<AssetRisk> Assets { get; init; } = [];

    public IReadOnlyList<UnassessedAsset> Unassessed { get; init; } = [];

    /// <summary>Sites that an adjustment of the scenario selects but cannot change. They are counted without it.</summary>
    public IReadOnlyList<SiteNote> NotApplied { get; init; } = [];

    /// <summary>The version of each site. Empty in a summary.</summary>
    public IReadOnlyList<SiteUsed> Sites { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// The ids of imports into this portfolio whose rows have not all been stored. With any, the report may lack assets.
    /// </summary>
    public IReadOnlyList<string> UnfinishedImports { get; init; } = [];

    /// <summary>How many assets have each caution, the commonest first.</summary>
    public IReadOnlyList<CautionCount> Cautions { get; init; } = [];

    /// <summary>How many of the assessed assets stand at sites whose fit is approved.</summary>
    public int ApprovedAssetCount { get; init; }

    /// <summary>Those assets' share of <see cref="ExpectedFailures"/>. Null if no failure is expected.</summary>
    public double? ApprovedShare { get; init; }

    /// <summary>How many sites have a fit by an older version of the method. A refit moves them to the newest.</summary>
    public int OlderFitCount { get; init; }

    /// <summary>The lists of assets hold only those with this caution. The totals are still of all assets.</summary>
    public string? WithCaution { get; init; }

    /// <summary>The lists of assets hold only those without this caution. The totals are still of all assets.</summary>
    public string? WithoutCaution { get; init; }
}

/// <param name="ExpectedFailures">These assets' part of the report's expected failures.</param>
public sealed record CautionCount(string Code, int Assets, double ExpectedFailures);

public sealed record UnassessedAsset(string Id, string? Name, string Site, string Reason);

public sealed record SiteUsed(string Id, long Version, ModelStatus Status, string? Reason);

public sealed record SiteNote(string Site, string Reason);

/// <param name="Currency">Null for assets that state none.</param>
public sealed record LossTotal(string? Currency, int Assets, double Value, double ExpectedAnnualLoss, double DiscountedLoss);

public sealed record TagTotal(
    string Tag,
    string Value,
    int Assets,
    int Unassessed,
    double ExpectedFailures,
    IReadOnlyList<LossTotal> Losses
);

/// <summary>A system's chance of failure under the two extreme assumptions; a simulation gives the fitted one.</summary>
/// <param name="Reason">Why it could not be assessed.</param>
public sealed record SystemRisk(
    string Id,
    int FailsAt,
    int Assets,
    SystemChance? Independent,
    SystemChance? FullyDependent,
    string? Reason
);

/// <param name="FailureProbability">That enough members have failed by the end of the window, with no repair.</param>
/// <param name="AnnualProbability">That enough members fail in the window's first year.</param>
public sealed record SystemChance(double FailureProbability, double AnnualProbability);
