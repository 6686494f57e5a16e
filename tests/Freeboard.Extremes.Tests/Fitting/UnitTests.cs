using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Fitting;

public class UnitTests
{
    public static TheoryData<Distribution, Method?> Combinations =>
        [
            .. from distribution in Enum.GetValues<Distribution>()
            from method in SpecificationRules.MethodsFor(distribution).Cast<Method?>().Append(null)
            select (distribution, method),
        ];

    [Theory]
    [MemberData(nameof(Combinations))]
    public void A_fit_follows_a_change_of_units_from_a_millionth_to_a_billion(Distribution distribution, Method? method)
    {
        var random = new Random((int)distribution);
        var values = Records.Gev(random, 120, 100, 20, -0.02);
        LevelEstimate LevelIn(double unit, TrendForm trend)
        {
            var overThreshold =
                distribution is Distribution.GeneralizedPareto or Distribution.Exponential && method != Method.TailMoments;
            var fit = Records
                .Annual(values.Select(value => value * unit))
                .Fit(
                    new()
                    {
                        Distribution = distribution,
                        Method = method,
                        Trend = trend,
                        Threshold = overThreshold ? 100 * unit : null,
                    }
                );
            return Forecast.Of(fit).ReturnLevel(100, 2080)!;
        }

        var canSlope = distribution != Distribution.Gamma && method != Method.TailMoments;
        foreach (var trend in canSlope ? new[] { TrendForm.None, TrendForm.Location } : [TrendForm.None])
        {
            var plain = LevelIn(1, trend);
            Assert.InRange(plain.Level, 140, 320);
            foreach (var unit in new[] { 1e-6, Math.Pow(10, (15 * random.NextDouble()) - 6), 1e9 })
            {
                var scaled = LevelIn(unit, trend);
                Close.Relative(plain.Level * unit, scaled.Level, 1e-5);
                Close.Relative(plain.Predictive!.Value * unit, scaled.Predictive, 1e-3);
            }
        }
    }
}
