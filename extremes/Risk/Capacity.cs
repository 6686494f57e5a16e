using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Ratings;

namespace Freeboard.Extremes.Risk;

/// <summary>
/// The load that an asset can withstand. An uncertain capacity has one unknown value for the whole life, not a new one each year.
/// </summary>
public sealed record Capacity
{
    /// <summary>
    /// The capacity in the load's unit, or its mean if it is uncertain. Null with a failure set or a fragility curve.
    /// </summary>
    public double? Level { get; init; }

    /// <summary>The coefficient of variation, from 0 to 2. With a failure set, it is that of a factor on the whole set.</summary>
    public double? Cv { get; init; }

    /// <summary>The distribution of an uncertain capacity. The default is normal.</summary>
    public CapacityDistribution? Distribution { get; init; }

    /// <summary>
    /// At a compound site, the pairs of loads that make the asset fail. It takes the place of a <see cref="Level"/>.
    /// </summary>
    public FailureSet? FailureSet { get; init; }

    /// <summary>The distribution of the capacity, in place of a <see cref="Level"/>. It rises from probability 0 to 1.</summary>
    public IReadOnlyList<FragilityPoint>? Fragility { get; init; }

    /// <summary>A yearly loss of capacity. For an uncertain capacity, every possible value loses the same amount.</summary>
    public Deterioration? Deterioration { get; init; }

    /// <summary>
    /// Planned works. They move the mean of an uncertain capacity, or the median of a fragility curve, and keep the spread.
    /// </summary>
    public PlannedUpgrade? Upgrade { get; init; }

    /// <summary>With a rating, all the levels and the yearly loss are stages, and the loads are flows.</summary>
    public Rating? Rating { get; init; }

    /// <summary>
    /// The stated level, or the median of a fragility curve. For a failure set it is 1, the factor on the whole set.
    /// </summary>
    internal double Nominal =>
        FailureSet is not null ? 1
        : Fragility is { } curve ? FragilityCurve.Quantile(curve, 0.5)
        : Level ?? 0;

    internal bool Changes => Deterioration?.PerYear > 0 || Upgrade is not null;

    /// <summary>The first year from which the capacity stays the same.</summary>
    internal int SteadyFrom => Deterioration?.PerYear > 0 ? int.MaxValue : Upgrade?.Year ?? int.MinValue;

    /// <summary>A capacity that is known exactly and never changes, in the load's unit.</summary>
    public static Capacity Of(double level) => new() { Level = level };

    /// <summary>
    /// Checks the capacity, and throws <see cref="InvalidInputException"/> if it is incomplete or out of range.
    /// </summary>
    public void Validate()
    {
        Require.That(
            (Level, Fragility, FailureSet) is (not null, null, null) or (null, not null, null) or (null, null, not null),
            "capacity",
            "Give one of a capacity, a fragility curve and a failure set."
        );
        ValidateFragility();
        ValidateChanges();
        Require.Finite(Level, "capacity");
        Require.Within(Cv, 0, 2, "capacityCv");
        Require.Check(Nominal, Cv is null or 0 || Nominal > 0, "capacity", "above 0 when it has a coefficient of variation");
        FailureSet?.Validate();
        Require.That(Rating is null or { Points.Count: >= 2 }, "rating", "A rating needs at least two points.");
    }

    /// <summary>
    /// The capacity in a year, after deterioration and any upgrade, in the unit of the load. For a fragility curve it is the
    /// median, and for a failure set null.
    /// </summary>
    /// <param name="failsBelow">Whether the asset fails at low values, so that a higher capacity is a weaker one.</param>
    public double? LevelIn(int year, bool failsBelow) => FailureSet is null ? DrawIn(Nominal, year, failsBelow) : null;

    /// <summary>
    /// The weakest <see cref="LevelIn"/> over some years. For a fragility curve it is the level at which failure becomes
    /// possible.
    /// </summary>
    public double? WeakestIn(int from, int years, bool failsBelow)
    {
        if (Fragility is null && !Changes)
        {
            return LevelIn(from, failsBelow);
        }

        var draw = Fragility is { } curve ? FragilityCurve.Quantile(curve, failsBelow ? 1 : 0) : Nominal;
        var levels = Enumerable.Range(from, years).Select(year => DrawIn(draw, year, failsBelow));
        return failsBelow ? levels.Max() : levels.Min();
    }

    /// <summary>
    /// The capacity after works that bring its <see cref="LevelIn"/> to a given level in a given year. Deterioration restarts in
    /// that year. A later upgrade is kept if it would still strengthen the asset.
    /// </summary>
    public Capacity RaisedTo(double level, int year, bool failsBelow)
    {
        var stated = Rating?.StageAt(level) ?? level;
        var raised = Fragility is null ? this with { Level = stated, FailureSet = null } : Shifted(stated - Nominal);
        raised = raised with
        {
            Deterioration = Deterioration is { } loss ? loss with { From = Math.Max(loss.From, year) } : null,
            Upgrade = Upgrade?.Year > year ? Upgrade : null,
        };
        return raised.UpgradeWeakens(failsBelow) ? raised with { Upgrade = null } : raised;
    }

    /// <summary>The same capacity, with every level that it states higher by an amount.</summary>
    public Capacity Shifted(double amount) =>
        this with
        {
            Level = Level + amount,
            Fragility = Fragility?.Select(point => point with { Level = point.Level + amount }).ToList(),
            Upgrade = Upgrade is { } upgrade ? upgrade with { Level = upgrade.Level + amount } : null,
        };

    /// <summary>
    /// One possible value of the capacity, after deterioration and any upgrade up to a year, in the load's unit.
    /// </summary>
    internal double DrawIn(double draw, int year, bool failsBelow) => Changes ? PathOf(failsBelow)(draw, year) : LoadAt(draw);

    /// <summary>
    /// A function that takes one possible value of the capacity and a year, and gives the load that the asset withstands in that
    /// year.
    /// </summary>
    internal Func<double, int, double> PathOf(bool failsBelow)
    {
        var gain = Upgrade is null ? 0 : Upgrade.Level - Nominal;
        var (loss, lossFrom) = Deterioration ?? new Deterioration(0, 0);
        var yearly = failsBelow ? loss : -loss;
        double ChangeBy(int year) =>
            year >= Upgrade?.Year
                ? gain + (yearly * Math.Max(0, year - Math.Max(lossFrom, Upgrade.Year)))
                : yearly * Math.Max(0, year - lossFrom);

        return (draw, year) => LoadAt(draw + ChangeBy(year));
    }

    internal bool UpgradeWeakens(bool failsBelow)
    {
        if (Upgrade is null)
        {
            return false;
        }

        var with = LevelIn(Upgrade.Year, failsBelow);
        var without = (this with { Upgrade = null }).LevelIn(Upgrade.Year, failsBelow);
        return failsBelow ? with > without : with < without;
    }

    /// <summary>The level that lies this many standard normal deviates above the median.</summary>
    internal double LevelAt(double deviate)
    {
        if (Fragility is { } curve)
        {
            return FragilityCurve.Quantile(curve, Gaussian.Cdf(deviate));
        }

        var cv = Cv ?? 0;
        var logSpread = Math.Sqrt(Precise.Log1P(cv * cv));
        var isLognormal = Distribution == CapacityDistribution.Lognormal;
        return Nominal * (isLognormal ? Math.Exp(logSpread * (deviate - (logSpread / 2))) : 1 + (cv * deviate));
    }

    /// <summary>
    /// The quadrature nodes for averaging a risk over the uncertain capacity. They are placed to suit <paramref name="risk"/>.
    /// Each is a load or, if the capacity changes with time, an argument for <see cref="PathOf"/>. The average is equation 38
    /// of Pandey and Mercier (2025).
    /// </summary>
    internal QuadratureNode[] Levels(Func<double, double> risk, double tolerance) =>
        Rating is null || Changes ? Draws(risk, tolerance) : Flows(Rating, risk, tolerance);

    private QuadratureNode[] Flows(Rating rating, Func<double, double> risk, double tolerance) =>
        Array.ConvertAll(Draws(stage => risk(rating.FlowAt(stage)), tolerance), node => new QuadratureNode(
            rating.FlowAt(node.At),
            node.Weight
        ));

    private double LoadAt(double level) => Rating?.FlowAt(level) ?? level;

    private QuadratureNode[] Draws(Func<double, double> risk, double tolerance)
    {
        if (Fragility is { } curve)
        {
            return FragilityCurve.Levels(curve, risk, tolerance);
        }

        // A very small risk comes from very weak capacities, so a tighter tolerance needs a wider range.
        var (reach, panels) = tolerance < 1e-6 ? (10.0, 8) : (7.0, 5);
        if (Cv is not > 0)
        {
            return [new QuadratureNode(Nominal, 1)];
        }

        // The nodes must also integrate the density accurately, or the probabilities of failure and survival would not add up to
        // 1.
        var nodes = Quadrature.Adapt(
            [Gaussian.Density, deviate => Gaussian.Density(deviate) * risk(LevelAt(deviate))],
            -reach,
            reach,
            panels,
            tolerance
        );
        var total = nodes.Sum(node => node.Weight * Gaussian.Density(node.At));
        return [.. nodes.Select(node => new QuadratureNode(LevelAt(node.At), node.Weight * Gaussian.Density(node.At) / total))];
    }

    internal void ValidateFragility()
    {
        if (Fragility is { } curve)
        {
            FragilityCurve.Validate(curve);
            Require.That(
                Cv is null or 0 && Distribution is null,
                "capacityCv",
                "A fragility curve already says how uncertain the capacity is. Give no other variation or distribution."
            );
        }
    }

    internal void ValidateChanges()
    {
        Require.That(
            FailureSet is null || (Deterioration is null && Upgrade is null),
            Deterioration is null ? "upgrade" : "deterioration",
            "A failure set has no single level that could deteriorate or be upgraded."
        );
        Require.Within(Deterioration?.PerYear, 0, 1e100, "deterioration.perYear");
        Require.Year(Deterioration?.From, "deterioration.from");
        Require.Within(Upgrade?.Year, 1, Loads.Timeline.LastOutlookYear, "upgrade.year");
        Require.Within(Upgrade?.Level, -1e100, 1e100, "upgrade.level");
    }
}
