using Freeboard.Extremes.Distributions;

namespace Freeboard.Extremes.Fitting;

/// <summary>The prior distribution of a shape or skew. It is normal, or a beta distribution from −0.5 to 0.5.</summary>
internal sealed record ShapePrior(double Mean, double Variance, bool IsBeta = false)
{
    private const double BetaUpper = 9;
    private const double BetaLower = 6;

    /// <summary>The prior of generalized maximum likelihood, Beta(6, 9) on −ξ (Martins and Stedinger 2000).</summary>
    public static ShapePrior Geophysical { get; } = new(0.1, 0.015, IsBeta: true);

    public static ShapePrior For(Hazard hazard, Distribution distribution)
    {
        var (mean, spread) = hazard switch
        {
            Hazard.River => (0.15, 0.2),
            Hazard.Rain => (0.1, 0.1),
            Hazard.Tide => (0, 0.15),
            Hazard.Wind or Hazard.Waves => (-0.05, 0.12),
            _ => (0.05, 0.18),
        };

        // The prior above is for the GEV's shape. Convert it to the shape that has the same L-skewness in this distribution.
        // Each line is Freeboard's own straight-line approximation to the relations between shape and L-skewness in Hosking and
        // Wallis (1997). The intercept is the shape with Gumbel's L-skewness, 0.17. For GEV shapes from −0.05 to 0.15, the lines
        // are within about 0.01 of those relations. Log-Pearson III is not converted: the skew of logarithms has its own prior.
        (mean, spread) = distribution switch
        {
            Distribution.LogPearson3 => (0, 0.5),
            Distribution.Pearson3 => (1.03 + (4 * mean), 4 * spread),
            Distribution.Lognormal3 => (0.35 + (1.4 * mean), 1.4 * spread),
            Distribution.Logistic3 => (0.17 + (0.66 * mean), 0.66 * spread),
            _ => (mean, spread),
        };
        return new ShapePrior(mean, spread * spread);
    }

    /// <summary>The log-density, up to a constant, and its first two derivatives.</summary>
    public (double Value, double Slope, double Curvature) At(double shape)
    {
        if (!IsBeta)
        {
            return (-(shape - Mean) * (shape - Mean) / (2 * Variance), (Mean - shape) / Variance, -1 / Variance);
        }

        var (above, below) = (0.5 + shape, 0.5 - shape);
        if (above <= 0 || below <= 0)
        {
            return (double.NegativeInfinity, 0, 0);
        }

        var value = ((BetaUpper - 1) * Math.Log(above)) + ((BetaLower - 1) * Math.Log(below));
        var slope = ((BetaUpper - 1) / above) - ((BetaLower - 1) / below);
        var curvature = (-(BetaUpper - 1) / (above * above)) - ((BetaLower - 1) / (below * below));
        return (value, slope, curvature);
    }
}
