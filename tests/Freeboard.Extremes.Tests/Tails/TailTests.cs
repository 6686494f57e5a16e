using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tails;
using Freeboard.Extremes.Tests.Support;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Tails;

public class TailTests
{
    private static readonly FailureSet Sum = new() { Weights = [0.3, 1], Limit = 50_000 };

    private static FittedModel FitPairs(int count, Func<(double, double)> draw) =>
        ObservationRecord
            .Empty(SeriesKind.Pairs)
            .With(
                Enumerable
                    .Range(0, count)
                    .Select(_ => draw())
                    .Select(pair => new Observation { Value = pair.Item1, Paired = pair.Item2 })
            )
            .Fit(new() { EventsPerYear = 20 });

    /// <summary>A Pareto radius at a uniform angle, for which P(uX + vY > w) = 2(u + v)/(πw).</summary>
    private static FittedModel FitExactCase(Random random) => FitPairs(5000, () =>
        {
            var (radius, angle) = (1 / random.NextDouble(), random.NextDouble() * Math.PI / 2);
            return (radius * Math.Cos(angle), radius * Math.Sin(angle));
        });

    [Fact]
    public void The_moment_estimator_follows_its_definition()
    {
        // Logarithms of 3, 2 and 1 above the threshold give M1 = 2 and M2 = 14/3, so the negative part is −2.5.
        var tail = TailEstimate.ByMoments([10 * Math.Exp(3), 10 * Math.Exp(2), 10 * Math.E, 10, 1], 3)!;
        Assert.Equal(-0.5, tail.Shape, 1e-12);
        Assert.Equal(70, tail.Scale, 1e-10);
    }

    [Fact]
    public void Levels_far_beyond_the_record_are_centred_on_the_truth_and_covered()
    {
        var random = new Random(1);
        var options = new FitReportOptions { ReturnPeriods = [10_000] };
        var levels = Enumerable
            .Range(0, 200)
            .Select(_ => Records.Annual(Enumerable.Range(0, 500).Select(_ => Math.Pow(random.NextDouble(), -0.25))))
            .Select(record => FitReport.Of(record.Request(new() { Method = Method.TailMoments }), options).ReturnLevels[0])
            .ToList();
        Close.Relative(10, levels.Select(level => level.Level).Median(), 0.12);
        Assert.InRange(levels.Count(level => level.Lower < 10 && level.Upper > 10), 176, 200);
    }

    [Fact]
    public void The_joint_estimator_recovers_the_exact_case()
    {
        const double Exact = 2 * 1.3 / (Math.PI * 50_000);
        var random = new Random(2);
        var answers = Enumerable.Range(0, 30).Select(_ => JointFailure.Of(FitExactCase(random).Model, Sum)).ToList();
        Close.Relative(Exact, answers.Select(answer => answer.PerEvent.BestFit).Median(), 0.3);
        Assert.InRange(answers.Count(answer => answer.PerEvent.Lower < Exact && Exact < answer.PerEvent.Upper), 25, 30);
        Assert.All(answers, answer => Assert.Null(answer.Warning));
    }

    [Fact]
    public void A_straight_boundary_is_a_weighted_sum_and_a_year_is_its_events()
    {
        var fit = FitExactCase(new Random(3));
        var bySum = JointFailure.Of(fit.Model, Sum);
        var byCurve = JointFailure.Of(
            fit.Model,
            new FailureSet
            {
                Boundary =
                [
                    [-1e6, 350_000],
                    [1e6, -250_000],
                ],
            }
        );
        Close.Relative(bySum.PerEvent.BestFit, byCurve.PerEvent.BestFit, 1e-3);
        var life = Forecast.Of(fit).FailureProbability(new Capacity { FailureSet = Sum }, 2030, 10);
        Close.Relative(1 - Math.Exp(-200 * bySum.PerEvent.BestFit), life.BestFit, 1e-9);
    }

    [Fact]
    public void Independent_loads_are_warned_of()
    {
        var random = new Random(4);
        var fit = FitPairs(5000, () => (1 / random.NextDouble(), 1 / random.NextDouble()));
        Assert.Equal(0.5, fit.Model.Joint!.Eta, 0.08);
        Assert.Contains(fit.Warnings, warning => warning.Contains("independent in the extreme"));
    }
}
