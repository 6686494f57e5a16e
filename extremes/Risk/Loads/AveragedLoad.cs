using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// The best fit of an average over distributions. Its annual probability is the weighted mean of the components' probabilities.
/// </summary>
internal sealed class AveragedLoad((Load Load, double Weight)[] parts, Timeline timeline) : Load(timeline)
{
    protected override double SteadyFrom { get; } = parts.Max(part => part.Load.FirstSteadyYear);

    /// <summary>Builds the mixture of an average. Its ensemble holds the members of every component.</summary>
    public static Mixture Mix((Mixture Mixture, double Weight)[] parts, Timeline timeline) =>
        new(new AveragedLoad(Array.ConvertAll(parts, part => (part.Mixture.Best, part.Weight)), timeline), () =>
            [.. parts.SelectMany(part => part.Mixture.Members, (part, member) => (member.Load, part.Weight * member.Weight))]
        );

    public override Load Against(Capacity capacity, bool failsBelow) =>
        new AveragedLoad(
            Array.ConvertAll(parts, part => (part.Load.Against(capacity, failsBelow), part.Weight)),
            Timeline.Against(capacity, failsBelow)
        );

    public override double CumulativeHazard(double level, double year) =>
        ChanceIn(year, level) is < 1 and var chance ? -Precise.Log1P(-chance) : AnnualLoad.Certain;

    public override double ExpectedEvents(double yearHazard) => Chance(yearHazard);

    public override void FillCounts(ReadOnlySpan<double> hazards, Span<double> probabilities) =>
        Counts.FillPoissonBinomial(hazards, probabilities);

    /// <summary>Bisects between the components' own levels.</summary>
    public override (double Level, double Step) ApproximateLevel(ExceedanceProbability probability, double year)
    {
        var guesses = Array.ConvertAll(parts, part => part.Load.ApproximateLevel(probability, year));
        var (low, high) = (guesses.Min(guess => guess.Level), guesses.Max(guess => guess.Level));
        for (var halvings = 0; halvings < 40; halvings++)
        {
            var middle = (low + high) / 2;
            (low, high) = ChanceIn(year, middle) > probability.Value ? (middle, high) : (low, middle);
        }

        return ((low + high) / 2, guesses[0].Step);
    }

    private double ChanceIn(double year, double level)
    {
        var chance = 0.0;
        foreach (var (load, weight) in parts)
        {
            chance += weight * load.Chance(load.CumulativeHazard(level, year));
        }

        return chance;
    }
}
