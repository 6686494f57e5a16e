using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Diagnostics;

public enum PlottingPosition
{
    Cunnane,
    Gringorten,
    Weibull,
}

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
/// <param name="Year">Decimal for an event; null where the date is lost.</param>
/// <param name="Adjusted">The value as it would be in the record's last year, under the fitted trend.</param>
/// <param name="ReturnPeriod">From its rank alone.</param>
/// <param name="Expected">What the model gives for that rank; to be set against <paramref name="Adjusted"/>.</param>
public sealed record PlottedPoint(double? Year, double Value, double Adjusted, double ReturnPeriod, double Expected);

internal static class PlottedPoints
{
    /// <summary>The most severe first. Only Bulletin 17C ranks historic peaks.</summary>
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
        return
        [
            .. extremes
                .Select(each => (each.Year, each.Value, Adjusted: Adjust(forecast, each.Year, each.Value)))
                .OrderBy(each => model.Minima ? each.Adjusted : -each.Adjusted)
                .Select(
                    (each, rank) =>
                    {
                        var chance = (rank + 1 - offset) / (extremes.Count + 1 - (2 * offset));
                        var (annual, expected) = eventsPerYear is { } rate
                            ? (
                                Precise.Complement(-rate * chance),
                                parameters.Location + (parameters.Scale * standard.UpperQuantile(chance))
                            )
                            : (chance, forecast.Mixture.Best.Guess(chance, model.ReferenceYear).Level);
                        return new PlottedPoint(each.Year, each.Value, each.Adjusted, 1 / annual, expected);
                    }
                ),
        ];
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
            let expected = forecast.Mixture.Best.Guess(each.Chance!.Value, forecast.Model.ReferenceYear).Level
            select new PlottedPoint(each.Year, each.Flow.Lower, each.Flow.Lower, 1 / each.Chance!.Value, expected),
        ];
    }

    private static (List<(double? Year, double Value)>, double? EventsPerYear) Extremes(FitRequest request, HazardModel model)
    {
        if (model.Parameters.Threshold is not { } threshold)
        {
            return (
                [
                    .. AnnualSeries
                        .Of(request.Record, request.Specification)
                        .Systematic.Select(peak => ((double?)peak.Year, peak.Value)),
                ],
                null
            );
        }

        // The rate is the last year's, to match the curve that the points are drawn against.
        var given = model.Parameters;
        var rate = (given.Rate + (given.RateSlope / 2 ?? 0)) * (1 + (given.Dependence * model.Observed?.Events ?? 0));
        var series = new EventSeries(request.Record, request.Specification, given.ThresholdSlope ?? 0);
        double AsMeasured(LoadEvent peak) => peak.Size - series.RiseSince(Math.Floor(peak.Time) + 0.5);
        return ([.. series.Over(threshold).Select(each => ((double?)each.Time, AsMeasured(each)))], rate);
    }
}
