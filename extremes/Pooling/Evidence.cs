namespace Freeboard.Extremes.Pooling;

/// <summary>What several sites say about one parameter, as weighted sums from which a site can be taken out again.</summary>
/// <param name="PriorMean">What is expected of the parameter before any site is heard.</param>
/// <param name="PriorVariance">The variance of that expectation.</param>
internal readonly record struct Evidence(double PriorMean, double PriorVariance)
{
    /// <summary>
    /// Neighbours share their storms, so however many there are, they are worth no more independent records than this.
    /// </summary>
    private const double MaxIndependent = 8;

    public int Sites { get; private init; }

    private double Weight { get; init; }

    private double Values { get; init; }

    private double Squares { get; init; }

    private double Variances { get; init; }

    /// <param name="times">1 adds the site's estimate, and −1 takes it out.</param>
    public Evidence With(double value, double variance, int times = 1)
    {
        var weight = times / (variance + (PriorVariance / 2));
        return this with
        {
            Sites = Sites + times,
            Weight = Weight + weight,
            Values = Values + (weight * value),
            Squares = Squares + (weight * value * value),
            Variances = Variances + (weight * variance),
        };
    }

    /// <summary>The variance between the sites that their sampling errors do not explain. By chance it can be negative.</summary>
    public double Unexplained => (Squares / Weight) - Math.Pow(Values / Weight, 2) - (Variances / Weight);

    /// <summary>What to expect at another site like these.</summary>
    /// <param name="between">The variance of the true values of such sites.</param>
    public (double Mean, double Variance) Predict(double between)
    {
        var error = (between + (Variances / Weight)) / Math.Min(Sites, MaxIndependent);
        var trust = PriorVariance / (PriorVariance + error);
        return (double.Lerp(PriorMean, Values / Weight, trust), between + (trust * error));
    }
}
