namespace Freeboard.Extremes.Cautions;

/// <summary>The codes that a <see cref="Caution"/> can have. A code never changes its meaning.</summary>
public static class CautionCodes
{
    /// <summary>The record ended more than 10 years ago.</summary>
    public const string StaleRecord = "stale-record";

    /// <summary>Only a few values follow a long gap, so the record is older than its last year suggests.</summary>
    public const string LongGap = "long-gap";

    /// <summary>The record has fewer than 30 years.</summary>
    public const string ShortRecord = "short-record";

    /// <summary>The site has under 10 years of record, so its model was transferred from other gauges.</summary>
    public const string Ungauged = "ungauged";

    /// <summary>Some peaks were affected by dams or diversions.</summary>
    public const string RegulatedRecord = "regulated-record";

    /// <summary>Some peaks were affected by urbanisation or by changes to the channel.</summary>
    public const string UrbanisedRecord = "urbanised-record";

    /// <summary>The extreme was zero in at least a tenth of the years.</summary>
    public const string ManyZeros = "many-zeros";

    /// <summary>The record jumps from one level to another.</summary>
    public const string StepChange = "step-change";

    /// <summary>The last years of the record are unlikely under the fit.</summary>
    public const string RecentYearsDisagree = "recent-years-disagree";

    /// <summary>A fitted trend makes the end of the record far safer than its start.</summary>
    public const string TrendLowersRisk = "trend-lowers-risk";

    /// <summary>A fitted trend makes the end of the record far riskier than its start.</summary>
    public const string TrendRaisesRisk = "trend-raises-risk";

    /// <summary>The sea's rate of rise is far from the usual one, or the mean and the highest levels disagree on it.</summary>
    public const string DoubtfulRise = "doubtful-rise";

    /// <summary>The record has a trend that the model leaves out.</summary>
    public const string TrendIgnored = "trend-ignored";

    /// <summary>Successive years resemble each other, which can pass for a trend.</summary>
    public const string CorrelatedYears = "correlated-years";

    /// <summary>Some values were not used.</summary>
    public const string ValuesLeftOut = "values-left-out";

    /// <summary>Some values were used although they are undated, censored, incomplete or caused by a dam failure.</summary>
    public const string DoubtfulValues = "doubtful-values";

    /// <summary>Bulletin 17C's perception threshold for the years around historic floods was assumed, not given.</summary>
    public const string AssumedThreshold = "assumed-threshold";

    /// <summary>A threshold or a flow interval of Bulletin 17C is hard to reconcile with the rest of the record.</summary>
    public const string DoubtfulThreshold = "doubtful-threshold";

    /// <summary>The fitted tail is implausible, or cannot be trusted for another reason.</summary>
    public const string DoubtfulTail = "doubtful-tail";

    /// <summary>A part of the analysis could not be made, or was made roughly.</summary>
    public const string IncompleteAnalysis = "incomplete-analysis";

    /// <summary>The fit was made by an older version of the method.</summary>
    public const string OlderMethod = "older-method";

    /// <summary>A warning that was stored with a fit before warnings had codes.</summary>
    public const string OlderWarning = "older-warning";

    /// <summary>The capacity was derived from a design return period, not measured.</summary>
    public const string AssumedCapacity = "assumed-capacity";

    /// <summary>The figure is the chance that a dam's inflow passes its spillway's capacity. Storage is ignored.</summary>
    public const string StorageIgnored = "storage-ignored";

    /// <summary>The capacity lies far beyond anything in the record.</summary>
    public const string CapacityBeyondRecord = "capacity-beyond-record";

    /// <summary>A return period that was asked for is far longer than the record.</summary>
    public const string LevelBeyondRecord = "level-beyond-record";

    /// <summary>The asset stands far from the gauge whose model it uses.</summary>
    public const string DistantGauge = "distant-gauge";

    /// <summary>A stage or a flow lies beyond the ends of the site's rating.</summary>
    public const string RatingExtrapolated = "rating-extrapolated";

    /// <summary>An elevation was taken to be on the gauge's datum, although one of the two names no datum.</summary>
    public const string UnnamedDatum = "unnamed-datum";

    /// <summary>A covariate's path is missing, ends early, or has changed since the fit.</summary>
    public const string CovariatePath = "covariate-path";

    /// <summary>Dependence between events makes their rate grow without limit.</summary>
    public const string ExplosiveRate = "explosive-rate";

    /// <summary>A path of the scenario ends before the years that are asked about.</summary>
    public const string ShortScenarioPath = "short-scenario-path";

    /// <summary>A part of the scenario does not apply to this site.</summary>
    public const string ScenarioNotApplied = "scenario-not-applied";

    /// <summary>The scenario's rise of the sea is that of a gauge far from the site.</summary>
    public const string DistantScenarioGauge = "distant-scenario-gauge";

    /// <summary>The scenario adds a path to a trend that also goes on.</summary>
    public const string RiseCountedTwice = "rise-counted-twice";

    /// <summary>The scenario replaces the fitted rise of the sea with a smaller one.</summary>
    public const string PathBelowFittedRise = "path-below-fitted-rise";

    /// <summary>The asset is not in service in the years that are asked about, so its risk is 0.</summary>
    public const string NotInService = "not-in-service";

    /// <summary>Every code, in alphabetical order.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        .. typeof(CautionCodes)
            .GetFields()
            .Select(constant => (string)constant.GetRawConstantValue()!)
            .Order(StringComparer.Ordinal),
    ];
}
