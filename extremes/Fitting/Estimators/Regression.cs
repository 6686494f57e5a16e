using System.Numerics.Tensors;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// A least-squares regression of the gauged values on the terms of the location. Moment estimators then fit its residuals.
/// </summary>
/// <param name="Detrended">Every value of the sample, moved to where the terms are zero.</param>
/// <param name="Means">The mean of each term.</param>
/// <param name="Inverse">The covariance of the slopes, for residuals of unit variance.</param>
internal sealed record Regression(
    FitSample Sample,
    Term[] Terms,
    double[] Slopes,
    double[] Detrended,
    double[] Means,
    double[] Inverse
)
{
    /// <summary>The degrees of freedom of the residuals.</summary>
    public int DegreesOfFreedom => Sample.Gauged - 1 - Terms.Length;

    /// <summary>
    /// The factor that makes the residuals' standard deviation unbiased. It is needed because fitted slopes absorb some of the
    /// scatter.
    /// </summary>
    public double Inflation => Math.Sqrt((Sample.Gauged - 1.0) / DegreesOfFreedom);

    public double PValueOfFirstTerm
    {
        get
        {
            var spread = Distributions.Moments.Of(Detrended.AsSpan(0, Sample.Gauged)).Spread * Inflation;
            var t = Math.Abs(Slopes[0]) / (spread * Math.Sqrt(Inverse[0]));
            return double.IsNaN(t) ? 1 : 2 * StudentT.CDF(0, 1, DegreesOfFreedom, -Math.Min(t, 1e6));
        }
    }

    /// <summary>Fits the regression. Returns null if the terms are collinear.</summary>
    public static Regression? Of(FitSample sample)
    {
        var terms = Array.FindAll(sample.Terms, term => term.MovesLocation);
        var (size, count) = (terms.Length, sample.Gauged);
        if (size == 0)
        {
            return new Regression(sample, [], [], sample.Values, [], []);
        }

        var (means, centred, slopes) = (new double[size], new double[size][], new double[size]);
        var products = new double[size * size];
        for (var row = 0; row < size; row++)
        {
            centred[row] = terms[row].Column[..count];
            means[row] = TensorPrimitives.Sum<double>(centred[row]) / count;
            TensorPrimitives.Subtract(centred[row], means[row], centred[row]);
            slopes[row] = TensorPrimitives.Dot<double>(centred[row], sample.Values.AsSpan(0, count));
            for (var column = 0; column <= row; column++)
            {
                products[(row * size) + column] = TensorPrimitives.Dot<double>(centred[row], centred[column]);
            }
        }

        if (Cholesky.Invert(products, size) is not { } inverse)
        {
            return null;
        }

        Cholesky.Solve(products, slopes);
        double[] detrended = [.. sample.Values];
        for (var row = 0; row < size; row++)
        {
            TensorPrimitives.MultiplyAdd(terms[row].Column, -slopes[row], detrended, detrended);
        }

        return new Regression(sample, terms, slopes, detrended, means, inverse);
    }

    public double[] SortedResiduals() => Sorting.Ascending(Detrended.AsSpan(0, Sample.Gauged));

    public ParameterVector Parameters(double location, double scale, double shape)
    {
        var parameters = Sample.NewParameters();
        (parameters.Location, parameters.Scale, parameters.Shape) = (location, scale, shape);
        for (var index = 0; index < Terms.Length; index++)
        {
            parameters[Terms[index].ParameterId] = Slopes[index];
        }

        return parameters;
    }

    /// <summary>
    /// Adds rows and columns for the slopes to the covariance of a stationary fit, whose first parameter is the location.
    /// </summary>
    public double[] Extend(double[] stationary, double residualVariance)
    {
        var own = (int)Math.Sqrt(stationary.Length);
        var size = own + Terms.Length;
        var covariance = new double[size * size];
        for (var row = 0; row < own; row++)
        {
            stationary.AsSpan(row * own, own).CopyTo(covariance.AsSpan(row * size));
        }

        // The location is that of the reference year, which is away from the centre of the data. So an error in a slope is also
        // an error in the location.
        for (var cell = 0; cell < Inverse.Length; cell++)
        {
            var (row, column, value) = (cell / Terms.Length, cell % Terms.Length, Inverse[cell] * residualVariance);
            covariance[((own + row) * size) + own + column] = value;
            covariance[(own + row) * size] -= value * Means[column];
            covariance[own + row] -= value * Means[column];
            covariance[0] += value * Means[row] * Means[column];
        }

        return covariance;
    }
}
