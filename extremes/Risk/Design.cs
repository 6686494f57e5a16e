using Freeboard.Extremes.Models;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Risk.Loads;

namespace Freeboard.Extremes.Risk;

/// <summary>Finds the level that meets a design criterion. It is the inverse of computing a level's risk.</summary>
public static class Design
{
    /// <summary>The logarithm of every positive double lies within this of 0, so the limit only replaces an infinity.</summary>
    private const double MaxLogRatio = 800;

    private const double SearchTolerance = 1e-11;

    /// <summary>A root whose measure misses the target by about 1% or more lies at a jump, and is no solution.</summary>
    private const double MaxLogRatioAtRoot = 1e-2;

    /// <summary>A root that is nearer to zero than this share of the search's first step counts as zero.</summary>
    private const double ZeroTolerance = 1e-9;

    /// <summary>
    /// The level that meets a criterion, in the model's unit. For a waiting time there is no predictive level, because the mean
    /// wait is dominated by the parameters under which the asset never fails.
    /// </summary>
    /// <exception cref="InvalidInputException">The criterion is invalid, or no level meets it.</exception>
    public static LevelEstimate Level(Forecast forecast, DesignCriterion criterion)
    {
        Check(forecast, criterion);
        return Estimate(forecast, criterion) ?? throw Unreachable(criterion.Field);
    }

    internal static InvalidInputException Unreachable(string field)
    {
        var reason = field == "waitingTime" ? " It is shorter than the time between events, or failure may never come." : "";
        return new(field, $"No level has this {field} under this model.{reason} Choose a less extreme target.");
    }

    internal static double PredictiveLevel(Forecast forecast, DesignCriterion criterion)
    {
        Check(forecast, criterion);
        return Solve(forecast, forecast.Mixture, criterion) ?? throw Unreachable(criterion.Field);
    }

    internal static LevelEstimate? Estimate(Forecast forecast, DesignCriterion criterion) =>
        Estimate(forecast, criterion, load => Solve(forecast, new Mixture(load), criterion));

    internal static LevelEstimate? ReturnLevel(Forecast forecast, double period, int year)
    {
        Require.Check(period, period is > 1 and <= 1e15, "returnPeriod", "above 1 and at most 1e15");
        var probability = ExceedanceProbability.OfReturnPeriod(period);
        return Estimate(forecast, OneYear(probability, year), load => AnnualLevel(forecast, load, probability, year));
    }

    /// <summary>The best-fit level with an exceedance probability in one year. Null if there is none.</summary>
    internal static double? BestFitLevel(Forecast forecast, ExceedanceProbability probability, int year) =>
        AnnualLevel(forecast, forecast.Mixture.Best, probability, year);

    private static double? AnnualLevel(Forecast forecast, Load load, ExceedanceProbability probability, int year)
    {
        // The approximation is often exact, and then no search is needed.
        var guess = load.ApproximateLevel(probability, year).Level;
        return Math.Abs((load.Failure(guess, year, 1) / probability.Value) - 1) < 1e-9
            ? Precise.FiniteOrNull(guess)
            : Solve(forecast, new Mixture(load), OneYear(probability, year));
    }

    internal static double? PredictiveAnnualLevel(Forecast forecast, ExceedanceProbability probability, int year) =>
        Solve(forecast, forecast.Mixture, OneYear(probability, year));

    private static DesignCriterion OneYear(ExceedanceProbability probability, int year) =>
        new()
        {
            Risk = probability.Value,
            From = year,
            Years = 1,
        };

    private static void Check(Forecast forecast, DesignCriterion criterion)
    {
        forecast.CheckWindow(criterion.From, criterion.Years ?? 1);
        criterion.Validate(countsYears: forecast.Model.Kind == ModelKind.AnnualMaxima);
    }

    private static LevelEstimate? Estimate(Forecast forecast, DesignCriterion criterion, Func<Load, double?> solve)
    {
        var mixture = forecast.Mixture;
        if (solve(mixture.Best) is not { } level)
        {
            return null;
        }

        if (!mixture.IsUncertain)
        {
            return new LevelEstimate(level);
        }

        // Under some parameters no level fails that often. Count those as needing the lowest possible capacity.
        var safest = forecast.FailsBelow ? double.PositiveInfinity : double.NegativeInfinity;
        var (_, lower, upper) = mixture.Summarise(load => solve(load) ?? safest);
        var predictive = criterion.WaitingTime is null ? Solve(forecast, mixture, criterion) : null;
        return new LevelEstimate(
            level,
            Precise.FiniteOrNull(Math.Min(lower, level)),
            Precise.FiniteOrNull(Math.Max(upper, level)),
            predictive
        );
    }

    private static double? Solve(Forecast forecast, Mixture mixture, DesignCriterion criterion)
    {
        var (from, years) = (criterion.From, criterion.Years ?? 1);
        var sign = forecast.FailsBelow ? -1 : 1;

        // The sign makes this fall as the level rises, for minima too.
        double LogRatioToTarget(double level)
        {
            var capacity = criterion.Capacity?.RaisedTo(level, from, forecast.FailsBelow) ?? Capacity.Of(level);
            var loads = mixture.Against(capacity, forecast.FailsBelow);
            var levels = loads.Levels(capacity, from, years);
            var measure = loads.Mean(load => Measure(load, levels, criterion));
            return sign * Math.Clamp(Math.Log(measure / criterion.Target), -MaxLogRatio, MaxLogRatio);
        }

        var middleYear = from + (years / 2);
        var (guess, step) = mixture.Best.ApproximateLevel(new(criterion.ApproximateAnnualProbability), middleYear);
        if (!double.IsFinite(guess + step))
        {
            return null;
        }

        if (Roots.OfFalling(LogRatioToTarget, guess, step, SearchTolerance) is not { } root || !double.IsFinite(root))
        {
            return null;
        }

        // The search may have stopped at a jump. Dry years cause one at zero, and zero is then the answer. At any other jump, no
        // level meets the target.
        if (forecast.Model.Parameters.ZeroShare > 0 && Math.Abs(root) < ZeroTolerance * step)
        {
            return 0;
        }

        return Math.Abs(LogRatioToTarget(root)) < MaxLogRatioAtRoot ? root : null;
    }

    private static double Measure(Load load, QuadratureNode[] levels, DesignCriterion criterion)
    {
        if (criterion.WaitingTime is not null)
        {
            return 1 / RiskProfile.WaitOf(load, levels, criterion.From).Years;
        }

        if (criterion.Risk is not null)
        {
            return Mixture.Failure(load, levels, criterion.From, criterion.Years!.Value);
        }

        var hazards = new double[criterion.Years!.Value];
        return levels.Sum(level =>
        {
            load.FillCumulativeHazards(level.At, criterion.From, hazards);
            return level.Weight
                * (criterion.Events is null ? hazards.Average(load.Chance) : hazards.Sum(load.ExpectedEvents));
        });
    }
}
