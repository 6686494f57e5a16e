using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Portfolios;

namespace Freeboard.Extremes.Ungauged;

/// <summary>A catchment as a point, for judging how alike two are.</summary>
internal readonly record struct CatchmentPoint(Position Position, double LogArea)
{
    /// <summary>
    /// The range of the correlation in log area. Half of the correlation decays with the difference in size, as well as with
    /// distance.
    /// </summary>
    private const double LogAreaRange = 5;

    /// <summary>
    /// The factor on the correlation's range. A large catchment gathers its floods from far away, so the range grows with a power
    /// of its area.
    /// </summary>
    private readonly double reach = Math.Exp(0.3 * (LogArea - Math.Log(1_000)));

    public static CatchmentPoint Of(RiverSite site) => new(site.Position!.Value, site.LogArea);

    /// <summary>An exponential correlation whose range varies (Paciorek and Schervish 2006).</summary>
    /// <param name="rangeKm">The range between catchments of 1,000 km².</param>
    public double Correlation(CatchmentPoint other, double rangeKm)
    {
        var squaredReach = ((reach * reach) + (other.reach * other.reach)) / 2;
        var squaredDistance = Position.SquaredDistance(other.Position) / (rangeKm * rangeKm * squaredReach);
        var sizes = (LogArea - other.LogArea) / LogAreaRange;
        var byPlace = Math.Exp(-Math.Sqrt(squaredDistance));
        var byPlaceAndSize = Math.Exp(-Math.Sqrt(squaredDistance + (sizes * sizes)));
        return reach * other.reach / squaredReach * (byPlace + byPlaceAndSize) / 2;
    }
}

/// <summary>A site's regression residual, as estimated by kriging from the gauges around it.</summary>
/// <param name="Weights">In the order of the neighbourhood's gauges. They add up to 1.</param>
/// <param name="Variance">Of the residual's error, as a multiple of the variance of all gauges' residuals.</param>
internal sealed record KrigedResidual(double Value, double Variance, double[] Weights);

/// <summary>A site and the gauges that are most like it, for ordinary kriging (Cressie 1993, section 3.2).</summary>
internal sealed class Neighbourhood
{
    private const int MaxGauges = 30;

    /// <summary>
    /// The local variance is a weighted mean of the neighbours' and of all gauges'. The latter counts as this many neighbours.
    /// </summary>
    private const double WeightOfAllGauges = 10;

    private readonly double[] toSite;
    private readonly double[] between;

    /// <param name="candidates">Indexes into <paramref name="points"/>.</param>
    public Neighbourhood(CatchmentPoint site, IEnumerable<int> candidates, CatchmentPoint[] points, double rangeKm)
    {
        Gauges = [.. candidates.OrderByDescending(index => site.Correlation(points[index], rangeKm)).Take(MaxGauges)];
        toSite = Array.ConvertAll(Gauges, index => site.Correlation(points[index], rangeKm));
        between = new double[Gauges.Length * Gauges.Length];
        for (var row = 0; row < Gauges.Length; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                between[(row * Gauges.Length) + column] = points[Gauges[row]].Correlation(points[Gauges[column]], rangeKm);
            }
        }
    }

    public int[] Gauges { get; }

    /// <param name="residuals">Of all gauges, in their standard deviations.</param>
    /// <param name="noise">The sampling variance of each of them, on the same scale.</param>
    /// <param name="nugget">The variance that even the nearest catchment does not share, on the same scale.</param>
    public KrigedResidual Krige(double[] residuals, double[] noise, double nugget)
    {
        var size = Gauges.Length;
        double[] factor = [.. between];
        for (var row = 0; row < size; row++)
        {
            factor[(row * size) + row] += nugget + noise[Gauges[row]];
        }

        // The correlation function is positive definite on a plane, but may just fail to be over a continent. A larger nugget
        // repairs that.
        if (!Cholesky.TryFactor(factor, size))
        {
            return Krige(residuals, noise, 2 * nugget);
        }

        double[] Solved(IEnumerable<double> right)
        {
            double[] solution = [.. right];
            Cholesky.Solve(factor, solution);
            return solution;
        }

        var (ofSite, ofMean) = (Solved(toSite), Solved(Enumerable.Repeat(1.0, size)));
        var multiplier = (1 - ofSite.Sum()) / ofMean.Sum();
        double[] weights = [.. ofSite.Zip(ofMean, (own, shared) => own + (multiplier * shared))];
        var local = Array.ConvertAll(Gauges, index => residuals[index]);
        var variance = 1 + nugget - Dot(weights, toSite) + multiplier;

        // Some regions are more uniform than others, so scale the variance by the neighbours' scatter about their own mean.
        var scatter = Dot(local, Solved(local)) - (Math.Pow(Dot(local, ofMean), 2) / ofMean.Sum());
        var localScale = (scatter + WeightOfAllGauges) / (size - 1 + WeightOfAllGauges);
        return new KrigedResidual(Dot(weights, local), variance * localScale, weights);
    }

    private static double Dot(double[] left, double[] right) => System.Numerics.Tensors.TensorPrimitives.Dot<double>(left, right);
}
