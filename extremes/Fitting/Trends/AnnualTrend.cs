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
    /// <summary>
    /// The level that sizes a change in proportion lies this many tail spreads above the distribution's median.
    /// </summary>
    private const double SpreadsAboveMedian = 1.2;

    private readonly Sample stationary;
    private readonly double[] ages;
    private readonly Hazard hazard;
    private readonly bool minima;
    private readonly bool isProportional;

    /// <summary>A share of each value a year if the change is in proportion, and otherwise an amount a year.</summary>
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
            // Dry years are another population than floods, so when they fell says nothing about floods.
            var lowest = family.IsLogarithmic && !minima ? LowOutliers.LowestKept(stationary) : null;
            var record = samples.DatedFrom(lowest ?? double.NegativeInfinity);
            Site = SiteTrend.OfRanks(CollectionsMarshal.AsSpan(record), samples.LastYear ?? 0, request, spread);
        }

        // Rain and flows have a true zero, and change by a factor. In logarithms a factor is already an amount.
        var hasTrueZero = request.Hazard is Hazard.Rain or Hazard.River && !minima && stationary.Values.Min() >= 0;
        isProportional = !family.HasLocation || (hasTrueZero && !family.IsLogarithmic);
        slope = isProportional ? Site.Slope.Times(1 / LevelOf(family, estimate.Parameters, spread)) : Site.Slope;
        slope = samples.FirstYear < samples.LastYear ? slope with { Mean = Precise.Significant(slope.Mean, 4) } : default;
    }

    public SiteTrend Site { get; }

    /// <summary>The slope can be zero and still have an error. A record without dates has neither.</summary>
    public bool IsEstimated => slope.Variance > 0;

    /// <summary>What the moving of the gauged values adds to a log-likelihood on the family's scale.</summary>
    public double LogJacobian => isProportional ? slope.Mean * stationary.Gauged * MeanAge : 0;

    private double MeanAge => TensorPrimitives.Sum<double>(ages.AsSpan(0, stationary.Gauged)) / stationary.Gauged;

    /// <summary>The values as they would be in the record's last year.</summary>
    public Sample Moved()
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

    /// <param name="moved">Fitted to the moved values.</param>
    public ParameterVector AddTo(ParameterVector moved)
    {
        var parameters = moved.Copy();
        parameters[Slot.LocationSlope] = isProportional ? slope.Mean * moved.Location : slope.Mean;
        parameters[Slot.LogScaleSlope] = isProportional ? slope.Mean : 0;
        return parameters;
    }

    /// <summary>An error in the slope also moves the last year's distribution, by the mean age of the values.</summary>
    public Uncertainty AddTo(Uncertainty uncertainty, ParameterVector moved)
    {
        var (error, age) = (Math.Sqrt(slope.Variance), MeanAge);
        if (!isProportional)
        {
            uncertainty = uncertainty.WithSharedError((Slot.Location, age * error), (Slot.LocationSlope, error));
            return Site.FutureVariance > 0
                ? uncertainty.WithSharedError((Slot.LocationSlope, Math.Sqrt(Site.FutureVariance)))
                : uncertainty;
        }

        (Slot, double)[] ofScale = [(Slot.LogScale, age * error), (Slot.LogScaleSlope, error)];
        (Slot, double)[] ofLocation =
        [
            (Slot.Location, age * error * moved.Location),
            (Slot.LocationSlope, error * moved.Location),
        ];
        return uncertainty.WithSharedError(stationary.Family.HasLocation ? [.. ofScale, .. ofLocation] : ofScale);
    }

    /// <summary>
    /// The years after the record drift in the same way as those within it changed: by an amount, or by a factor.
    /// </summary>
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

    /// <summary>The sea rises by an amount a year. On a scale of logarithms that is a share of the usual level.</summary>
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
