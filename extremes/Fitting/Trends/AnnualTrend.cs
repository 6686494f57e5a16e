using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Fitting.Trends;

/// <summary>
/// The default method's trend in annual extremes. Each value is moved along the trend to the record's last year, and the
/// distribution is fitted to the moved values.
/// </summary>
internal sealed class AnnualTrend
{
    /// <summary>A proportional change is measured at the level this many tail spreads above the distribution's median.</summary>
    private const double SpreadsAboveMedian = 1.2;

    private readonly FitSample stationary;
    private readonly double[] ages;
    private readonly Hazard hazard;
    private readonly bool minima;
    private readonly bool isProportional;

    /// <summary>The slope per year. It is a share of each value if the change is proportional, and otherwise an amount.</summary>
    private readonly Slope slope;

    /// <param name="estimate">The fit of the stationary sample.</param>
    public AnnualTrend(FitRequest request, AnnualSamples samples, Estimate estimate)
    {
        (stationary, ages) = (samples.Stationary, samples.Ages());
        (hazard, minima) = (request.Hazard, request.Specification.Minima);
        var family = stationary.Family;
        var spread = TailSpread.OfAnnual(family, estimate.Parameters, minima);
        if (request.Hazard == Hazard.Tide)
        {
            Site = RiseOfSea(request, samples, spread);
        }
        else
        {
            // Dry years have other causes than floods, so leave them out when measuring the trend in floods.
            var lowest = family.IsLogarithmic && !minima ? LowOutliers.LowestKept(stationary) : null;
            var record = samples.DatedFrom(lowest ?? double.NegativeInfinity);
            Site = SiteTrend.OfRanks(CollectionsMarshal.AsSpan(record), samples.LastYear ?? 0, request, spread);
        }

        // Rain and flows have a true zero, so they change by a factor. On a log scale, adding an amount already does that.
        var hasTrueZero = request.Hazard is Hazard.Rain or Hazard.River && !minima && stationary.Values.Min() >= 0;
        isProportional = !family.HasLocation || (hasTrueZero && !family.IsLogarithmic);
        slope = isProportional ? Site.Slope.Times(1 / LevelOf(family, estimate.Parameters, spread)) : Site.Slope;
        slope = samples.FirstYear < samples.LastYear ? slope with { Mean = Precise.Significant(slope.Mean, 4) } : default;
    }

    public SiteTrend Site { get; }

    /// <summary>Whether the slope has an error. It can have one even if it is zero. A record without dates has none.</summary>
    public bool IsEstimated => slope.Variance > 0;

    /// <summary>The term that detrending the gauged values adds to their log-likelihood on the family's scale.</summary>
    public double LogJacobian => isProportional ? slope.Mean * stationary.Gauged * MeanAge : 0;

    private double MeanAge => TensorPrimitives.Sum<double>(ages.AsSpan(0, stationary.Gauged)) / stationary.Gauged;

    /// <summary>The values as they would be in the record's last year.</summary>
    public FitSample Detrended()
    {
        var values = new double[ages.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var change = slope.Mean * ages[index];
            values[index] = isProportional ? stationary.Values[index] * Math.Exp(change) : stationary.Values[index] + change;
        }

        return stationary with
        {
            Values = values,
        };
    }

    /// <summary>Adds the trend to parameters that were fitted without it.</summary>
    /// <param name="moved">The parameters that were fitted to the detrended values.</param>
    public ParameterVector AddTo(ParameterVector moved)
    {
        var parameters = moved.Copy();
        parameters[ParameterId.LocationSlope] = isProportional ? slope.Mean * moved.Location : slope.Mean;
        parameters[ParameterId.LogScaleSlope] = isProportional ? slope.Mean : 0;
        return parameters;
    }

    /// <summary>
    /// Adds the slope's error. It also moves the last year's distribution, by the error times the mean age of the values.
    /// </summary>
    public Uncertainty AddTo(Uncertainty uncertainty, ParameterVector moved)
    {
        var (error, age) = (Math.Sqrt(slope.Variance), MeanAge);
        if (!isProportional)
        {
            uncertainty = uncertainty.WithSharedError((ParameterId.Location, age * error), (ParameterId.LocationSlope, error));
            return Site.FutureVariance > 0
                ? uncertainty.WithSharedError((ParameterId.LocationSlope, Math.Sqrt(Site.FutureVariance)))
                : uncertainty;
        }

        (ParameterId, double)[] ofScale = [(ParameterId.LogScale, age * error), (ParameterId.LogScaleSlope, error)];
        (ParameterId, double)[] ofLocation =
        [
            (ParameterId.Location, age * error * moved.Location),
            (ParameterId.LocationSlope, error * moved.Location),
        ];
        return uncertainty.WithSharedError(stationary.Family.HasLocation ? [.. ofScale, .. ofLocation] : ofScale);
    }

    /// <summary>The drift after the record. It takes the same form as the trend, either an amount or a factor.</summary>
    public Drift DriftOf(ParameterVector moved)
    {
        var spread = TailSpread.OfAnnual(stationary.Family, moved, minima);
        if (!isProportional)
        {
            return Drift.For(hazard, spread);
        }

        var share = spread / LevelOf(stationary.Family, moved, spread);
        return Drift.For(hazard, share * Math.Max(0, moved.Location), share);
    }

    /// <summary>
    /// Estimates the rise of the sea as an amount per year. For a model of logarithms, that is converted to a share of the median
    /// level.
    /// </summary>
    private static SiteTrend RiseOfSea(FitRequest request, AnnualSamples samples, double spread)
    {
        var record = samples.DatedFrom(double.NegativeInfinity);
        if (!samples.Stationary.Family.IsLogarithmic)
        {
            return SiteTrend.OfSea(record, request, spread);
        }

        var levels = record.ConvertAll(point => point with { Value = Math.Exp(point.Value) });
        var level = Math.Exp(samples.Stationary.Values.Median());
        return SiteTrend.OfSea(levels, request, spread * level).Times(1 / level);
    }

    /// <summary>About the 15-year level, which lies in the middle of the stretch that the spread measures.</summary>
    private static double LevelOf(Family family, ParameterVector parameters, double spread)
    {
        var median = parameters.Location + (parameters.Scale * family.Standard(parameters).UpperQuantile(0.5));
        return Math.Max(0, median) + (SpreadsAboveMedian * spread);
    }
}
