using Freeboard.Extremes.Fitting.Trends;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Events;

/// <summary>A fitted rate of events, (dependence·n + 1)·middle·(1 + tilt·x), where x spans the record from −1 to 1.</summary>
internal sealed record ArrivalFit(double Middle, double Tilt, double Dependence, double LogLikelihood);

/// <summary>
/// The likelihood of event times under the linear extension of the Yule process, over the time that was watched.
/// </summary>
internal sealed class Arrivals
{
    /// <summary>The rate stays above zero at both ends of the record.</summary>
    private const double SteepestTilt = 0.98;
    private const double LargestDependence = 20;

    private readonly double[] places;
    private readonly double centre;
    private readonly double halfLength;

    /// <summary>The integrals of 1, x, n and n·x over the watched time, where n counts the events so far.</summary>
    private readonly (double Time, double Place, double Count, double CountPlace) integrals;

    public Arrivals(IReadOnlyList<LoadEvent> events, Stretch[] watched)
    {
        centre = (watched[0].Start + watched[^1].End) / 2;
        halfLength = watched[^1].End - centre;
        places = [.. events.Select(each => PlaceOf(each.Time))];
        var seen = 0;
        foreach (var stretch in watched)
        {
            for (var start = stretch.Start; start < stretch.End;)
            {
                while (seen < events.Count && events[seen].Time <= start)
                {
                    seen++;
                }

                var end = seen < events.Count ? Math.Min(events[seen].Time, stretch.End) : stretch.End;
                var (length, moment) = (end - start, (end - start) * PlaceOf((start + end) / 2));
                integrals = (
                    integrals.Time + length,
                    integrals.Place + moment,
                    integrals.Count + (seen * length),
                    integrals.CountPlace + (seen * moment)
                );
                start = end;
            }
        }
    }

    /// <summary>Since no dependence lies on the boundary, the likelihood-ratio test halves the χ² p-value.</summary>
    public static double DependencePValue(ArrivalFit dependent, ArrivalFit poisson) =>
        dependent.Dependence > 0 ? Gaussian.Cdf(-Math.Sqrt(2 * Math.Max(0, dependent.LogLikelihood - poisson.LogLikelihood))) : 1;

    public ArrivalFit Fit(bool trend, bool dependence)
    {
        var best = FitGiven(0, trend);
        if (!dependence)
        {
            return best;
        }

        // Trend and dependence both make events crowd late, so the profile may have two peaks: scan before refining.
        const double Stride = 0.5;
        var lowest = Math.Log(0.01 / places.Length);
        var peak = Enumerable
            .Range(0, (int)((Math.Log(LargestDependence) - lowest) / Stride))
            .Select(step => lowest + (step * Stride))
            .MaxBy(power => FitGiven(Math.Exp(power), trend).LogLikelihood);
        var refined = MathNet.Numerics.FindMinimum.OfScalarFunctionConstrained(
            power => -FitGiven(Math.Min(Math.Exp(power), LargestDependence), trend).LogLikelihood + Fence(power - peak),
            peak - 2,
            peak + 2
        );
        var dependent = FitGiven(Math.Min(Math.Exp(refined), LargestDependence), trend);
        return dependent.LogLikelihood > best.LogLikelihood ? dependent : best;

        static double Fence(double distance) => 1e6 * Math.Max(0, Math.Abs(distance) - Stride);
    }

    /// <summary>
    /// A fit's change of rate, as a share of the rate a year, with the variance that it has where there is none.
    /// </summary>
    public Slope SlopeOf(ArrivalFit fit) => new Slope(fit.Tilt, 3.0 / places.Length).Times(1 / halfLength);

    /// <summary>The Poisson process whose rate changes by this share of its middle value each year.</summary>
    public ArrivalFit FitWithSlope(double slope) => FitWithTilt(0, Math.Clamp(slope * halfLength, -SteepestTilt, SteepestTilt));

    /// <summary>The base rate at an instant, and its slope per year.</summary>
    public (double Rate, double Slope) RateAt(ArrivalFit fit, double time) =>
        (fit.Middle * (1 + (fit.Tilt * PlaceOf(time))), fit.Middle * fit.Tilt / halfLength);

    /// <summary>From the scores of the events. The rate is the one in force after all of them, which the data pin down.</summary>
    public Uncertainty UncertaintyOf(ArrivalFit fit, double referenceTime)
    {
        Slot[] slots =
        [
            Slot.LogRate,
            .. fit.Tilt == 0 ? [] : new[] { Slot.RateSlope },
            .. fit.Dependence == 0 ? [] : new[] { Slot.Dependence },
        ];
        var (rate, slope) = RateAt(fit, referenceTime);
        var information = new double[slots.Length * slots.Length];
        for (var before = 0; before < places.Length; before++)
        {
            var elapsed = centre + (places[before] * halfLength) - referenceTime;
            var scores = Array.ConvertAll(slots, slot => slot switch
                {
                    Slot.LogRate => 1,
                    Slot.RateSlope => elapsed / (1 + (elapsed * slope / rate)),
                    _ => (before / (1 + (fit.Dependence * before))) - (places.Length / (1 + (fit.Dependence * places.Length))),
                });
            for (var cell = 0; cell < information.Length; cell++)
            {
                information[cell] += scores[cell / slots.Length] * scores[cell % slots.Length];
            }
        }

        var covariance = Cholesky.Invert(information, slots.Length)
            ?? throw new InvalidInputException(
                "trend",
                "The times of the events cannot tell a trend from dependence; fit one of them."
            );
        return Uncertainty.Of(slots, covariance, 0);
    }

    private double PlaceOf(double time) => (time - centre) / halfLength;

    private ArrivalFit FitGiven(double dependence, bool trend)
    {
        var count = places.Length;
        var level = integrals.Time + (dependence * integrals.Count);
        var lean = integrals.Place + (dependence * integrals.CountPlace);
        double Score(double tilt) => places.Sum(x => x / (1 + (tilt * x))) - (count * lean / (level + (tilt * lean)));

        var best = trend ? Roots.Between(Score, -SteepestTilt, SteepestTilt, 1e-9) ?? Math.CopySign(SteepestTilt, Score(0)) : 0;
        return FitWithTilt(dependence, best);
    }

    private ArrivalFit FitWithTilt(double dependence, double tilt)
    {
        var level = integrals.Time + (dependence * integrals.Count);
        var lean = integrals.Place + (dependence * integrals.CountPlace);
        var middle = places.Length / (level + (tilt * lean));
        var logRates = places.Select((x, before) => Math.Log((1 + (dependence * before)) * middle * (1 + (tilt * x))));
        return new ArrivalFit(middle, tilt, dependence, logRates.Sum() - places.Length);
    }
}
