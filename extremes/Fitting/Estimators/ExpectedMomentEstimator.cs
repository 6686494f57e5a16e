namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// Fits Pearson III or the normal distribution by moments that allow for censored and historic values (Cohn, Lane and Baier
/// 1997). The skew is a mean of the record's own and the prior's, weighted inversely to their variances as in Bulletin 17B (IACWD
/// 1982).
/// </summary>
/// <param name="isForFloods">
/// Whether logarithms are those of floods. If so, low outliers are censored, and the prior's mean depends on the standard
/// deviation.
/// </param>
internal sealed class ExpectedMomentEstimator(ShapePrior prior, bool isForFloods) : Estimator
{
    /// <summary>
    /// The change in the expected skew per unit of the logarithms' standard deviation. It would be about −1.6 if all rivers had
    /// one GEV shape, and 0 if they were log-normal. This lies midway.
    /// </summary>
    private const double SkewPerSpread = -0.8;
    private const double TypicalSpread = 0.6;
    private const double MaxSpread = 2.5;

    public override Method Method => Method.ExpectedMoments;

    public override bool UsesCensoring => true;

    public override string Failure =>
        "Too many of the values are censored for their moments to be estimated. Add exact values, or try mle.";

    /// <summary>
    /// The amount added to the prior mean of the skew, given the standard deviation of the floods' natural logarithms.
    /// </summary>
    public static double SkewExpectedAt(double spread) => SkewPerSpread * (Math.Min(spread, MaxSpread) - TypicalSpread);

    public override Estimate? Fit(FitSample sample)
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
        var priorShift = isLogFloods ? SkewExpectedAt(station.Spread) : 0;
        var stationWeight = prior.Variance / (prior.Variance + stationVariance);
        var fitted = sample.Family.HasShape
            ? moments.Solve(double.Lerp(prior.Mean + priorShift, station.Skewness, stationWeight))
            : station;
        if (fitted is not var (mean, residualSpread, skew))
        {
            return null;
        }

        var spread = residualSpread * regression.Inflation;
        var covariance = PearsonErrors.Covariance(spread, skew, count, regression.DegreesOfFreedom);
        covariance = sample.Family.HasShape ? ConditionOnPrior(covariance) : [covariance[0], 0, 0, covariance[4]];
        var parameters = regression.Parameters(mean, spread, skew);
        return new Estimate(parameters, regression.Extend(covariance, spread * spread), 0.5 / regression.DegreesOfFreedom)
        {
            Station = sample.Family.HasShape ? (station.Skewness - priorShift, stationVariance) : null,
        };
    }

    /// <summary>Reduces the covariance by treating the prior as a second, independent measurement of the skew.</summary>
    private double[] ConditionOnPrior(double[] covariance)
    {
        var withSkew = covariance[6..];
        for (var cell = 0; cell < covariance.Length; cell++)
        {
            covariance[cell] -= withSkew[cell / 3] * withSkew[cell % 3] / (withSkew[2] + prior.Variance);
        }

        return covariance;
    }
}
