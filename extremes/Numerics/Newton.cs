namespace Freeboard.Extremes.Numerics;

/// <summary>A function to maximise.</summary>
internal interface IObjective
{
    /// <summary>Also fills the gradient and minus the Hessian. Not finite outside the function's domain.</summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information);
}

/// <summary>
/// Newton's method with Marquardt's damping. It does not depend on the units of any coordinate, and never allocates.
/// </summary>
internal static class Newton
{
    private const int MostSteps = 150;
    private const int MostHalvings = 30;

    /// <summary>
    /// Twice the gain that one more step promises. The point is then within 0.0001 standard errors of the peak.
    /// </summary>
    private const double Tolerance = 1e-8;

    /// <summary>Moves the point to a peak, and leaves minus the Hessian there.</summary>
    /// <returns>The height of the peak; minus infinity if the start is outside the domain; NaN if no peak was reached.</returns>
    public static double Maximise(IObjective objective, Span<double> point, Span<double> information)
    {
        var size = point.Length;
        Span<double> gradient = stackalloc double[size],
            step = stackalloc double[size],
            trial = stackalloc double[size];
        Span<double> factor = stackalloc double[size * size];
        var height = objective.Evaluate(point, gradient, information);
        if (!double.IsFinite(height))
        {
            return double.NegativeInfinity;
        }

        for (var steps = 0; steps < MostSteps && TryFactor(information, factor, size, out var isDamped); steps++)
        {
            gradient.CopyTo(step);
            Cholesky.Solve(factor, step);
            var promise = 0.0;
            for (var axis = 0; axis < size; axis++)
            {
                promise += gradient[axis] * step[axis];
            }

            if (promise < Tolerance && !isDamped)
            {
                return height;
            }

            var reached = double.NaN;
            for (var (halving, length) = (0, 1.0); !(reached > height); halving++, length /= 2)
            {
                if (halving == MostHalvings)
                {
                    // Rounding can hide the last sliver of a gain.
                    return promise < 1e-4 && !isDamped ? objective.Evaluate(point, gradient, information) : double.NaN;
                }

                for (var axis = 0; axis < size; axis++)
                {
                    trial[axis] = point[axis] + (length * step[axis]);
                }

                reached = objective.Evaluate(trial, gradient, information);
            }

            trial.CopyTo(point);
            height = reached;
        }

        return double.NaN;
    }

    private static bool TryFactor(ReadOnlySpan<double> information, Span<double> factor, int size, out bool isDamped)
    {
        isDamped = false;
        for (var damping = 0.0; damping < 1e9; damping = Math.Max(0.001, 4 * damping), isDamped = true)
        {
            information.CopyTo(factor);
            for (var axis = 0; axis < size; axis++)
            {
                factor[axis * (size + 1)] += damping * Math.Abs(information[axis * (size + 1)]);
            }

            if (Cholesky.TryFactor(factor, size))
            {
                return true;
            }
        }

        return false;
    }
}
