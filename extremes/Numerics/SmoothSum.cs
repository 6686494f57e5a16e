using System.Collections.Concurrent;

namespace Freeboard.Extremes.Numerics;

/// <summary>
/// Sums a smooth, positive function over many consecutive integers, by a Gauss rule that needs only a few evaluations.
/// </summary>
internal static class SmoothSum
{
    private const int MinTerms = 20;

    /// <summary>
    /// If the coarse and the fine rule agree to this relative difference, the fine one is accurate to about its square.
    /// </summary>
    private const double Agreement = 1e-5;

    private static readonly ConcurrentDictionary<int, (QuadratureNode[] Coarse, QuadratureNode[] Fine)> Rules = new();

    /// <returns>
    /// Null if the terms are few, or the function is too steep or has a corner; they must then be added one by one.
    /// </returns>
    public static double? TryOver<TState>(int first, int count, TState state, Func<TState, double, double> term)
    {
        if (count < MinTerms)
        {
            return null;
        }

        double Apply(QuadratureNode[] rule)
        {
            var sum = 0.0;
            foreach (var node in rule)
            {
                sum += node.Weight * term(state, first + node.At);
            }

            return sum;
        }

        var rules = Rules.GetOrAdd(count, terms => (Rule(terms, order: 4), Rule(terms, order: 7)));
        var fine = Apply(rules.Fine);
        return Math.Abs(fine - Apply(rules.Coarse)) < Agreement * fine ? fine : null;
    }

    /// <summary>From the recurrence of the discrete Chebyshev polynomials.</summary>
    private static QuadratureNode[] Rule(int count, int order)
    {
        double Coupling(double k) => k / 2 * Math.Sqrt((((double)count * count) - (k * k)) / ((4 * k * k) - 1));

        return Array.ConvertAll(GaussRule.Of(order, Coupling), node => new QuadratureNode(
            ((count - 1) / 2.0) + node.At,
            count * node.Weight
        ));
    }
}
