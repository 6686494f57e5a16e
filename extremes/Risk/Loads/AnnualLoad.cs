using System.Numerics.Tensors;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>One extreme a year. The exposure is −ln(1 − p).</summary>
/// <param name="isOneOfMany">
/// It is a member of an ensemble, whose own error is far above that of a quadrature over its years.
/// </param>
internal sealed class AnnualLoad(Family family, bool minima, ParameterVector parameters, Timeline timeline, bool isOneOfMany)
    : Load(timeline)
{
    /// <summary>
    /// The exposure of a certain failure: exp of its negative is exactly 0, and it can still be added and scaled.
    /// </summary>
    public const double Certain = 750;
    private const int MaxYearsOnStack = 256;

    private readonly StandardDistribution standard = family.Standard(parameters);

    private bool Drifts => parameters[Slot.Drift] != 0;

    protected override double SteadyFrom => Drifts ? Math.Max(base.SteadyFrom, Timeline.DriftEnds) : base.SteadyFrom;

    public override Load Against(Capacity capacity, bool failsBelow) =>
        new AnnualLoad(family, minima, parameters, Timeline.Against(capacity, failsBelow), isOneOfMany);

    public override double Exposure(double level, double year)
    {
        var load = Timeline.ToModel(level, year);
        var (location, logScale) = Timeline.Position(parameters, year);
        var z = (family.Transform(load) - location) * Math.Exp(-logScale);
        return ExposureAt(z, ZeroFails(load)) * Timeline.Frequency(year);
    }

    public override double Exposure(double level, int from, int years)
    {
        if (Drifts && years > 1)
        {
            var exposures = years <= MaxYearsOnStack ? stackalloc double[years] : new double[years];
            FillExposures(level, from, exposures);
            return TensorPrimitives.Sum<double>(exposures);
        }

        var isSmooth = isOneOfMany && from < SteadyFrom && Timeline.IsSmooth(from, years);
        var sum = isSmooth
            ? SmoothSum.TryOver(from, years, (Load: this, Level: level), static (at, year) => at.Load.Exposure(at.Level, year))
            : null;
        return sum ?? base.Exposure(level, from, years);
    }

    /// <summary>
    /// With drift, every member of an ensemble differs in every year. Its years lie close together on the distribution, so
    /// their exposures are interpolated between a few exact ones.
    /// </summary>
    public override void FillExposures(double level, int from, Span<double> exposures)
    {
        // The exposure jumps where the load passes zero, which a scenario's shift could make it do.
        if (!Drifts || (Timeline.HasFactors && parameters[Slot.ZeroShare] > 0))
        {
            base.FillExposures(level, from, exposures);
            return;
        }

        if (Timeline.HasFactors)
        {
            for (var index = 0; index < exposures.Length; index++)
            {
                exposures[index] = family.Transform(Timeline.ToModel(level, from + index));
            }
        }
        else
        {
            exposures.Fill(family.Transform(level));
        }

        Timeline.Standardise(parameters, from, exposures);
        LogInterpolation.Apply(exposures, (Load: this, ZeroFails: ZeroFails(level)), static (at, z) =>
            at.Load.ExposureAt(z, at.ZeroFails)
        );
        for (var index = 0; Timeline.HasFrequency && index < exposures.Length; index++)
        {
            exposures[index] *= Timeline.Frequency(from + index);
        }
    }

    public override double ExpectedEvents(double yearExposure) => Chance(yearExposure);

    public override void FillCounts(ReadOnlySpan<double> exposures, Span<double> probabilities) =>
        Counts.FillPoissonBinomial(exposures, probabilities);

    /// <summary>Exact, unless the outlook changes the frequency.</summary>
    public override (double Level, double Step) Guess(double probability, double year)
    {
        var (location, logScale) = Timeline.Position(parameters, year);
        var zeros = parameters[Slot.ZeroShare];
        var share = (minima ? probability - zeros : probability) / (1 - zeros);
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
    private double ExposureAt(double z, bool zeroFails)
    {
        var zeros = parameters[Slot.ZeroShare];
        var fails = ((1 - zeros) * (minima ? standard.Cdf(z) : standard.Survival(z))) + (zeroFails ? zeros : 0);
        if (fails < 0.5)
        {
            return -Precise.Log1P(-fails);
        }

        var holds = ((1 - zeros) * (minima ? standard.Survival(z) : standard.Cdf(z))) + (zeroFails ? 0 : zeros);
        return Math.Min(Certain, -Math.Log(holds));
    }
}
