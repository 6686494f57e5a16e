using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>The best fit of an average over distributions. Its chance in a year is the weighted mean of theirs.</summary>
internal sealed class AveragedLoad((Load Load, double Weight)[] parts, Timeline timeline) : Load(timeline)
{
    protected override double SteadyFrom { get; } = parts.Max(part => part.Load.FirstSteadyYear);

    /// <summary>Predictive answers average whole lives over the members of every part.</summary>
    public static Mixture Mix((Mixture Mixture, double Weight)[] parts, Timeline timeline) =>
        new(new AveragedLoad(Array.ConvertAll(parts, part => (part.Mixture.Best, part.Weight)), timeline), () =>
            [.. parts.SelectMany(part => part.Mixture.Members, (part, member) => (member.Load, part.Weight * member.Weight))]
        );

    public override Load Against(Capacity capacity, bool failsBelow) =>
        new AveragedLoad(
            Array.ConvertAll(parts, part => (part.Load.Against(capacity, failsBelow), part.Weight)),
            Timeline.Against(capacity, failsBelow)
        );

    public override double Exposure(double level, double year) =>
        ChanceIn(year, level) is < 1 and var chance ? -Precise.Log1P(-chance) : AnnualLoad.Certain;

    public override double ExpectedEvents(double yearExposure) => Chance(yearExposure);

    public override void FillCounts(ReadOnlySpan<double> exposures, Span<double> probabilities) =>
        Counts.FillPoissonBinomial(exposures, probabilities);

    /// <summary>The level lies between those of the parts.</summary>
    public override (double Level, double Step) Guess(double probability, double year)
    {
        var guesses = Array.ConvertAll(parts, part => part.Load.Guess(probability, year));
        var (low, high) = (guesses.Min(guess => guess.Level), guesses.Max(guess => guess.Level));
        for (var halvings = 0; halvings < 40; halvings++)
        {
            var middle = (low + high) / 2;
            (low, high) = ChanceIn(year, middle) > probability ? (middle, high) : (low, middle);
        }

        return ((low + high) / 2, guesses[0].Step);
    }

    private double ChanceIn(double year, double level)
    {
        var chance = 0.0;
        foreach (var (load, weight) in parts)
        {
            chance += weight * load.Chance(load.Exposure(level, year));
        }

        return chance;
    }
}
