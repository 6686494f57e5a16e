using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Likelihood;

/// <summary>
/// The log-likelihood of any family, with censoring, trends and covariates. Only the standard distribution is differentiated
/// numerically, and the chain rule gives the rest. So extra terms cost little, and no step size depends on the data's unit.
/// </summary>
internal sealed class GeneralLikelihood(FitSample sample) : IObjective
{
    private const double Step = 1e-4;
    private const int Location = 0;
    private const int LogScale = 1;
    private const int Shape = 2;

    private readonly ParameterId[] ids = sample.ParameterIds;
    private readonly ParameterVector parameters = sample.NewParameters();

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        parameters.CopyFrom(ids, point);
        var (family, shape, size) = (sample.Family, parameters.Shape, ids.Length);
        if (!sample.HasBoundedLikelihood(shape))
        {
            return double.NegativeInfinity;
        }

        var shapeStep = family.HasPositiveShape ? Step * shape : Step / 4;
        var standard = family.Standard(shape);
        var around = family.HasShape ? (family.Standard(shape - shapeStep), family.Standard(shape + shapeStep)) : default;
        Span<double> first = stackalloc double[3],
            second = stackalloc double[9],
            factors = stackalloc double[size];
        Span<int> roles = stackalloc int[size];
        for (var axis = 0; axis < size; axis++)
        {
            roles[axis] =
                ids[axis] == ParameterId.Shape ? Shape
                : ParameterVector.MovesLocation(ids[axis]) ? Location
                : LogScale;
        }

        factors.Fill(1);
        gradient.Clear();
        information.Clear();
        var sum = 0.0;
        for (var index = 0; index < sample.Values.Length && double.IsFinite(sum); index++)
        {
            var weight = sample.WeightOf(index);
            sum += weight * Differentiate(index, standard, around, shapeStep, first, second);
            for (var term = 0; term < sample.Terms.Length; term++)
            {
                factors[size - sample.Terms.Length + term] = sample.Terms[term].Column[index];
            }

            for (var row = 0; row < size; row++)
            {
                gradient[row] += weight * factors[row] * first[roles[row]];
                for (var column = 0; column < size; column++)
                {
                    information[(row * size) + column] -=
                        weight * factors[row] * factors[column] * second[(roles[row] * 3) + roles[column]];
                }
            }
        }

        return double.IsFinite(sum + information[0] + information[^1]) ? sum : double.NegativeInfinity;
    }

    /// <summary>One entry's log-likelihood, and its derivatives by its own location, log-scale and shape.</summary>
    private double Differentiate(
        int index,
        StandardDistribution standard,
        (StandardDistribution? Below, StandardDistribution? Above) around,
        double shapeStep,
        Span<double> first,
        Span<double> second
    )
    {
        var (location, logScale) = sample.Position(parameters, index);
        var (inverseScale, bound) = (Math.Exp(-logScale), sample.BoundOf(index));
        var z = (sample.Values[index] - location) * inverseScale;
        var here = standard.LogLikelihoodOf(z, bound);
        if (!double.IsFinite(here + z))
        {
            return double.NegativeInfinity;
        }

        // Near a bound of the distribution's range the function curves sharply, so shrink the step until it is nearly straight.
        double step = Step * Math.Max(1, Math.Abs(z)) * 8,
            left,
            right;
        do
        {
            step /= 8;
            (left, right) = (standard.LogLikelihoodOf(z - step, bound), standard.LogLikelihoodOf(z + step, bound));
        } while (!(Math.Abs(left + right - (2 * here)) < 1e-6 * (1 + Math.Abs(here))) && step > 1e-14);

        var (byZ, byZZ) = ((right - left) / (2 * step), (left + right - (2 * here)) / (step * step));
        var density = bound == Bound.Exact ? 1 : 0;
        first[Location] = -byZ * inverseScale;
        first[LogScale] = (-z * byZ) - density;
        second[0] = byZZ * inverseScale * inverseScale;
        second[1] = second[3] = ((z * byZZ) + byZ) * inverseScale;
        second[4] = z * ((z * byZZ) + byZ);
        if (around is ({ } below, { } above))
        {
            var (lower, higher) = (below.LogLikelihoodOf(z, bound), above.LogLikelihoodOf(z, bound));
            var diagonal = below.LogLikelihoodOf(z - step, bound) + above.LogLikelihoodOf(z + step, bound);
            var byZShape = (diagonal - left - right - lower - higher + (2 * here)) / (2 * step * shapeStep);
            first[Shape] = (higher - lower) / (2 * shapeStep);
            second[2] = second[6] = -byZShape * inverseScale;
            second[5] = second[7] = -byZShape * z;
            second[8] = (lower + higher - (2 * here)) / (shapeStep * shapeStep);
            if (!double.IsFinite(byZShape))
            {
                return double.NegativeInfinity;
            }
        }

        return here - (density * logScale);
    }
}
