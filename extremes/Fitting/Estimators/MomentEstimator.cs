using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>Fits a distribution by the method of moments.</summary>
/// <param name="smallSample">Use Gumbel's frequency factor for the length of the record.</param>
internal sealed class MomentEstimator(bool smallSample) : Estimator
{
    public override Method Method => Method.Moments;

    public override Estimate? Fit(FitSample sample)
    {
        if (Regression.Of(sample) is not { } regression)
        {
            return null;
        }

        var moments = Moments.Of(regression.Detrended.AsSpan(0, sample.Gauged));
        var parameters = smallSample
            ? ByFrequencyFactor(regression, moments)
            : MomentMatching.Match(regression, moments, linear: false);
        if (parameters is not { IsFinite: true })
        {
            return null;
        }

        var family = sample.Family;
        var spread = moments.Spread * regression.Inflation;
        var covariance = family switch
        {
            { IsPearson: true } => PearsonErrors.Covariance(spread, parameters.Shape, sample.Gauged, regression.DegreesOfFreedom),
            { Kurtosis: { } kurtosis } => TwoParameterCovariance(sample, kurtosis, spread, moments.Mean - parameters.Location),
            _ => null,
        };
        return covariance is null
            ? new Estimate(parameters)
            : new Estimate(parameters, regression.Extend(covariance, spread * spread), 0.5 / regression.DegreesOfFreedom);
    }

    private static ParameterVector ByFrequencyFactor(Regression regression, Moments moments)
    {
        var count = regression.Sample.Gauged;
        var standard = regression.Sample.Family.Standard(0);
        double[] reduced = [.. Enumerable.Range(1, count).Select(rank => standard.LowerQuantile(rank / (count + 1.0)))];
        var scale = moments.Spread * regression.Inflation / reduced.PopulationStandardDeviation();
        return regression.Parameters(moments.Mean - (scale * reduced.Mean()), scale, 0);
    }

    /// <summary>
    /// The covariance of the location and the log-scale, by the delta method from the errors of the mean and the log standard
    /// deviation. The location lies <paramref name="offset"/> below the mean.
    /// </summary>
    private static double[] TwoParameterCovariance(FitSample sample, double kurtosis, double spread, double offset)
    {
        var ofMean = spread * spread / sample.Gauged;
        var shared = spread * sample.Family.Standard(0).Moments.Skewness / (2 * sample.Gauged);
        var ofLogScale = (kurtosis - 1) / (4 * sample.Gauged);
        var across = shared - (offset * ofLogScale);
        return [ofMean - (2 * offset * shared) + (offset * offset * ofLogScale), across, across, ofLogScale];
    }
}
