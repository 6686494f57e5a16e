namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// Pearson III or normal moments that allow for censored and historic values, the skew weighed against a prior.
/// </summary>
/// <param name="isForFloods">Treats logarithms as those of floods: censors low outliers, and lets the prior follow the
/// spread.</param>
internal sealed class ExpectedMomentEstimator(ShapePrior prior, bool isForFloods) : Estimator
{
    /// <summary>
    /// The wider the logarithms spread, the more negative their skew tends to be. The slope is about −1.6 if floods keep one
    /// GEV shape, and 0 if they are log-normal; this lies midway.
    /// </summary>
    private const double SkewPerSpread = -0.8;
    private const double TypicalSpread = 0.6;
    private const double WidestSpread = 2.5;

    public override Method Method => Method.ExpectedMoments;

    public override bool UsesCensoring => true;

    public override string Failure => "Too many of the values are censored for their moments to be estimated.";

    /// <summary>What a spread of floods' natural logarithms adds to the prior mean of their skew.</summary>
    public static double SkewExpectedAt(double spread) => SkewPerSpread * (Math.Min(spread, WidestSpread) - TypicalSpread);

    public override Estimate? Fit(Sample sample)
    {
        if (Regression.Of(sample) is not { } regression)
        {
            return null;
        }

        var residuals = sample with { Values = regression.Detrended };
        var isLogFloods = isForFloods && sample.Family.IsLogarithmic;
        if (isLogFloods)
        {
            residuals = LowOutliers.Censor(residuals);
        }

        var moments = new CensoredMoments(residuals, residuals.Values);
        if (moments.Solve(sample.Family.HasShape ? null : 0) is not { } station)
        {
            return null;
        }

        var count = sample.Gauged;
        var stationVariance = PearsonErrors.SkewVariance(station.Skewness, count);
        var tilt = isLogFloods ? SkewExpectedAt(station.Spread) : 0;
        var trust = prior.Variance / (prior.Variance + stationVariance);
        var fitted = sample.Family.HasShape ? moments.Solve(double.Lerp(prior.Mean + tilt, station.Skewness, trust)) : station;
        if (fitted is not var (mean, residualSpread, skew))
        {
            return null;
        }

        var spread = residualSpread * regression.Inflation;
        var covariance = PearsonErrors.Covariance(spread, skew, count, regression.Freedom);
        covariance = sample.Family.HasShape ? Narrow(covariance) : [covariance[0], 0, 0, covariance[4]];
        var parameters = regression.Parameters(mean, spread, skew);
        return new Estimate(parameters, regression.Extend(covariance, spread * spread), 0.5 / regression.Freedom)
        {
            Station = sample.Family.HasShape ? (station.Skewness - tilt, stationVariance) : null,
        };
    }

    /// <summary>The covariance once the prior has been heard as a second, independent measurement of the skew.</summary>
    private double[] Narrow(double[] covariance)
    {
        var withSkew = covariance[6..];
        for (var cell = 0; cell < covariance.Length; cell++)
        {
            covariance[cell] -= withSkew[cell / 3] * withSkew[cell % 3] / (withSkew[2] + prior.Variance);
        }

        return covariance;
    }
}
