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
    private const double Certain = 750;

    private readonly StandardDistribution standard = family.Standard(parameters);

    public override double Exposure(double level, double year)
    {
        var load = Timeline.ToModel(level, year);
        var (location, logScale) = Timeline.Position(parameters, year);
        var z = (family.Transform(load) - location) * Math.Exp(-logScale);
        var zeros = parameters[Slot.ZeroShare];
        var zeroFails = minima ? load > 0 : load < 0;
        var fails = ((1 - zeros) * (minima ? standard.Cdf(z) : standard.Survival(z))) + (zeroFails ? zeros : 0);
        if (fails < 0.5)
        {
            return -Precise.Log1P(-fails) * Timeline.Frequency(year);
        }

        var holds = ((1 - zeros) * (minima ? standard.Survival(z) : standard.Cdf(z))) + (zeroFails ? 0 : zeros);
        return Math.Min(Certain, -Math.Log(holds)) * Timeline.Frequency(year);
    }

    public override double Exposure(double level, int from, int years) =>
        (
            isOneOfMany && from < SteadyFrom && Timeline.IsSmooth(from, years)
                ? SmoothSum.TryOver(from, years, (Load: this, Level: level), static (at, year) =>
                    at.Load.Exposure(at.Level, year)
                )
                : null
        ) ?? base.Exposure(level, from, years);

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
}
