using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting.Likelihood;

/// <summary>
/// A fast log-likelihood for the commonest case: a GEV of uncensored values, with at most one term in its location. It uses
/// analytic derivatives and SIMD vectors. The coordinates are location, log-scale, shape and the term's slope.
/// </summary>
internal sealed class GevLikelihood : IObjective
{
    /// <summary>For a shape closer to 0 than this, the closed forms lose precision, so series are used instead.</summary>
    private const double NearlyGumbel = 2e-4;

    private readonly int count;

    /// <summary>Padded to whole vectors, like the working arrays below.</summary>
    private readonly double[] values;
    private readonly double[] column;
    private readonly double[] standardised;
    private readonly double[] minusY;
    private readonly double[] tails;

    public GevLikelihood(FitSample sample)
    {
        count = sample.Values.Length;
        var length = (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        (values, standardised, minusY, tails) = (new double[length], new double[length], new double[length], new double[length]);
        column = sample.Terms.Length == 0 ? values : new double[length];
        sample.Values.CopyTo(values, 0);
        sample.Terms.FirstOrDefault()?.Column.CopyTo(column, 0);
    }

    public static bool Suits(FitSample sample) =>
        sample is { Family: { Name: Distribution.Gev, IsMirrored: false }, Bounds: null, Terms: [] or [{ MovesLocation: true }] };

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        var (location, inverseScale, shape) = (point[0], Math.Exp(-point[1]), point[2]);
        var hasTerm = point.Length > 3;
        if (shape <= -1 || !TryReduce(location, hasTerm ? point[3] : 0, inverseScale, shape))
        {
            return double.NegativeInfinity;
        }

        // Let g be the log-density of the standardised value z, and t the term. Each sum is named for a derivative of g and what
        // multiplies it, so byZZTimesT sums t·∂²g/∂z². "bend" is z·∂²g/∂z² + ∂g/∂z.
        Vector<double> sum = default,
            byZ = default,
            byZTimesZ = default,
            byShape = default,
            byZZ = default,
            bend = default;
        Vector<double> bendTimesZ = default,
            byZShape = default,
            byZShapeTimesZ = default,
            byShapeShape = default;
        Vector<double> byZTimesT = default,
            byZZTimesT = default,
            byZZTimesTT = default;
        Vector<double> bendTimesT = default,
            byZShapeTimesT = default;
        var (one, inverseShape) = (Vector<double>.One, 1 / shape);
        for (var start = 0; start < count; start += Vector<double>.Count)
        {
            var (t, z) = (new Vector<double>(column, start), new Vector<double>(standardised, start));
            var (y, tail) = (-new Vector<double>(minusY, start), PaddingMask(start) & new Vector<double>(tails, start));
            var inverse = PaddingMask(start) & (one / (one + (z * shape)));
            var yByShape = ((z * inverse) - y) * inverseShape;
            var yByShapeShape = ((z * z * inverse * inverse) + yByShape + yByShape) * -inverseShape;
            if (Math.Abs(shape) < NearlyGumbel)
            {
                yByShape = z * z * Cubic(z * shape, -1.0 / 2, 2.0 / 3, -3.0 / 4, 4.0 / 5);
                yByShapeShape = z * z * z * Cubic(z * shape, 2.0 / 3, -3.0 / 2, 12.0 / 5, -10.0 / 3);
            }

            var byY = tail - new Vector<double>(1 + shape);
            var gz = byY * inverse;
            var gzz = -(tail + (byY * shape)) * inverse * inverse;
            var gzs = -((tail * yByShape) + one + (gz * z)) * inverse;
            var bent = (z * gzz) + gz;
            sum -= (y * (1 + shape)) + tail;
            byZ += gz;
            byZTimesZ += gz * z;
            byShape += (byY * yByShape) - y;
            byZZ += gzz;
            bend += bent;
            bendTimesZ += bent * z;
            byZShape += gzs;
            byZShapeTimesZ += gzs * z;
            byShapeShape += (byY * yByShapeShape) - (yByShape * ((tail * yByShape) + one + one));
            if (hasTerm)
            {
                byZTimesT += gz * t;
                byZZTimesT += gzz * t;
                byZZTimesTT += gzz * t * t;
                bendTimesT += bent * t;
                byZShapeTimesT += gzs * t;
            }
        }

        gradient[0] = -inverseScale * Vector.Sum(byZ);
        gradient[1] = -Vector.Sum(byZTimesZ) - count;
        gradient[2] = Vector.Sum(byShape);
        Set(information, 0, 0, -inverseScale * inverseScale * Vector.Sum(byZZ));
        Set(information, 1, 0, -inverseScale * Vector.Sum(bend));
        Set(information, 1, 1, -Vector.Sum(bendTimesZ));
        Set(information, 2, 0, inverseScale * Vector.Sum(byZShape));
        Set(information, 2, 1, Vector.Sum(byZShapeTimesZ));
        Set(information, 2, 2, -Vector.Sum(byShapeShape));
        if (hasTerm)
        {
            gradient[3] = -inverseScale * Vector.Sum(byZTimesT);
            Set(information, 3, 0, -inverseScale * inverseScale * Vector.Sum(byZZTimesT));
            Set(information, 3, 1, -inverseScale * Vector.Sum(bendTimesT));
            Set(information, 3, 2, inverseScale * Vector.Sum(byZShapeTimesT));
            Set(information, 3, 3, -inverseScale * inverseScale * Vector.Sum(byZZTimesTT));
        }

        return Vector.Sum(sum) - (count * point[1]);
    }

    /// <summary>
    /// Computes z, −y and exp(−y) for every value, where y = ln(1 + shape·z)/shape is the Gumbel reduced variate. Returns false
    /// if a value is outside the distribution's range.
    /// </summary>
    private bool TryReduce(double location, double slope, double inverseScale, double shape)
    {
        var usesSeries = Math.Abs(shape) < NearlyGumbel;
        for (var start = 0; start < count; start += Vector<double>.Count)
        {
            var centre = new Vector<double>(location) + (new Vector<double>(column, start) * slope);
            var z = PaddingMask(start) & ((new Vector<double>(values, start) - centre) * inverseScale);
            var stretched = Vector<double>.One + (z * shape);
            if (!Vector.GreaterThanAll(stretched, Vector<double>.Zero))
            {
                return false;
            }

            z.CopyTo(standardised, start);
            (usesSeries ? -z * Cubic(z * shape, 1, -1.0 / 2, 1.0 / 3, -1.0 / 4) : stretched).CopyTo(minusY, start);
        }

        if (!usesSeries)
        {
            TensorPrimitives.Log<double>(minusY, minusY);
            TensorPrimitives.Multiply(minusY, -1 / shape, minusY);
        }

        TensorPrimitives.Exp<double>(minusY, tails);
        return true;
    }

    /// <summary>A mask that clears the padding.</summary>
    private Vector<double> PaddingMask(int start) =>
        Vector.LessThan<double>(Vector<double>.Indices, new Vector<double>(count - start));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cubic(Vector<double> u, double a, double b, double c, double d) =>
        new Vector<double>(a) + (u * (new Vector<double>(b) + (u * (new Vector<double>(c) + (u * d)))));

    private static void Set(Span<double> matrix, int row, int column, double value)
    {
        var size = matrix.Length == 9 ? 3 : 4;
        matrix[(row * size) + column] = matrix[(column * size) + row] = value;
    }
}
