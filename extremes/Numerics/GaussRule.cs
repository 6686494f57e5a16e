using MathNet.Numerics.LinearAlgebra;

namespace Freeboard.Extremes.Numerics;

/// <summary>Builds a Gauss quadrature rule for a distribution that is symmetric about 0 (Golub and Welsch 1969).</summary>
internal static class GaussRule
{
    /// <param name="coupling">The k-th coefficient in the recurrence of the distribution's orthonormal polynomials.</param>
    public static QuadratureNode[] Of(int order, Func<double, double> coupling)
    {
        var recurrence = CreateMatrix.Dense(order, order, (row, column) =>
            Math.Abs(row - column) == 1 ? coupling(Math.Max(row, column)) : 0
        );
        var solved = recurrence.Evd(Symmetricity.Symmetric);
        double WeightOf(int index) => Math.Pow(solved.EigenVectors[0, index], 2);

        return [.. solved.EigenValues.Select((value, index) => new QuadratureNode(value.Real, WeightOf(index)))];
    }
}
