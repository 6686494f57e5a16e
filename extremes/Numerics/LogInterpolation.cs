using System.Numerics.Tensors;

namespace Freeboard.Extremes.Numerics;

/// <summary>Evaluates a costly function at many nearby points, from a parabola through three of its logarithms.</summary>
internal static class LogInterpolation
{
    /// <summary>This many points cost no more to evaluate one by one.</summary>
    private const int MaxDirectPoints = 4;

    /// <summary>
    /// The largest second difference of the logarithms, and the largest change between the ends, that a parabola may span.
    /// For the tails of the distributions here, the values are then right to about one part in a thousand.
    /// </summary>
    private const double MaxBend = 0.1;
    private const double MaxChange = 2;

    /// <summary>Replaces each point by the function's value there.</summary>
    /// <param name="function">Monotonic, and never negative.</param>
    public static void Apply<TState>(Span<double> points, TState state, Func<TState, double, double> function)
    {
        if (points.Length <= MaxDirectPoints)
        {
            foreach (ref var point in points)
            {
                point = function(state, point);
            }

            return;
        }

        var (low, high) = (TensorPrimitives.Min<double>(points), TensorPrimitives.Max<double>(points));
        var (atLow, atHigh) = (function(state, low), function(state, high));
        if (atLow == atHigh)
        {
            points.Fill(atLow);
            return;
        }

        var (middle, halfWidth) = ((low + high) / 2, (high - low) / 2);
        var (logLow, logMiddle, logHigh) = (Math.Log(atLow), Math.Log(function(state, middle)), Math.Log(atHigh));
        var (change, bend) = (logHigh - logLow, logLow + logHigh - (2 * logMiddle));
        if (!(Math.Abs(bend) <= MaxBend && Math.Abs(change) <= MaxChange && double.IsFinite(halfWidth)))
        {
            Apply(points[..(points.Length / 2)], state, function);
            Apply(points[(points.Length / 2)..], state, function);
            return;
        }

        foreach (ref var point in points)
        {
            var place = (point - middle) / halfWidth;
            point = logMiddle + (place * (change + (place * bend)) / 2);
        }

        TensorPrimitives.Exp(points, points);
    }
}
