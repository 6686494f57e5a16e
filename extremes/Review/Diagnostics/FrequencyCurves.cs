using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>A year's value with its place on probability paper.</summary>
/// <param name="Entry">The value, and what the fit did with it.</param>
/// <param name="Level">
/// Where it is drawn, in the site's unit: at the value, the limit of a censored one, or the middle of an interval. Null if it has
/// none of these.
/// </param>
/// <param name="Exceedance">Its plotting position, as an annual probability. Null if it has no rank among the others.</param>
public sealed record PositionedValue(AccountedValue Entry, double? Level, double? Exceedance);

/// <summary>
/// The data of a frequency plot: every year's value, and the curves of other methods to set beside the fit's own.
/// </summary>
public sealed record FrequencyCurves
{
    private const string DefaultName = "default";
    private const string BulletinName = "Bulletin 17C";

    /// <summary>The name of the fit's own curve.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether the levels are best drawn on a logarithmic axis, as flows are.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Whether the model is of minima, so that the probabilities are those of falling below a level.</summary>
    public bool IsOfMinima { get; init; }

    /// <summary>The year to which the levels were moved along the fitted change. Null if they are as observed.</summary>
    public int? MovedTo { get; init; }

    /// <summary>Every entry of a record of annual extremes, in time order. Empty for events.</summary>
    public IReadOnlyList<PositionedValue> Values { get; init; } = [];

    /// <summary>The fit's own curve with its band, from the commonest levels to the rarest.</summary>
    public IReadOnlyList<ReturnLevel> Curve { get; init; } = [];

    /// <summary>
    /// The curves of the default method, of Bulletin 17C and of the stationary fit, for comparison. One is left out if it is the
    /// fit itself, or cannot be made.
    /// </summary>
    public IReadOnlyList<NamedLevels> Others { get; init; } = [];

    internal static FrequencyCurves Of(
        FitRequest request,
        FittedModel fit,
        Forecast forecast,
        PlottingPosition position,
        List<ReturnLevel> curve
    )
    {
        var specification = request.Specification;
        var record = AccountedRecord.Of(request, fit);
        var isFlow =
            (fit.Model.Family.IsLogarithmic || request.Hazard == Hazard.River)
            && request.MetresPerUnit is null
            && record.Values.TrueForAll(value => !(value.Value < 0));

        // Points are moved along the trend to the last year. The default method's small trend is an exception: the points stay as
        // observed, so that they also suit the curves that have no trend.
        var moves = fit.HasTrend && (fit.TrendContinues || fit.Drift is null || fit.Model.Kind != ModelKind.AnnualMaxima);
        var isDefault = specification is { Method: null, Distribution: null, UsesDefaultTrend: true };
        var parameter = fit.Bulletin17c is null ? position.Parameter() : specification.Bulletin17c?.PlottingParameter ?? 0;
        return new FrequencyCurves
        {
            Name = NameOf(fit, isDefault),
            IsLogarithmic = isFlow || fit.Model.Family.IsLogarithmic,
            Curve = curve,
            IsOfMinima = fit.Model.Minima,
            MovedTo = moves ? fit.LastYear : null,
            Values = Positioned(record, fit.Model.Minima, parameter, (year, level) =>
                moves ? PlottedPoints.Adjust(forecast, year, level) : level
            ),
            Others = [.. OtherCurves(request, fit, isDefault, isFlow, [.. curve.Select(level => level.Period)])],
        };
    }

    private static string NameOf(FittedModel fit, bool isDefault) =>
        fit switch
        {
            { Transfer: not null } => "transferred",
            _ when isDefault => DefaultName,
            { Bulletin17c: not null } => BulletinName,
            { Components: not null } => Names.Of(Distribution.Average),
            _ => $"{Names.Of(fit.Model.Family.Name)} by {Names.Of(fit.Method)}",
        };

    private static List<PositionedValue> Positioned(
        AccountedRecord record,
        bool minima,
        double parameter,
        Func<double?, double, double> move
    )
    {
        var (values, thresholds) = (record.Values, record.Thresholds);
        double? Detrended(AccountedValue value, double? level) => level is { } known ? move(value.Year, known) : null;
        var levels = values.ConvertAll(value => Detrended(value, value.PlottedLevel));
        var used = Enumerable.Range(0, values.Count).Where(index => values[index].Treatment != Treatment.LeftOut).ToList();

        (double Value, double Threshold) Ranked(int index)
        {
            var (value, level) = (values[index], levels[index]!.Value);

            // A value that is only known to lie below a limit is ranked at half of that limit, as PeakFQ ranks it.
            var isBelowLimit = value is { Lower: null, Upper: > 0 };
            var severity = (minima ? -1 : 1) * level / (isBelowLimit ? 2 : 1);
            var threshold = value.IsHistoric ? Math.Min(thresholds[index], level) : thresholds[index];
            return (severity, thresholds[index] > 0 ? threshold : double.MinValue);
        }

        var quiet = record.QuietYears.Select(year => (double.MinValue, year.Threshold));
        var positions = used.Zip(HirschStedinger.Positions([.. used.Select(Ranked), .. quiet], parameter)).ToDictionary();
        return
        [
            .. values.Select((value, index) => new PositionedValue(value, levels[index], positions.GetValueOrDefault(index))),
        ];
    }

    private static IEnumerable<NamedLevels> OtherCurves(
        FitRequest request,
        FittedModel fit,
        bool isDefault,
        bool isFlow,
        double[] periods
    )
    {
        NamedLevels Curve(string name, FittedModel other, TrendHandling trend = TrendHandling.Hold) =>
            new(
                name,
                ModelStatements.LevelsOf(
                    Forecast.Of(other, new Outlook { Trend = trend, Covariates = request.Covariates }),
                    periods
                )
            );
        FittedModel? FitBy(Method? method) =>
            fit.Model.Kind == ModelKind.AnnualMaxima
                ? SiteFitter
                    .Fit(request with { Specification = request.Specification.WithDefaultMethod() with { Method = method } })
                    .Fit
                : null;

        var hasHistoricalInputs =
            request.Bulletin17c is { Intervals: [_, ..] } || request.Bulletin17c?.Thresholds.Any(each => each.Lower > 0) == true;
        var byDefault = isDefault ? fit : FitBy(null);
        if (!isDefault && byDefault is not null)
        {
            yield return Curve(hasHistoricalInputs ? $"{DefaultName}, of the peaks alone" : DefaultName, byDefault);
        }

        if (isFlow && fit.Bulletin17c is null && FitBy(Method.Bulletin17c) is { } bulletin)
        {
            yield return Curve(BulletinName, bulletin);
        }

        if ((fit.HasTrend ? fit : byDefault) is { HasTrend: true, Stationary: not null } changing)
        {
            yield return Curve(fit.HasTrend ? "stationary" : "default, stationary", changing, TrendHandling.Stationary);
        }
    }
}
