using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk;

/// <summary>What an asset can bear. An uncertain capacity is drawn once for the whole life.</summary>
public sealed record Capacity
{
    /// <summary>The mean, if the capacity is uncertain. Not used with a <see cref="FailureSet"/>.</summary>
    public double? Level { get; init; }

    /// <summary>The coefficient of variation; with a failure set, that of a factor on the whole set.</summary>
    public double? Cv { get; init; }

    /// <summary>Normal unless given.</summary>
    public CapacityDistribution? Distribution { get; init; }

    public FailureSet? FailureSet { get; init; }

    /// <summary>A failure set is scaled by a factor, which stands in for the level.</summary>
    internal double Nominal => FailureSet is null ? Level ?? 0 : 1;

    public static Capacity Of(double level) => new() { Level = level };

    public void Validate()
    {
        Require.That((Level is null) != (FailureSet is null), "capacity", "Give either a capacity or a failure set.");
        Require.Finite(Level, "capacity");
        Require.Within(Cv, 0, 2, "capacityCv");
        Require.Check(Nominal, Cv is null or 0 || Nominal > 0, "capacity", "above 0 when it has a coefficient of variation");
        FailureSet?.Validate();
    }

    /// <summary>The level that lies this many standard normal deviates above the median.</summary>
    internal double LevelAt(double deviate)
    {
        var cv = Cv ?? 0;
        var logSpread = Math.Sqrt(Precise.Log1P(cv * cv));
        var isLognormal = Distribution == CapacityDistribution.Lognormal;
        return Nominal * (isLognormal ? Math.Exp(logSpread * (deviate - (logSpread / 2))) : 1 + (cv * deviate));
    }

    /// <summary>The levels, with their probabilities, over which to average a risk that varies like the given one.</summary>
    internal Node[] Levels(Func<double, double> risk, double tolerance)
    {
        // Tiny risks come from very weak draws, so the range reaches as far as the tolerance can see.
        var (reach, panels) = tolerance < 1e-6 ? (10.0, 8) : (7.0, 5);
        if (Cv is not > 0)
        {
            return [new Node(Nominal, 1)];
        }

        // The nodes must also integrate the density itself, or the chances of failing and of standing would not add up to 1.
        var nodes = Quadrature.Adapt(
            [Gaussian.Density, deviate => Gaussian.Density(deviate) * risk(LevelAt(deviate))],
            -reach,
            reach,
            panels,
            tolerance
        );
        var total = nodes.Sum(node => node.Weight * Gaussian.Density(node.At));
        return [.. nodes.Select(node => new Node(LevelAt(node.At), node.Weight * Gaussian.Density(node.At) / total))];
    }
}
