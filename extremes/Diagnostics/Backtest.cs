using System.Text.Json.Serialization;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Diagnostics;

public sealed record BacktestOptions
{
    /// <summary>The last year that the fits may see.</summary>
    public required int Split { get; init; }

    public IReadOnlyList<double> ReturnPeriods { get; init; } = [10, 100];

    public int YearsBefore { get; init; } = 30;

    public int YearsAfter { get; init; } = 15;

    /// <summary>Also score sites with zero years, at which methods differ for another reason than their tails.</summary>
    public bool IncludeZeros { get; init; }
}

/// <summary>How one method's levels of one return period fared in the years that it had not seen.</summary>
/// <param name="Ratio">Observed over promised exceedances: above 1, the levels were too low.</param>
/// <param name="QuantileScore">The mean pinball loss, in units of each site's mean extreme. Lower is better.</param>
/// <param name="LogQuantileScore">The same of the logarithms, over the years in which both are above zero.</param>
public sealed record BacktestScore(
    string Method,
    double Period,
    int Sites,
    double Promised,
    int Observed,
    double Ratio,
    double QuantileScore,
    double? LogQuantileScore
);

/// <summary>Fits every site up to a year, and scores the levels on the years since.</summary>
public sealed record Backtest(int Split, int Sites, int SiteYears, IReadOnlyList<BacktestScore> Scores)
{
    private static readonly (Distribution Distribution, Method Method)[] Textbook =
    [
        (Distribution.Gev, Method.Lmoments),
        (Distribution.LogPearson3, Method.Moments),
        (Distribution.Gev, Method.Mle),
        (Distribution.Gev, Method.Gmle),
        (Distribution.Lognormal, Method.Moments),
        (Distribution.Gumbel, Method.Moments),
    ];

    /// <summary>How the default's promises held at both ends of a ranking, where that was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RankingBacktest? Ranking { get; init; }

    /// <summary>Each site's own specification is scored as <c>default</c>, by its predictive levels.</summary>
    /// <exception cref="InvalidInputException">No site has enough years on both sides of the split.</exception>
    public static Backtest Run(IReadOnlyList<PooledSite> sites, BacktestOptions options)
    {
        Require.Year(options.Split, "split");
        Require.Within(options.YearsBefore, AnnualSamples.FewestValues, 1000, "yearsBefore");
        Require.Within(options.YearsAfter, 1, 1000, "yearsAfter");
        new FitReportOptions { ReturnPeriods = options.ReturnPeriods }.Validate();
        var blinded = PooledSite.Pool([.. sites.Select(site => site with { Request = UpTo(site.Request, options.Split) })]);
        List<BacktestTrial> trials =
        [
            .. sites.Zip(blinded, (site, blind) => TrialOf(site.Request, blind.Request, options)).OfType<BacktestTrial>(),
        ];
        Require.That(
            trials.Count > 0,
            "split",
            $"No site has {options.YearsBefore} years up to {options.Split} and {options.YearsAfter} after it."
        );
        BacktestMethod[] methods =
        [
            new("default", given => given, IsPredictive: true),
            new("default, best fit", given => given),
            new("default, trend continued", given => given, IsPredictive: true, Trend: TrendHandling.Continue),
            BacktestMethod.Average,
            BacktestMethod.Average with
            {
                Name = "average, best fit",
                IsPredictive = false,
            },
            BacktestMethod.Bulletin17c,
            .. Textbook.Select(rival => BacktestMethod.Plain(rival.Distribution, rival.Method)),
        ];
        List<BacktestScore> scores = [.. methods.SelectMany(method => method.Score(trials, options.ReturnPeriods))];
        return new Backtest(options.Split, trials.Count, trials.Sum(trial => trial.Later.Count), scores);
    }

    internal static FitRequest UpTo(FitRequest request, int split) =>
        request with
        {
            Specification = request.Specification with { LastYear = Math.Min(split, request.Specification.LastYear ?? split) },
        };

    private static BacktestTrial? TrialOf(FitRequest whole, FitRequest blind, BacktestOptions options)
    {
        var isLater = whole.Record.AnnualExtremes(whole.Specification).ToLookup(peak => peak.Year > options.Split);
        List<YearValue> before = [.. isLater[false]],
            later = [.. isLater[true]];
        var isEligible =
            before.Count >= options.YearsBefore
            && later.Count >= options.YearsAfter
            && before.Exists(peak => peak.Value != 0)
            && (options.IncludeZeros || before.TrueForAll(peak => peak.Value != 0));
        return isEligible ? new BacktestTrial(blind, later, before.Average(peak => Math.Abs(peak.Value))) : null;
    }
}
