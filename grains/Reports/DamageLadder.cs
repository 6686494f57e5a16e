using Freeboard.Contracts.Assets;
using Freeboard.Extremes.Simulation;
using MathNet.Numerics.Integration;

namespace Freeboard.Grains.Reports;

/// <summary>
/// A damage curve as steps, each lost when the load passes the capacity by some excess. The steps are the nodes of an
/// adaptive quadrature, so their expected loss is the curve's; reports and simulations both use them.
/// </summary>
internal static class DamageLadder
{
    private const double Tolerance = 1e-4;
    private const int Deepest = 12;

    private static readonly GaussLegendreRule Rule = new(0, 1, order: 3);

    /// <param name="chancesOfExcess">By year, the chance that the load passes the capacity by more than an amount.</param>
    public static List<LossStep> Of(double value, IReadOnlyList<DamagePoint> curve, Func<double, double[]> chancesOfExcess)
    {
        var steps = new List<LossStep>();
        var previous = new DamagePoint(0, 0);
        var expected = 0.0;
        foreach (var point in curve)
        {
            var amount = value * (point.Fraction - previous.Fraction);
            if (amount > 0 && point.Excess == 0)
            {
                Keep([new LossStep(amount, chancesOfExcess(0))]);
            }
            else if (amount > 0)
            {
                Refine(previous.Excess, point.Excess, amount, Steps(previous.Excess, point.Excess, amount), depth: 0);
            }

            previous = point;
        }

        return steps;

        void Keep(LossStep[] more)
        {
            steps.AddRange(more);
            expected += Expected(more);
        }

        LossStep[] Steps(double low, double high, double amount) =>
            [
                .. Rule.Abscissas.Zip(Rule.Weights, (at, weight) =>
                    new LossStep(amount * weight, chancesOfExcess(double.Lerp(low, high, at)))
                ),
            ];

        void Refine(double low, double high, double amount, LossStep[] whole, int depth)
        {
            var middle = (low + high) / 2;
            var (left, right) = (Steps(low, middle, amount / 2), Steps(middle, high, amount / 2));
            var halves = Expected(left) + Expected(right);

            // Under a bounded tail every node may lie beyond the bound, although the start of the stretch does not.
            var isBlind = halves == 0 && chancesOfExcess(low).Sum() > 0;
            if (depth == Deepest || (!isBlind && Math.Abs(halves - Expected(whole)) <= Tolerance * (expected + halves)))
            {
                Keep(whole);
                return;
            }

            Refine(low, middle, amount / 2, left, depth + 1);
            Refine(middle, high, amount / 2, right, depth + 1);
        }
    }

    private static double Expected(LossStep[] steps) => steps.Sum(step => step.Amount * step.Annual.Sum());
}
