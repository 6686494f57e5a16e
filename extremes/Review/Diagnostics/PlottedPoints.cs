using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>The formula that gives the i-th largest of n values an exceedance probability from its rank.</summary>
public enum PlottingPosition
{
    /// <summary>(i − 0.4)/(n + 0.2), which is nearly unbiased for the quantiles of many distributions (Cunnane 1978).</summary>
    Cunnane,

    /// <summary>(i − 0.44)/(n + 0.12), which suits Gumbel's distribution (Gringorten 1963).</summary>
    Gringorten,

    /// <summary>i/(n + 1), which is the mean exceedance probability of that rank under any distribution (Weibull 1939).</summary>
    Weibull,
}

/// <summary>The constants of the plotting positions.</summary>
public static class PlottingPositions
{
    /// <summary>The a in (i − a)/(n + 1 − 2a), which is the chance given to the i-th largest of n values.</summary>
    public static double Parameter(this PlottingPosition position) =>
        position switch
        {
            PlottingPosition.Weibull => 0,
            PlottingPosition.Gringorten => 0.44,
            _ => 0.4,
        };
}

/// <summary>One observed extreme, placed for a return-level plot and a Q-Q plot.</summary>
/// <param name="Year">The year, with a fraction for an event. Null if the date is lost.</param>
/// <param name="Value">The observed value, in the site's unit.</param>
/// <param name="Adjusted">The value as it would be in the record's last year, under the fitted trend.</param>
/// <param name="ReturnPeriod">The return period in years that its rank gives it.</param>
/// <param name="Expected">
/// The level that the model gives for that return period. A Q-Q plot compares it with the adjusted value.
/// </param>
public sealed record PlottedPoint(double? Year, double Value, double Adjusted, double ReturnPeriod, double Expected);

internal static class PlottedPoints
{
    /// <summary>The points, with the most severe first. Historic peaks are included only for Bulletin 17C.</summary>
    public static List<PlottedPoint> Of(FitRequest request, FittedModel fit, Forecast forecast, PlottingPosition position)
    {
        if (fit.Bulletin17c is not null)
        {
            return OfBulletin17c(request, forecast);
        }

        var (model, parameters) = (fit.Model, ParameterVector.Of(fit.Model));
        var standard = model.Family.Standard(parameters);
        var (extremes, eventsPerYear) = Extremes(request, model);
        var offset = position.Parameter();
        var ranked = extremes
            .Select(each => (each.Year, each.Value, Adjusted: Adjust(forecast, each.Year, each.Value)))
            .OrderBy(each => model.Minima ? each.Adjusted : -each.Adjusted);
        var points = new List<PlottedPoint>();
        foreach (var (rank, (year, value, adjusted)) in ranked.Index())
        {
            var chance = (rank + 1 - offset) / (extremes.Count + 1 - (2 * offset));
            if (eventsPerYear is { } rate)
            {
                // The rank gives the chance for one event, and the rate turns that into a chance for a year.
                var annualChance = Precise.Complement(-rate * chance);
                var expected = parameters.Location + (parameters.Scale * standard.UpperQuantile(chance));
                points.Add(new PlottedPoint(year, value, adjusted, 1 / annualChance, expected));
            }
            else
            {
                var expected = forecast
                    .Mixture.Best.ApproximateLevel(new ExceedanceProbability(chance), model.ReferenceYear)
                    .Level;
                points.Add(new PlottedPoint(year, value, adjusted, 1 / chance, expected));
            }
        }

        return points;
    }

    /// <summary>A value as it would be in the record's last year, under the fitted trend.</summary>
    public static double Adjust(Forecast forecast, double? year, double value)
    {
        var (family, parameters) = (forecast.Model.Family, ParameterVector.Of(forecast.Model));
        if (!forecast.Model.HasTrend || year is null || (family.IsPositive && value <= 0))
        {
            return value;
        }

        var (location, logScale) = forecast.Timeline.Position(parameters, year.Value);
        return family.Restore(
            parameters.Location + (parameters.Scale * (family.Transform(value) - location) * Math.Exp(-logScale))
        );
    }

    private static List<PlottedPoint> OfBulletin17c(FitRequest request, Forecast forecast)
    {
        var record = FloodRecord.Of(request);
        var positions = HirschStedinger.Positions(record, request.Specification.Bulletin17c);
        return
        [
            .. from each in record.Years.Zip(positions, (year, chance) => (year.Year, year.Flow, Chance: chance))
            where each.Chance is not null && each.Flow.IsExact
            orderby each.Chance
            let expected = forecast.Mixture.Best.ApproximateLevel(new(each.Chance!.Value), forecast.Model.ReferenceYear).Level
            select new PlottedPoint(each.Year, each.Flow.Lower, each.Flow.Lower, 1 / each.Chance!.Value, expected),
        ];
    }

    private static (List<(double? Year, double Value)>, double? EventsPerYear) Extremes(FitRequest request, HazardModel model)
    {
        if (model.Parameters.Threshold is not { } threshold)
        {
            var peaks = AnnualSeries.Of(request.Record, request.Specification).Systematic;
            return ([.. peaks.Select(peak => ((double?)peak.Year, peak.Value))], null);
        }

        // The rate is the last year's, to match the curve that the points are drawn against.
        var given = model.Parameters;
        var rate = (given.Rate + (given.RateSlope / 2 ?? 0)) * (1 + (given.Dependence * model.Observed?.Events ?? 0));
        var series = new EventSeries(request.Record, request.Specification, given.ThresholdSlope ?? 0);
        double AsMeasured(LoadEvent peak) => peak.Size - series.RiseSince(Math.Floor(peak.Time) + 0.5);
        return ([.. series.Over(threshold).Select(each => ((double?)each.Time, AsMeasured(each)))], rate);
    }
}
