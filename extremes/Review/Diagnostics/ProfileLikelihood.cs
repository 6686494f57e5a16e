using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>
/// The profile likelihood of one quantile in the reference year: the highest likelihood among the models that have that quantile.
/// Its 95% interval holds the quantiles that a likelihood-ratio test does not reject (Coles 2001).
/// </summary>
/// <remarks>
/// Holding the quantile determines one parameter, and the others are maximised. That parameter is the scale, unless the quantile
/// is so near the location that this is ill-conditioned. Then it is the location.
/// </remarks>
internal sealed class ProfileLikelihood : IObjective
{
    /// <summary>At a 95% limit, the profile log-likelihood lies this far below its maximum.</summary>
    private const double Drop = Gaussian.Z95 * Gaussian.Z95 / 2;
    private const int MaxSteps = 300;

    private readonly Family family;
    private readonly Estimate estimate;
    private readonly IObjective likelihood;
    private readonly ParameterId[] ids;
    private readonly ParameterId[] free;
    private readonly ParameterId fixedSlot;
    private readonly Func<double, double> quantileOfShape;
    private readonly Func<double, bool> admits;
    private readonly double bestQuantile;
    private readonly ParameterVector parameters;
    private double heldQuantile;

    /// <param name="quantile">The best fit's quantile, on the sample's scale.</param>
    public ProfileLikelihood(FitSample sample, LikelihoodEstimator estimator, Estimate estimate, double quantile)
    {
        family = sample.Family;
        this.estimate = estimate;
        likelihood = estimator.ObjectiveOf(sample);
        ids = sample.ParameterIds;
        bestQuantile = quantile;
        (parameters, admits) = (estimate.Parameters.Copy(), sample.HasBoundedLikelihood);
        var z = (quantile - parameters.Location) / parameters.Scale;
        var (above, below) = (family.Standard(parameters).Survival(z), family.Standard(parameters).Cdf(z));
        quantileOfShape = shape =>
            above < below ? family.Standard(shape).UpperQuantile(above) : family.Standard(shape).LowerQuantile(below);
        fixedSlot = family.HasLocation && Math.Abs(z) < 1 ? ParameterId.Location : ParameterId.LogScale;
        free = Array.FindAll(ids, id => id != fixedSlot);
    }

    /// <summary>Finds one 95% limit of the quantile, by stepping away from the best fit.</summary>
    /// <param name="stride">The size of the first step. A negative one finds the lower limit.</param>
    /// <returns>Null if no limit is found.</returns>
    public double? Limit(double stride)
    {
        var (inner, innerLogLikelihood) = (bestQuantile, estimate.Objective!.Value);
        var target = innerLogLikelihood - Drop;
        var start = new double[free.Length];
        var point = new double[free.Length];
        var information = new double[free.Length * free.Length];
        var direction = new double[free.Length];
        estimate.Parameters.CopyTo(free, start);
        for (var step = 0; step < MaxSteps; step++)
        {
            // Start each search by extrapolating from the last maximum inside the interval. This keeps it on one ridge of the
            // likelihood.
            TensorPrimitives.MultiplyAdd(direction, stride, start, point);
            heldQuantile = inner + stride;
            var logLikelihood = Newton.Maximise(this, point, information);
            if (Math.Abs(logLikelihood - target) < 1e-4)
            {
                return heldQuantile;
            }

            if (!double.IsFinite(logLikelihood))
            {
                stride /= 2;
                TensorPrimitives.Multiply(direction, 0.9, direction);
                continue;
            }

            // The square root of the drop in log-likelihood is nearly linear in the quantile, so it predicts the distance to the
            // limit.
            var share =
                (Math.Sqrt(Drop) - RootOfDrop(innerLogLikelihood)) / (RootOfDrop(logLikelihood) - RootOfDrop(innerLogLikelihood));
            if (logLikelihood < target)
            {
                stride *= share;
                continue;
            }

            (inner, innerLogLikelihood) = (heldQuantile, logLikelihood);
            TensorPrimitives.Subtract(point, start, direction);
            TensorPrimitives.Divide(direction, stride, direction);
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

        var (size, fixedAxis) = (ids.Length, Array.IndexOf(ids, fixedSlot));
        Span<double> slopes = stackalloc double[free.Length],
            whole = stackalloc double[size];
        Span<double> fullGradient = stackalloc double[size],
            full = stackalloc double[size * size];
        Constrain(slopes, information);
        parameters.CopyTo(ids, whole);
        var logLikelihood = parameters.IsFinite ? likelihood.Evaluate(whole, fullGradient, full) : double.NegativeInfinity;

        // The chain rule turns the derivatives by all parameters into derivatives by the free ones.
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

        return logLikelihood;
    }

    private double RootOfDrop(double logLikelihood) => Math.Sqrt(Math.Max(0, estimate.Objective!.Value - logLikelihood));

    /// <summary>
    /// Sets the parameter that the held quantile determines, and fills in its first and second derivatives with respect to the
    /// free parameters.
    /// </summary>
    private void Constrain(Span<double> slopes, Span<double> curvatures)
    {
        var (shape, size) = (parameters.Shape, free.Length);
        var step = family.HasPositiveShape ? 1e-3 * shape : 1e-3;
        var q = quantileOfShape(shape);
        var (before, after) = family.HasShape ? (quantileOfShape(shape - step), quantileOfShape(shape + step)) : (q, q);
        var (slope, bend) = ((after - before) / (2 * step), (after + before - (2 * q)) / (step * step));
        var (scale, gap) = (parameters.Scale, heldQuantile - parameters.Location);
        var (byOther, byShape, byOtherOther, byOtherShape, byShapeShape) =
            fixedSlot == ParameterId.Location
                ? (-scale * q, -scale * slope, -scale * q, -scale * slope, -scale * bend)
                : (-1 / gap, -slope / q, -1 / (gap * gap), 0, Math.Pow(slope / q, 2) - (bend / q));
        parameters[fixedSlot] = fixedSlot == ParameterId.Location ? heldQuantile - (scale * q) : Math.Log(gap / q);
        slopes.Clear();
        curvatures.Clear();
        if (family.HasLocation)
        {
            (slopes[0], curvatures[0]) = (byOther, byOtherOther);
        }

        if (Array.IndexOf(free, ParameterId.Shape) is >= 0 and var axis)
        {
            (curvatures[axis], curvatures[axis * size]) = (byOtherShape, byOtherShape);
            (slopes[axis], curvatures[axis * (size + 1)]) = (byShape, byShapeShape);
        }
    }
}
