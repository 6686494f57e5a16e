namespace Freeboard.Extremes.Fitting.Trends;

/// <summary>What is known of a change per year, as a normal distribution.</summary>
internal readonly record struct Slope(double Mean, double Variance)
{
    /// <summary>How many standard errors the slope lies from zero.</summary>
    public double Score => Mean / Math.Sqrt(Variance);

    /// <summary>A slope that is one of two, with a given chance of being the second.</summary>
    public static Slope Either(Slope first, Slope second, double chance)
    {
        var gap = second.Mean - first.Mean;
        var variance = double.Lerp(first.Variance, second.Variance, chance) + (chance * (1 - chance) * gap * gap);
        return new Slope(double.Lerp(first.Mean, second.Mean, chance), variance);
    }

    /// <summary>Bayes's rule: the chance that a measured slope comes from the second of two kinds of site.</summary>
    /// <param name="share">The share of all sites that are of the second kind.</param>
    public static double ChanceOfSecond(Slope first, Slope second, double share, Slope measured)
    {
        var oddsOfFirst = (1 - share) / share * Math.Exp(first.LogDensityOf(measured) - second.LogDensityOf(measured));
        return 1 / (1 + oddsOfFirst);
    }

    /// <summary>Bayes's rule: this slope after an independent measurement of it.</summary>
    public Slope Given(Slope measured)
    {
        var trust = Variance / (Variance + measured.Variance);
        return new Slope(double.Lerp(Mean, measured.Mean, trust), trust * measured.Variance);
    }

    public Slope Times(double factor) => new(Mean * factor, Variance * factor * factor);

    /// <summary>The log-density of a measurement of this slope, up to a constant.</summary>
    private double LogDensityOf(Slope measured)
    {
        var (gap, variance) = (measured.Mean - Mean, Variance + measured.Variance);
        return -((gap * gap / variance) + Math.Log(variance)) / 2;
    }
}
