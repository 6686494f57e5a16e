using Freeboard.Extremes.Fitting.Estimators;
using MathNet.Numerics.LinearAlgebra;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>
/// The sampling errors of the moments of a record with given perception thresholds. They decide how much weight the station skew
/// gets (England and others 2019). The error of an uncensored record's skew is from Bulletin 17B (IACWD 1982), and the effect of
/// censoring is from the covariance of Cohn, Lane and Stedinger (2001).
/// </summary>
/// <param name="hasTestedOutliers">Whether the Multiple Grubbs-Beck test censored some of the years.</param>
internal sealed class SamplingError(LogRange[] thresholds, bool hasTestedOutliers)
{
    /// <summary>Bulletin 17B's formula for the error of a skew was fitted to records up to about this length.</summary>
    private const int MaxTabulatedYears = 150;

    /// <summary>Nearer to zero than this, PeakFQ makes no allowance for censoring in the weights.</summary>
    private const double NearlySymmetric = 0.04;

    private readonly int years = thresholds.Sum(each => each.Years);

    public static SamplingError Of(Bulletin17cFit fit) =>
        new(
            [
                .. fit.Perception.Select(each => new LogRange(
                    Math.Log10(each.Lower),
                    Math.Log10(each.Upper ?? double.PositiveInfinity),
                    each.Years
                )),
            ],
            fit is { LowOutliersTested: true, LowOutliers: > 0 }
        );

    /// <summary>
    /// The mean square error of the station skew. It is that of an uncensored record, scaled by the information that the
    /// thresholds add or remove.
    /// </summary>
    public double OfStationSkew(LogMoments fit)
    {
        var tabulated = Math.Min(years, MaxTabulatedYears);
        LogRange[] uncensored = [new(double.NegativeInfinity, double.PositiveInfinity, tabulated)];
        return hasTestedOutliers || thresholds.SequenceEqual(uncensored)
            ? PearsonErrors.SkewVariance(fit.Skew, years)
            : PearsonErrors.SkewVariance(fit.Skew, tabulated) * SkewVariance(fit, thresholds) / SkewVariance(fit, uncensored);
    }

    /// <summary>
    /// The factor on the regional skew's weight. A regional skew also changes the values that are expected in censored years, so
    /// without this factor it would count twice. It is 1 if nothing is censored.
    /// </summary>
    public double WeightFactor(LogMoments station)
    {
        if (Math.Abs(station.Skew) < NearlySymmetric)
        {
            return 1;
        }

        var sensitivity = new CensoredTails(station, thresholds).Sensitivity();
        sensitivity[2, 0] -= 3;
        sensitivity[2, 1] -= 1.5 * station.Skew;
        var rest = CreateMatrix.DenseIdentity<double>(3) - sensitivity;
        return rest.Determinant() / rest.SubMatrix(0, 2, 0, 2).Determinant();
    }

    /// <summary>
    /// The covariance of the mean, the variance and the skew, after the skew is weighted with the regional skew.
    /// </summary>
    public Matrix<double> Covariance(LogMoments fit, SkewOption option, RegionalSkew? regional)
    {
        const double MaxSkew = 1.5;
        var bounded = fit with { Skew = Math.Clamp(fit.Skew, -MaxSkew, MaxSkew) };
        var covariance = MomentCovariance.Of(bounded, thresholds);
        if (option == SkewOption.Station)
        {
            return covariance;
        }

        var regionalError = Math.Max(regional!.MeanSquareError, 1e-12);
        var stationShare = option == SkewOption.Regional ? 0 : regionalError / (regionalError + OfStationSkew(bounded));
        covariance.SetRow(2, covariance.Row(2) * stationShare);
        covariance.SetColumn(2, covariance.Column(2) * stationShare);
        covariance[2, 2] += (1 - stationShare) * (1 - stationShare) * regionalError;
        return covariance;
    }

    private static double SkewVariance(LogMoments fit, LogRange[] thresholds)
    {
        double At(double skew) => MomentCovariance.Of(fit with { Skew = skew }, thresholds)[2, 2];

        if (Math.Abs(fit.Skew) > LogMoments.SmallSkew)
        {
            return At(fit.Skew);
        }

        // This weight is negative, so it extrapolates. PeakFQ does the same, and the results are to agree with it.
        var weight = (fit.Skew - LogMoments.SmallSkew) / (2 * LogMoments.SmallSkew);
        return (weight * At(-LogMoments.SmallSkew)) + ((1 - weight) * At(LogMoments.SmallSkew));
    }
}
