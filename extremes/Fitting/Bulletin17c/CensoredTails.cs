using MathNet.Numerics.LinearAlgebra;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>
/// The flows outside the perception thresholds, which are censored, and how they affect the estimated moments. All is in terms of
/// a Pearson III variable Z with mean 0 and variance 1. These are the parts of the moments' covariance in Cohn, Lane and
/// Stedinger (2001).
/// </summary>
internal sealed class CensoredTails
{
    private const double NegligibleChance = 1e-6;
    private const double Step = 2e-4;

    private readonly LogRange[] perceptible;
    private readonly LogMoments standard;

    /// <param name="fit">Gives the mean and the variance by which the thresholds are standardised, and the skew.</param>
    public CensoredTails(LogMoments fit, LogRange[] thresholds)
    {
        standard = new LogMoments(0, 1, fit.Skew);
        perceptible = Array.ConvertAll(thresholds, each =>
            each with
            {
                Lower = fit.Standardise(each.Lower),
                Upper = fit.Standardise(each.Upper),
            }
        );
        Years = thresholds.Sum(each => each.Years);
    }

    public double Years { get; }

    /// <summary>
    /// The covariance of the sums of Z, Z² and Z³ over all years, when each censored value is replaced by its expected value.
    /// </summary>
    public Matrix<double> CovarianceOfSums()
    {
        var sums = CreateMatrix.Dense<double>(3, 3);
        Span<double> means = stackalloc double[6];
        foreach (var (lower, upper, years) in perceptible)
        {
            var weight = years * standard.MomentsBetween(lower, upper, means);
            for (var cell = 0; cell < 9; cell++)
            {
                sums[cell / 3, cell % 3] += weight * means[(cell / 3) + (cell % 3) + 1];
            }
        }

        foreach (var tail in Tails())
        {
            var (chance, expected) = MomentsWithin(standard, tail);
            sums += tail.Years * chance * expected.OuterProduct(expected);
        }

        var overall = CreateVector.Dense([0, 1, standard.Skew]);
        return sums - (Years * overall.OuterProduct(overall));
    }

    /// <summary>
    /// The derivatives of the censored values' contribution to the means of Z, Z² and Z³ (the rows), with respect to the assumed
    /// mean, variance and skew (the columns).
    /// </summary>
    public Matrix<double> Sensitivity()
    {
        var sensitivity = CreateMatrix.Dense<double>(3, 3);
        foreach (var tail in Tails())
        {
            var chance = MomentsWithin(standard, tail).Chance;
            for (var column = 0; column < 3 && chance > NegligibleChance; column++)
            {
                var change =
                    MomentsWithin(Perturbed(column, Step), tail).Means - MomentsWithin(Perturbed(column, -Step), tail).Means;
                sensitivity.SetColumn(column, sensitivity.Column(column) + (change * (chance * tail.Years / Years / (2 * Step))));
            }
        }

        return sensitivity;
    }

    private static (double Chance, Vector<double> Means) MomentsWithin(LogMoments distribution, LogRange range)
    {
        var means = new double[3];
        return (distribution.MomentsBetween(range.Lower, range.Upper, means), CreateVector.Dense(means));
    }

    private LogMoments Perturbed(int parameter, double step) =>
        parameter switch
        {
            0 => standard with { Mean = step },
            1 => standard with { Variance = 1 + step },
            _ => standard with { Skew = standard.Skew + step },
        };

    private IEnumerable<LogRange> Tails()
    {
        foreach (var (lower, upper, years) in perceptible)
        {
            if (double.IsFinite(lower))
            {
                yield return new LogRange(double.NegativeInfinity, lower, years);
            }

            if (double.IsFinite(upper))
            {
                yield return new LogRange(upper, double.PositiveInfinity, years);
            }
        }
    }
}
