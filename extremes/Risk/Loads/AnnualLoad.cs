using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// The load of a model of annual extremes. A year's cumulative hazard is −ln(1 − p), where p is the exceedance probability.
/// So the risk over a life is 1 − ∏(1 − p), as in Salas and Obeysekera (2014).
/// </summary>
/// <param name="isEnsembleMember">
/// Whether it is a member of an ensemble. The ensemble's own error is far larger than that of a quadrature over the years, so the
/// faster quadrature may be used.
/// </param>
internal sealed class AnnualLoad(Family family, bool minima, ParameterVector parameters, Timeline timeline, bool isEnsembleMember)
    : Load(timeline)
{
    /// <summary>
    /// The cumulative hazard of a certain failure. It is large enough that exp(−Certain) is exactly 0, but finite, so that it
    /// can be added and scaled.
    /// </summary>
    public const double Certain = 750;
    private const int MaxYearsOnStack = 256;

    private readonly StandardDistribution standard = family.Standard(parameters);

    private bool Drifts => parameters[ParameterId.Drift] != 0;

    protected override double SteadyFrom => Drifts ? Math.Max(base.SteadyFrom, Timeline.DriftEnds) : base.SteadyFrom;

    public override Load Against(Capacity capacity, bool failsBelow) =>
        new AnnualLoad(family, minima, parameters, Timeline.Against(capacity, failsBelow), isEnsembleMember);

    public override double CumulativeHazard(double level, double year)
    {
        var load = Timeline.ToModel(level, year);
        var (location, logScale) = Timeline.Position(parameters, year);
        var z = (family.Transform(load) - location) * Math.Exp(-logScale);
        return CumulativeHazardAt(z, ZeroFails(load)) * Timeline.Frequency(year);
    }

    public override double CumulativeHazard(double level, int from, int years)
    {
        if (Drifts && years > 1)
        {
            var hazards = years <= MaxYearsOnStack ? stackalloc double[years] : new double[years];
            FillCumulativeHazards(level, from, hazards);
            return TensorPrimitives.Sum<double>(hazards);
        }

        var isSmooth = isEnsembleMember && from < SteadyFrom && Timeline.IsSmooth(from, years);
        var sum = isSmooth
            ? SmoothSum.TryOver(from, years, (Load: this, Level: level), static (at, year) =>
                at.Load.CumulativeHazard(at.Level, year)
            )
            : null;
        return sum ?? base.CumulativeHazard(level, from, years);
    }

    /// <summary>
    /// With drift, every member of an ensemble has a different cumulative hazard in every year. These lie close together, so they
    /// are interpolated between a few exact ones.
    /// </summary>
    public override void FillCumulativeHazards(double level, int from, Span<double> hazards)
    {
        // With zero years, the cumulative hazard jumps where the load crosses zero. A scenario's shift could cause that, so do
        // not interpolate.
        if (!Drifts || (Timeline.HasFactors && parameters[ParameterId.ZeroShare] > 0))
        {
            base.FillCumulativeHazards(level, from, hazards);
            return;
        }

        if (Timeline.HasFactors)
        {
            for (var index = 0; index < hazards.Length; index++)
            {
                hazards[index] = family.Transform(Timeline.ToModel(level, from + index));
            }
        }
        else
        {
            hazards.Fill(family.Transform(level));
        }

        Timeline.Standardise(parameters, from, hazards);
        LogInterpolation.Apply(hazards, (Load: this, ZeroFails: ZeroFails(level)), static (at, z) =>
            at.Load.CumulativeHazardAt(z, at.ZeroFails)
        );
        for (var index = 0; Timeline.HasFrequency && index < hazards.Length; index++)
        {
            hazards[index] *= Timeline.Frequency(from + index);
        }
    }

    public override double ExpectedEvents(double yearHazard) => Chance(yearHazard);

    public override void FillCounts(ReadOnlySpan<double> hazards, Span<double> probabilities) =>
        Counts.FillPoissonBinomial(hazards, probabilities);

    /// <summary>The level is exact, unless the outlook changes the frequency.</summary>
    public override (double Level, double Step) ApproximateLevel(ExceedanceProbability probability, double year)
    {
        var (location, logScale) = Timeline.Position(parameters, year);
        var zeros = parameters[ParameterId.ZeroShare];
        var share = (minima ? probability.Value - zeros : probability.Value) / (1 - zeros);
        var scale = Math.Exp(logScale);
        if (share is <= 0 or >= 1)
        {
            return (Timeline.FromModel(0, year), Math.Max(scale, Math.Abs(family.Restore(location))));
        }

        var load = family.Restore(location + (scale * (minima ? standard.LowerQuantile(share) : standard.UpperQuantile(share))));
        return (Timeline.FromModel(load, year), Timeline.Intensity(year) * scale * (family.IsLogarithmic ? load : 1));
    }

    /// <summary>Whether a year whose extreme is zero passes this load.</summary>
    private bool ZeroFails(double load) => minima ? load > 0 : load < 0;

    /// <param name="z">The load, standardised.</param>
    private double CumulativeHazardAt(double z, bool zeroFails)
    {
        var zeros = parameters[ParameterId.ZeroShare];
        var fails = ((1 - zeros) * (minima ? standard.Cdf(z) : standard.Survival(z))) + (zeroFails ? zeros : 0);
        if (fails < 0.5)
        {
            return -Precise.Log1P(-fails);
        }

        var holds = ((1 - zeros) * (minima ? standard.Survival(z) : standard.Cdf(z))) + (zeroFails ? 0 : zeros);
        return Math.Min(Certain, -Math.Log(holds));
    }
}
