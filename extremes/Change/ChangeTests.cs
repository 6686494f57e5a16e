using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Change;

/// <summary>Tests of change in annual extremes that assume no distribution.</summary>
/// <param name="SerialCorrelation">Between successive values, once Sen's slope is taken out.</param>
public sealed record ChangeTests(MannKendall MannKendall, Pettitt Pettitt, double SerialCorrelation)
{
    private const int FewestValues = 10;

    /// <summary>Sen's slope takes memory with the square of the length.</summary>
    private const int MostValues = 2000;

    /// <summary>Null for a series too short to test.</summary>
    public static ChangeTests? Of(IReadOnlyList<YearValue> series)
    {
        if (series.Count < FewestValues)
        {
            return null;
        }

        series = [.. series.TakeLast(MostValues)];
        var trend = MannKendall.Of(series);
        double[] residuals = [.. series.Select(point => point.Value - (trend.SenSlope * point.Year))];
        return new ChangeTests(trend, Pettitt.Of(series), Autocorrelation.AtLagOne(residuals));
    }
}
