using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>
/// The likelihood among the models that share one quantile in the reference year. The quantile fixes the scale or, close to
/// the location where that is ill-conditioned, the location; the other parameters are free.
/// </summary>
internal sealed class ProfileLikelihood : IObjective
{
    private const double Drop = Gaussian.Z95 * Gaussian.Z95 / 2;
    private const int MostSteps = 300;

    private readonly Family family;
    private readonly Estimate estimate;
    private readonly IObjective likelihood;
    private readonly Slot[] slots;
    private readonly Slot[] free;
    private readonly Slot fixedSlot;
    private readonly Func<double, double> quantileOfShape;
    private readonly Func<double, bool> admits;
    private readonly double best;
    private readonly ParameterVector parameters;
    private double held;

    /// <param name="quantile">By the best fit, on the sample's scale.</param>
    public ProfileLikelihood(Sample sample, LikelihoodEstimator estimator, Estimate estimate, double quantile)
    {
        (family, this.estimate, likelihood, slots, best) = (
            sample.Family,
            estimate,
            estimator.ObjectiveOf(sample),
            sample.Slots,
            quantile
        );
        (parameters, admits) = (estimate.Parameters.Copy(), sample.Admits);
        var z = (quantile - parameters.Location) / parameters.Scale;
        var (above, below) = (family.Standard(parameters).Survival(z), family.Standard(parameters).Cdf(z));
        quantileOfShape = shape =>
            above < below ? family.Standard(shape).UpperQuantile(above) : family.Standard(shape).LowerQuantile(below);
        fixedSlot = family.HasLocation && Math.Abs(z) < 1 ? Slot.Location : Slot.LogScale;
        free = Array.FindAll(slots, slot => slot != fixedSlot);
    }

    /// <summary>Where the profile falls to its 95% limit, walking from the peak in strides of about this signed length.</summary>
    public double? Limit(double stride)
    {
        var (inner, innerHeight) = (best, estimate.Objective!.Value);
        var target = innerHeight - Drop;
        var (start, point, information) = (
            new double[free.Length],
            new double[free.Length],
            new double[free.Length * free.Length]
        );
        var heading = new double[free.Length];
        estimate.Parameters.CopyTo(free, start);
        for (var step = 0; step < MostSteps; step++)
        {
            // Each search goes on from the last peak inside the interval in the direction that led there, to follow one ridge.
            TensorPrimitives.MultiplyAdd(heading, stride, start, point);
            held = inner + stride;
            var height = Newton.Maximise(this, point, information);
            if (Math.Abs(height - target) < 1e-4)
            {
                return held;
            }

            if (!double.IsFinite(height))
            {
                stride /= 2;
                TensorPrimitives.Multiply(heading, 0.9, heading);
                continue;
            }

            // The root of the fall in height is nearly straight in the quantile, so it says how far there is to go.
            var share = (Math.Sqrt(Drop) - Depth(innerHeight)) / (Depth(height) - Depth(innerHeight));
            if (height < target)
            {
                stride *= share;
                continue;
            }

            (inner, innerHeight) = (held, height);
            TensorPrimitives.Subtract(point, start, heading);
            TensorPrimitives.Divide(heading, stride, heading);
            stride *= share > 1 ? Math.Min(share - 1, 2) : 2;
            point.CopyTo(start, 0);
        }

        return null;
    }

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        parameters.CopyFrom(free, point);
        if (!admits(parameters.Shape))
        {
            return double.NegativeInfinity;
        }

        var (size, fixedAxis) = (slots.Length, Array.IndexOf(slots, fixedSlot));
        Span<double> slopes = stackalloc double[free.Length],
            whole = stackalloc double[size];
        Span<double> fullGradient = stackalloc double[size],
            full = stackalloc double[size * size];
        Constrain(slopes, information);
        parameters.CopyTo(slots, whole);
        var height = parameters.IsFinite ? likelihood.Evaluate(whole, fullGradient, full) : double.NegativeInfinity;
        for (var row = 0; row < free.Length; row++)
        {
            var i = row < fixedAxis ? row : row + 1;
            gradient[row] = fullGradient[i] + (fullGradient[fixedAxis] * slopes[row]);
            for (var column = 0; column < free.Length; column++)
            {
                var (j, cell) = (column < fixedAxis ? column : column + 1, (row * free.Length) + column);
                information[cell] =
                    full[(i * size) + j]
                    - (fullGradient[fixedAxis] * information[cell])
                    + (slopes[row] * full[(fixedAxis * size) + j])
                    + (slopes[column] * full[(i * size) + fixedAxis])
                    + (slopes[row] * slopes[column] * full[fixedAxis * (size + 1)]);
            }
        }

        return height;
    }

    private double Depth(double height) => Math.Sqrt(Math.Max(0, estimate.Objective!.Value - height));

    /// <summary>
    /// Sets the parameter that the quantile fixes, and fills its first and second derivatives by the free ones.
    /// </summary>
    private void Constrain(Span<double> slopes, Span<double> curvatures)
    {
        var (shape, size) = (parameters.Shape, free.Length);
        var step = family.HasPositiveShape ? 1e-3 * shape : 1e-3;
        var q = quantileOfShape(shape);
        var (before, after) = family.HasShape ? (quantileOfShape(shape - step), quantileOfShape(shape + step)) : (q, q);
        var (slope, bend) = ((after - before) / (2 * step), (after + before - (2 * q)) / (step * step));
        var (scale, gap) = (parameters.Scale, held - parameters.Location);
        var (byOther, byShape, byOtherOther, byOtherShape, byShapeShape) =
            fixedSlot == Slot.Location
                ? (-scale * q, -scale * slope, -scale * q, -scale * slope, -scale * bend)
                : (-1 / gap, -slope / q, -1 / (gap * gap), 0, Math.Pow(slope / q, 2) - (bend / q));
        parameters[fixedSlot] = fixedSlot == Slot.Location ? held - (scale * q) : Math.Log(gap / q);
        slopes.Clear();
        curvatures.Clear();
        if (family.HasLocation)
        {
            (slopes[0], curvatures[0]) = (byOther, byOtherOther);
        }

        if (Array.IndexOf(free, Slot.Shape) is >= 0 and var axis)
        {
            (curvatures[axis], curvatures[axis * size]) = (byOtherShape, byOtherShape);
            (slopes[axis], curvatures[axis * (size + 1)]) = (byShape, byShapeShape);
        }
    }
}
