using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Diagnostics;

/// <summary>The textbook intervals for a fit's return levels in its reference year.</summary>
internal sealed class LevelIntervals(Fitted fitted, Forecast forecast, FitReportOptions options)
{
    private readonly Family family = fitted.Fit.Model.Family;
    private readonly ParameterVector best = ParameterVector.Of(fitted.Fit.Model);
    private readonly Slot[] slots = [.. fitted.Fit.Uncertainty!.Parameters.Select(ParameterVector.SlotNamed)];
    private readonly double[] factor = fitted.Fit.Uncertainty!.Factor();
    private readonly Lazy<ConfidenceLimits?> limits = new(() => ConfidenceLimits.Of(fitted.Fit.Bulletin17c!));
    private List<ParameterVector>? resamples;

    /// <summary>Null until a bootstrap interval has been asked for.</summary>
    public int? FailedResamples => options.Resamples - resamples?.Count;

    public ReturnLevel With(IntervalMethod method, ReturnLevel level)
    {
        if (method == IntervalMethod.Bulletin17c)
        {
            return limits.Value?.At(1 / level.Period) is var (lowest, highest)
                ? level with { Lower = Precise.FiniteOrNull(lowest), Upper = Precise.FiniteOrNull(highest) }
                : level with { Lower = null, Upper = null };
        }

        // In a record of mostly dry years the level is zero whatever the parameters.
        var centre = family.Transform(level.Level);
        if (method == IntervalMethod.Ensemble || (family.IsPositive && level.Level <= 0))
        {
            return level;
        }

        var (lower, upper) = method switch
        {
            IntervalMethod.Delta => (centre - HalfWidth(level.Period), centre + HalfWidth(level.Period)),
            IntervalMethod.Profile => Profile(centre, HalfWidth(level.Period)),
            _ => Bootstrap(centre, level.Period),
        };
        return level with { Lower = Restore(lower), Upper = Restore(upper) };
    }

    private double? Restore(double? transformed) => transformed is { } value ? Precise.FiniteOrNull(family.Restore(value)) : null;

    /// <summary>On the family's own scale, so that a log model's interval stays above zero.</summary>
    private double LevelAt(ParameterVector parameters, double period) =>
        family.Transform(forecast.LoadWith(parameters).Guess(1 / period, fitted.Fit.Model.ReferenceYear).Level);

    private double HalfWidth(double period)
    {
        const double Step = 1e-4;
        double Along(int axis, double distance)
        {
            var moved = best.Copy();
            for (var row = axis; row < slots.Length; row++)
            {
                moved[slots[row]] += distance * factor[(row * slots.Length) + axis];
            }

            return LevelAt(moved, period);
        }

        var variance = slots.Select((_, axis) => Math.Pow((Along(axis, Step) - Along(axis, -Step)) / (2 * Step), 2)).Sum();
        return Gaussian.Z95 * Math.Sqrt(variance);
    }

    private (double?, double?) Profile(double centre, double halfWidth)
    {
        var estimator =
            fitted.Estimator as LikelihoodEstimator
            ?? throw new InvalidInputException(
                "interval",
                "A profile interval needs mle or gmle; use delta, bootstrap or ensemble."
            );
        var threshold = fitted.Fit.Model.Parameters.Threshold ?? 0;
        var profile = new ProfileLikelihood(fitted.Sample!, estimator, fitted.Estimate!, centre - threshold);
        return (threshold + profile.Limit(-halfWidth / 4), threshold + profile.Limit(halfWidth / 2));
    }

    private (double?, double?) Bootstrap(double centre, double period)
    {
        resamples ??= Resample();
        double[] shifts = [.. resamples.Select(parameters => LevelAt(parameters, period) - LevelAt(best, period))];
        return (centre + shifts.Quantile(0.025), centre + shifts.Quantile(0.975));
    }

    /// <summary>
    /// The distribution is refitted. The rate of events and the share of zeros are drawn from their own errors.
    /// </summary>
    private List<ParameterVector> Resample()
    {
        var (random, refitted) = (new Random(options.Seed), fitted.Sample!.Slots);
        return Resampling
            .Refit(fitted.Sample, fitted.Estimator!, fitted.Estimate!, options.Resamples, random)
            .ConvertAll(refit =>
            {
                var member = best.Copy();
                double[] deviates = [.. slots.Select(_ => Normal.Sample(random, 0, 1))];
                foreach (var (row, slot) in slots.Index())
                {
                    member[slot] =
                        refitted.Contains(slot) || slot is Slot.BodyShape or Slot.TailWeight
                            ? refit[slot]
                            : best[slot]
                                + deviates.Select((deviate, axis) => deviate * factor[(row * slots.Length) + axis]).Sum();
                }

                member[Slot.ZeroShare] = Math.Clamp(member[Slot.ZeroShare], 0, 0.999);
                return member;
            });
    }
}
