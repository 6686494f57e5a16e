using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// The load of an event process: the linear extension of the Yule process, with generalized Pareto sizes (Pandey and Mercier
/// 2025, equations 8 and 36). The cumulative hazard is the integral G in docs/risk-methods.md.
/// </summary>
internal sealed class EventLoad : Load
{
    private const double MinPanelYears = 1.0 / 4096;
    private const double MaxPanelYears = 25;

    private readonly ParameterVector parameters;
    private readonly ObservedEvents observed;
    private readonly bool isEnsembleMember;
    private readonly GeneralizedPareto sizes;
    private readonly EventRate rate;
    private readonly QuadratureNode[] rule;
    private readonly double dependence;
    private readonly int seen;
    private readonly double cumulativeWhenSeen;
    private readonly double driftEnds;
    private readonly double sizesChangeUntil;

    /// <param name="isEnsembleMember">
    /// Whether it is a member of an ensemble, which needs a less accurate quadrature than a declared model.
    /// </param>
    public EventLoad(ParameterVector parameters, ObservedEvents observed, Timeline timeline, bool isEnsembleMember = false)
        : base(timeline)
    {
        (this.parameters, this.observed, this.isEnsembleMember) = (parameters, observed, isEnsembleMember);
        sizes = new GeneralizedPareto(parameters.Shape);
        rate = new EventRate(parameters, timeline);
        rule = isEnsembleMember ? Quadrature.TwoPoints : Quadrature.FivePoints;
        dependence = Math.Max(0, parameters[ParameterId.Dependence]);
        seen = observed.Events;
        cumulativeWhenSeen = dependence > 0 ? rate.Cumulative(observed.Until) : 0;
        var sizesHaveTrend =
            parameters[ParameterId.LocationSlope] != 0
            || parameters[ParameterId.LogScaleSlope] != 0
            || parameters[ParameterId.ScaleSlope] != 0;
        driftEnds = parameters[ParameterId.Drift] != 0 ? timeline.DriftEnds : double.NegativeInfinity;
        sizesChangeUntil = Math.Max(driftEnds, sizesHaveTrend ? timeline.TrendEnds : double.NegativeInfinity);
    }

    public EventRate Rate => rate;

    protected override double SteadyFrom => dependence > 0 ? double.PositiveInfinity : Math.Max(base.SteadyFrom, driftEnds);

    public override Load Against(Capacity capacity, bool failsBelow) =>
        new EventLoad(parameters, observed, Timeline.Against(capacity, failsBelow), isEnsembleMember);

    public override double CumulativeHazard(double level, double year) => CumulativeHazardBetween(level, year, year + 1);

    /// <summary>Without an outlook's yearly factors the integrand is smooth, and one panel can span many years.</summary>
    public override double CumulativeHazard(double level, int from, int years) =>
        Timeline.HasFactors ? base.CumulativeHazard(level, from, years) : CumulativeHazardBetween(level, from, from + years);

    /// <summary>The cumulative hazard of a level that every event passes.</summary>
    public double CumulativeHazardOfAll(double start, double end) =>
        rate.Cumulative(end) - rate.Cumulative(start) is > 0 and var events
            ? Growth(start) * Precise.ScaledExpM1(events, dependence)
            : 0;

    public override double LogSurvival(double cumulativeHazard) =>
        -ExpectedEvents(Precise.ScaledLog1P(cumulativeHazard, dependence));

    public override double ExpectedEvents(double yearHazard) => (1 + (dependence * seen)) * yearHazard;

    public override void FillCounts(ReadOnlySpan<double> hazards, Span<double> probabilities) =>
        Counts.FillNegativeBinomial(Counts.Sum(hazards), dependence, seen, probabilities);

    public override (double Level, double Step) ApproximateLevel(ExceedanceProbability probability, double year)
    {
        var (threshold, scale) = Sizes(year + 0.5);
        var events = Math.Clamp(ExpectedEvents(rate.At(year + 0.5) * Growth(year + 0.5)), 1e-9, 1e9);
        scale = Math.Max(scale, 1e-6 * parameters.Scale);
        var load = threshold + (scale * sizes.UpperQuantile(-Precise.Log1P(-probability.Value) / events));
        return (Timeline.FromModel(load, year), Timeline.Intensity(year) * scale);
    }

    /// <summary>
    /// Integrates the survival probability in continuous time. The step shrinks wherever that probability falls quickly.
    /// </summary>
    public override Wait Wait(double level, int from)
    {
        double wait = 0,
            cumulativeHazard = 0,
            elapsed = 0,
            step = 1,
            logSurvival = 0;
        for (var steps = 0; elapsed < Forever && logSurvival > Math.Log(Negligible) && steps < 100_000; steps++)
        {
            var start = from + elapsed;
            if (start >= SteadyFrom)
            {
                var hazard = CumulativeHazard(level, Math.Min(start, 1e9));
                var survival = Math.Exp(logSurvival);
                return Loads.Wait.Of(wait + (survival / hazard), hazard > 0 ? 0 : survival);
            }

            step = Math.Min(step, MaxStep(start, elapsed));
            var added = CumulativeHazardBetween(level, start, start + step);
            if (logSurvival - LogSurvival(cumulativeHazard + added) > 1 && step > 1e-9 * (1 + elapsed))
            {
                step /= 2;
                continue;
            }

            var before = cumulativeHazard;
            double SurvivalTo(double time) => Math.Exp(LogSurvival(before + CumulativeHazardBetween(level, start, time)));

            wait += Quadrature.Panel(SurvivalTo, start, step);
            (cumulativeHazard, elapsed, step) = (cumulativeHazard + added, elapsed + step, 2 * step);
            logSurvival = LogSurvival(cumulativeHazard);
        }

        return Loads.Wait.Of(wait, logSurvival > Math.Log(Negligible) ? Math.Exp(logSurvival) : 0);
    }

    /// <summary>The threshold and the scale of sizes at an instant.</summary>
    public (double Threshold, double Scale) Sizes(double time)
    {
        var (threshold, logScale) = Timeline.Position(parameters, time);
        return (threshold, Math.Max(0, Math.Exp(logScale) * (1 + (parameters[ParameterId.ScaleSlope] * Timeline.Elapsed(time)))));
    }

    /// <summary>An outlook's factors jump at each new year, so a step must not cross one.</summary>
    private double MaxStep(double start, double elapsed) =>
        elapsed < 40 || (Timeline.HasFactors && start < Timeline.LastOutlookYear)
            ? Math.Floor(start + 1e-7) + 1 - start
            : Math.Floor(elapsed / 40);

    /// <summary>
    /// The factor by which dependence is expected to have multiplied the rate since the end of the observed events.
    /// </summary>
    private double Growth(double time) =>
        dependence > 0 ? Math.Exp(dependence * (rate.Cumulative(time) - cumulativeWhenSeen)) : 1;

    private double ChanceOver(double load, double time)
    {
        var (threshold, scale) = Sizes(time);
        return load <= threshold ? 1 : sizes.Survival((load - threshold) / scale);
    }

    private double CumulativeHazardBetween(double level, double start, double end)
    {
        var load = Timeline.ToModel(level, start);
        var first = ChanceOver(load, start);
        if (start >= sizesChangeUntil)
        {
            var events = rate.Over(start, end);
            return first == 0 || events == 0 ? 0 : first * Growth(start) * Precise.ScaledExpM1(events, dependence);
        }

        var last = ChanceOver(load, end);
        if (end - start > Math.Max(MinPanelYears, 1e-6 * (start - Timeline.ReferenceYear)) && IsRough(first, last, start, end))
        {
            var middle = (start + end) / 2;
            return CumulativeHazardBetween(level, start, middle) + CumulativeHazardBetween(level, middle, end);
        }

        var sum = 0.0;
        foreach (var node in end - start > 1 ? Quadrature.FivePoints : rule)
        {
            var time = start + (node.At * (end - start));
            var density = rate.At(time) * ChanceOver(load, time);
            sum += density == 0 ? 0 : node.Weight * density * Growth(time);
        }

        return sum * (end - start);
    }

    /// <summary>
    /// Whether an interval must be split, because the integrand has a corner in it or changes too fast for one panel.
    /// </summary>
    private bool IsRough(double first, double last, double start, double end) =>
        (first == 0) != (last == 0)
        || (first == 1) != (last == 1)
        || (start < rate.Vanishes && rate.Vanishes < end)
        || (start < Timeline.TrendEnds && Timeline.TrendEnds < end)
        || (start < Timeline.TrendStarts && Timeline.TrendStarts < end)
        || end - start > Math.Max(MaxPanelYears, (start - Timeline.ReferenceYear) / 20)
        || (
            first > 0
            && (dependence * rate.Over(start, end)) + Math.Abs(Math.Log(last / first)) > 2
            && double.IsFinite(Growth(start))
        );
}
