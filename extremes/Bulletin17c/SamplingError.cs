using Freeboard.Extremes.Fitting.Estimators;
using MathNet.Numerics.LinearAlgebra;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>
/// How accurately a record with given perception thresholds fixes the moments, and so what its skew should weigh.
/// </summary>
/// <param name="hasTestedOutliers">The Multiple Grubbs-Beck test censored some of the years.</param>
internal sealed class SamplingError(LogRange[] thresholds, bool hasTestedOutliers)
{
    /// <summary>Bulletin 17B's formula for the error of a skew was fitted to records up to about this length.</summary>
    private const int LongestTabulated = 150;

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
    /// The mean square error of the station skew: that of a plain record, scaled by what the thresholds add or hide.
    /// </summary>
    public double OfStationSkew(LogMoments fit)
    {
        var tabulated = Math.Min(years, LongestTabulated);
        LogRange[] plain = [new(double.NegativeInfinity, double.PositiveInfinity, tabulated)];
        return hasTestedOutliers || thresholds.SequenceEqual(plain)
            ? PearsonErrors.SkewVariance(fit.Skew, years)
            : PearsonErrors.SkewVariance(fit.Skew, tabulated) * SkewVariance(fit, thresholds) / SkewVariance(fit, plain);
    }

    /// <summary>
    /// A regional skew also moves the values that are expected in censored years, and so counts twice. This factor on its weight
    /// undoes that. It is 1 if nothing is censored.
    /// </summary>
    public double WeightFactor(LogMoments station)
    {
        if (Math.Abs(station.Skew) < NearlySymmetric)
        {
            return 1;
        }

        var response = new CensoredTails(station, thresholds).Response();
        response[2, 0] -= 3;
        response[2, 1] -= 1.5 * station.Skew;
        var rest = CreateMatrix.DenseIdentity<double>(3) - response;
        return rest.Determinant() / rest.SubMatrix(0, 2, 0, 2).Determinant();
    }

    /// <summary>The covariance of the mean, the variance and the skew, once the regional skew has had its share.</summary>
    public Matrix<double> Covariance(LogMoments fit, SkewOption option, RegionalSkew? regional)
    {
        const double LargestSkew = 1.5;
        var bounded = fit with { Skew = Math.Clamp(fit.Skew, -LargestSkew, LargestSkew) };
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
