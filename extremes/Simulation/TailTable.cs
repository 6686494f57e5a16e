using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Simulation;

/// <summary>The upper tail of the standard normal or a Student-t law, tabulated since it is needed at every flood.</summary>
internal sealed class TailTable
{
    private const int Steps = 1 << 15;

    /// <summary>The value <c>x / (Spread + |x|)</c> runs from -1 to 1, and is cheap to find.</summary>
    private const double Spread = 4;

    private readonly double[] tails = new double[Steps + 1];

    public TailTable(double? degreesOfFreedom)
    {
        for (var step = 0; step <= Steps; step++)
        {
            var value = ValueAt(step);
            var beyond = degreesOfFreedom is { } freedom
                ? SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (value * value))) / 2
                : Normal.CDF(0, 1, -Math.Abs(value));
            tails[step] = value < 0 ? 1 - beyond : beyond;
        }
    }

    public static TailTable Gaussian { get; } = new(null);

    public double Exceedance(double value)
    {
        var place = ((value / (Spread + Math.Abs(value))) + 1) * (Steps / 2);
        var step = Math.Min((int)place, Steps - 1);
        return tails[step] + ((place - step) * (tails[step + 1] - tails[step]));
    }

    /// <summary>A load just below the one with this exceedance probability.</summary>
    public float ScreeningLevel(double probability)
    {
        var (low, high) = (0, Steps);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = tails[middle] >= probability ? (middle, high) : (low, middle);
        }

        return (float)ValueAt(Math.Max(0, low - 1));
    }

    private static double ValueAt(int step)
    {
        var squeezed = (2.0 * step / Steps) - 1;
        return Spread * squeezed / (1 - Math.Abs(squeezed));
    }
}
