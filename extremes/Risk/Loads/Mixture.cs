using System.Numerics.Tensors;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// The best-fit load, and the weighted ensemble that represents its uncertainty. Without uncertainty, the best fit is the only
/// member.
/// </summary>
internal sealed class Mixture(Load best, Func<(Load Load, double Weight)[]>? members = null)
{
    private readonly Lazy<(Load Load, double Weight)[]> lazyMembers = new(
        members ?? (() => [(best, 1)]),
        LazyThreadSafetyMode.PublicationOnly
    );

    public Load Best => best;

    public bool IsUncertain => members is not null;

    public (Load Load, double Weight)[] Members => lazyMembers.Value;

    public static double Failure(Load load, QuadratureNode[] levels, int from, int years)
    {
        var failure = 0.0;
        foreach (var level in levels)
        {
            failure += level.Weight * load.Failure(level.At, from, years);
        }

        return Math.Min(1, failure);
    }

    /// <summary>
    /// The loads, adapted to a capacity that changes over the years. For any other capacity they are returned unchanged.
    /// </summary>
    public Mixture Against(Capacity capacity, bool failsBelow)
    {
        (Load, double)[] MembersAgainst() =>
            Array.ConvertAll(Members, member => (member.Load.Against(capacity, failsBelow), member.Weight));

        return capacity.Changes ? new Mixture(best.Against(capacity, failsBelow), IsUncertain ? MembersAgainst : null) : this;
    }

    /// <summary>
    /// The quadrature nodes for an uncertain capacity. A fitted model gets a looser tolerance, because its own error is far
    /// larger.
    /// </summary>
    public QuadratureNode[] Levels(Capacity capacity, int from, int years) =>
        capacity.Levels(level => best.Failure(level, from, years), IsUncertain ? 1e-3 : 1e-9);

    public double Mean(Func<Load, double> measure)
    {
        var mean = 0.0;
        foreach (var (load, weight) in Members)
        {
            mean += weight * measure(load);
        }

        return mean;
    }

    public (double Mean, double Lower, double Upper) Summarise(Func<Load, double> measure) =>
        Summarise((load, _) => measure(load));

    /// <param name="measure">Given each member and its weight.</param>
    private (double Mean, double Lower, double Upper) Summarise(Func<Load, double, double> measure)
    {
        var loads = Members;
        var (values, weights, mean) = (new double[loads.Length], new double[loads.Length], 0.0);
        for (var index = 0; index < loads.Length; index++)
        {
            (values[index], weights[index]) = (measure(loads[index].Load, loads[index].Weight), loads[index].Weight);
            mean += values[index] * weights[index];
        }

        var (lower, upper) = Ensemble.Interval(values, weights);
        return (mean, lower, upper);
    }

    /// <summary>For annual extremes, gives the failure probability of a window and of each of its years in one pass.</summary>
    public ((double Mean, double Lower, double Upper) Summary, double[] Annual) SummariseByYear(
        QuadratureNode[] levels,
        int from,
        int years
    )
    {
        var (hazards, annual) = (new double[years], new double[years]);
        var summary = Summarise(
            (load, weight) =>
            {
                var failure = 0.0;
                foreach (var level in levels)
                {
                    load.FillCumulativeHazards(level.At, from, hazards);
                    failure += level.Weight * load.Chance(TensorPrimitives.Sum<double>(hazards));
                    Precise.AddComplements(hazards, weight * level.Weight, annual);
                }

                return Math.Min(1, failure);
            }
        );
        TensorPrimitives.Min(annual, 1, annual);
        return (summary, annual);
    }

    /// <summary>For each year, the chance of a failure in it or, if cumulative, by its end.</summary>
    public static double[] ByYear(
        (Load Load, double Weight)[] loads,
        QuadratureNode[] levels,
        int from,
        int years,
        bool cumulative
    )
    {
        var (chances, hazards) = (new double[years], new double[years]);
        if (!cumulative && years > 1 && Array.TrueForAll(loads, member => member.Load.IsSteadyFrom(from)))
        {
            Array.Fill(chances, ByYear(loads, levels, from, 1, cumulative)[0]);
            return chances;
        }

        foreach (var (load, weight) in loads)
        {
            foreach (var level in levels)
            {
                load.FillCumulativeHazards(level.At, from, hazards);
                double cumulativeHazard = -1,
                    total = 0,
                    chance = 0;
                for (var year = 0; year < years; year++)
                {
                    total += hazards[year];
                    var next = cumulative ? total : hazards[year];
                    (cumulativeHazard, chance) = (next, next == cumulativeHazard ? chance : load.Chance(next));
                    chances[year] = Math.Min(1, chances[year] + (weight * level.Weight * chance));
                }
            }
        }

        return chances;
    }
}
