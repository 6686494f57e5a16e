using System.Numerics;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Fitting.Likelihood;

/// <summary>
/// The commonest fit, made fast: a GEV of exact values with at most one term in its location, by analytic derivatives on
/// vectors. The coordinates are location, log-scale, shape and the term's slope.
/// </summary>
internal sealed class GevLikelihood : IObjective
{
    /// <summary>Closer to Gumbel's case than this, the closed forms cancel and series take over.</summary>
    private const double NearlyGumbel = 2e-4;

    private readonly int count;

    /// <summary>Padded to whole vectors.</summary>
    private readonly double[] values;
    private readonly double[] column;

    public GevLikelihood(Sample sample)
    {
        count = sample.Values.Length;
        values = new double[count + Vector<double>.Count];
        column = sample.Terms.Length == 0 ? values : new double[values.Length];
        sample.Values.CopyTo(values, 0);
        sample.Terms.FirstOrDefault()?.Column.CopyTo(column, 0);
    }

    public static bool Suits(Sample sample) =>
        sample is { Family: { Name: Distribution.Gev, IsMirrored: false }, Bounds: null, Terms: [] or [{ MovesLocation: true }] };

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        var (location, inverseScale, shape) = (point[0], Math.Exp(-point[1]), point[2]);
        var hasTerm = point.Length > 3;
        var slope = hasTerm ? point[3] : 0;
        if (shape <= -1)
        {
            return double.NegativeInfinity;
        }

        // With g the log-density of the standardised value z, each name lists what g is differentiated by, or multiplied by.
        Vector<double> sum = default, byZ = default, byZTimesZ = default, byShape = default, byZZ = default, bend = default;
        Vector<double> bendTimesZ = default, byZShape = default, byZShapeTimesZ = default, byShapeShape = default;
        Vector<double> byZTimesT = default, byZZTimesT = default, byZZTimesTT = default;
        Vector<double> bendTimesT = default, byZShapeTimesT = default;
        var one = Vector<double>.One;
        for (var start = 0; start < count; start += Vector<double>.Count)
        {
            var isReal = Vector.LessThan<double>(Vector<double>.Indices, new Vector<double>(count - start));
            var t = new Vector<double>(column, start);
            var z = isReal & ((new Vector<double>(values, start) - new Vector<double>(location) - (t * slope)) * inverseScale);
            var w = one + (z * shape);
            if (!Vector.GreaterThanAll(w, Vector<double>.Zero))
            {
                return double.NegativeInfinity;
            }

            var inverse = isReal & (one / w);
            var (y, yByShape, yByShapeShape) = Math.Abs(shape) < NearlyGumbel ? BySeries(z, shape) : Reduce(z, w, inverse, shape);
            var tail = isReal & Vector.Exp(-y);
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

    /// <summary>The Gumbel variate y = ln(w)/shape, and its first two derivatives by the shape.</summary>
    private static (Vector<double>, Vector<double>, Vector<double>) Reduce(
        Vector<double> z, Vector<double> w, Vector<double> inverse, double shape)
    {
        var (y, ratio) = (Vector.Log(w) * (1 / shape), z * inverse);
        var first = (ratio - y) * (1 / shape);
        return (y, first, ((ratio * ratio) + first + first) * (-1 / shape));
    }

    private static (Vector<double>, Vector<double>, Vector<double>) BySeries(Vector<double> z, double shape)
    {
        var u = z * shape;
        Vector<double> Cubic(double a, double b, double c, double d) =>
            new Vector<double>(a) + (u * (new Vector<double>(b) + (u * (new Vector<double>(c) + (u * d)))));

        return (
            z * Cubic(1, -1.0 / 2, 1.0 / 3, -1.0 / 4),
            z * z * Cubic(-1.0 / 2, 2.0 / 3, -3.0 / 4, 4.0 / 5),
            z * z * z * Cubic(2.0 / 3, -3.0 / 2, 12.0 / 5, -10.0 / 3));
    }

    private static void Set(Span<double> matrix, int row, int column, double value)
    {
        var size = matrix.Length == 9 ? 3 : 4;
        matrix[(row * size) + column] = matrix[(column * size) + row] = value;
    }
}
