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
    string Method, double Period, int Sites, double Promised, int Observed, double Ratio, double QuantileScore, double? LogQuantileScore);

/// <summary>Fits every site up to a year, and scores the levels on the years since.</summary>
public sealed record Backtest(int Split, int Sites, int SiteYears, IReadOnlyList<BacktestScore> Scores)
{
    private static readonly (Distribution Distribution, Method Method)[] Textbook =
    [
        (Distribution.Gev, Method.Lmoments), (Distribution.LogPearson3, Method.Moments), (Distribution.Gev, Method.Mle),
        (Distribution.Gev, Method.Gmle), (Distribution.Lognormal, Method.Moments), (Distribution.Gumbel, Method.Moments),
    ];

    /// <summary>Each site's own specification is scored as <c>default</c>, by its predictive levels.</summary>
    /// <exception cref="InvalidInputException">No site has enough years on both sides of the split.</exception>
    public static Backtest Run(IReadOnlyList<PooledSite> sites, BacktestOptions options)
    {
        Require.Year(options.Split, "split");
        Require.Within(options.YearsBefore, AnnualSamples.FewestValues, 1000, "yearsBefore");
        Require.Within(options.YearsAfter, 1, 1000, "yearsAfter");
        new FitReportOptions { ReturnPeriods = options.ReturnPeriods }.Validate();
        var blinded = PooledSite.Pool([.. sites.Select(site => site with { Request = UpTo(site.Request, options.Split) })]);
        List<Trial> trials = [.. sites.Zip(blinded, (site, blind) => TrialOf(site.Request, blind.Request, options)).OfType<Trial>()];
        Require.That(
            trials.Count > 0,
            "split",
            $"No site has {options.YearsBefore} years up to {options.Split} and {options.YearsAfter} after it; change split or those limits.");
        List<BacktestScore> scores =
        [
            .. Score("default", trials, options, given => given, predictive: true),
            .. Score("default, best fit", trials, options, given => given, predictive: false),
            .. Textbook.SelectMany(rival => Score(
                $"{Names.Of(rival.Distribution)} {Names.Of(rival.Method)}", trials, options, given => Plain(given, rival), predictive: false)),
        ];
        return new Backtest(options.Split, trials.Count, trials.Sum(trial => trial.Later.Count), scores);
    }

    private static FitRequest UpTo(FitRequest request, int split) => request with
    {
        Specification = request.Specification with { LastYear = Math.Min(split, request.Specification.LastYear ?? split) },
    };

    private static ModelSpecification Plain(ModelSpecification given, (Distribution Distribution, Method Method) rival) => new()
    {
        Distribution = rival.Distribution,
        Method = rival.Method,
        Minima = given.Minima,
        DurationHours = given.DurationHours,
        Average = given.Average,
        Coverage = given.Coverage,
        FirstYear = given.FirstYear,
        LastYear = given.LastYear,
    };

    private static Trial? TrialOf(FitRequest whole, FitRequest blind, BacktestOptions options)
    {
        var isLater = whole.Record.AnnualExtremes(whole.Specification).ToLookup(peak => peak.Year > options.Split);
        List<YearValue> before = [.. isLater[false]], later = [.. isLater[true]];
        var isEligible = before.Count >= options.YearsBefore && later.Count >= options.YearsAfter
            && before.Exists(peak => peak.Value != 0) && (options.IncludeZeros || before.TrueForAll(peak => peak.Value != 0));
        return isEligible ? new Trial(blind, later, before.Average(peak => Math.Abs(peak.Value))) : null;
    }

    private static IEnumerable<BacktestScore> Score(
        string name, List<Trial> trials, BacktestOptions options, Func<ModelSpecification, ModelSpecification> specify, bool predictive)
    {
        var forecasts = trials.AsParallel().AsOrdered()
            .Select(trial => (trial, SiteFitter.Fit(trial.Request with { Specification = specify(trial.Request.Specification) }).Fit))
            .Where(each => each.Fit is not null)
            .Select(each => (each.trial, Forecast: Forecast.Of(each.Fit!)))
            .ToList();
        foreach (var period in options.ReturnPeriods)
        {
            var levels = forecasts
                .Select(each => (each.trial, Level: LevelOf(each.Forecast, period, options.Split + 1, predictive)))
                .Where(each => each.Level is not null)
                .ToList();
            var years = levels.SelectMany(each => each.trial.Later, (each, year) => (each.trial, Level: each.Level!.Value, year.Value)).ToList();
            if (years.Count == 0)
            {
                continue;
            }

            double Loss(Trial trial, double miss) => trial.Sign * miss * ((trial.Sign * miss > 0 ? 1 : 0) - (1 / period));
            var observed = years.Count(year => year.trial.Sign * (year.Value - year.Level) > 0);
            yield return new BacktestScore(
                name,
                period,
                levels.Count,
                years.Count / period,
                observed,
                observed * period / years.Count,
                years.Average(year => Loss(year.trial, year.Value - year.Level) / year.trial.Unit),
                years.Average(year => year is { Value: > 0, Level: > 0 } ? Loss(year.trial, Math.Log(year.Value / year.Level)) : (double?)null));
        }
    }

    private static double? LevelOf(Forecast forecast, double period, int year, bool predictive) =>
        predictive ? forecast.ReturnLevel(period, year)?.Predictive : Design.AnnualLevel(forecast, forecast.Mixture.Best, 1 / period, year);

    private sealed record Trial(FitRequest Request, List<YearValue> Later, double Unit)
    {
        public int Sign => Request.Specification.Minima ? -1 : 1;
    }
}
