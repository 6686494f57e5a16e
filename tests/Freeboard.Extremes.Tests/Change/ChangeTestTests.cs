using Freeboard.Extremes.Change;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;

namespace Freeboard.Extremes.Tests.Change;

public class ChangeTestTests
{
    [Fact]
    public void Kendall_Sen_and_Pettitt_agree_with_SciPy()
    {
        var (expected, found) = (
            Expected.SciPyAndR["change"]!,
            ChangeTests.Of(Records.Annual(Expected.Values).AnnualExtremes())!
        );
        Close.Relative((double)expected["tau"]!, found.MannKendall.Tau, 1e-12);
        Close.Relative((double)expected["senSlope"]!, found.MannKendall.SenSlope, 1e-12);
        Assert.Equal(
            ((int)expected["pettittYear"]!, (double)expected["pettittStatistic"]!),
            (found.Pettitt.Year, found.Pettitt.Statistic)
        );
    }

    [Fact]
    public void Assunpinks_trend_agrees_with_R()
    {
        var found = MannKendall.Of(Records.Shared("usgs/assunpink_01464000.csv", "cfs").AnnualExtremes());
        Assert.Equal(0.298158, found.Tau, 1e-6);
        Assert.Equal(4.1995, found.Z, 1e-4);
    }

    [Fact]
    public void An_ARMA_fit_with_gaps_and_its_forecast_agree_with_R()
    {
        var expected = Expected.SciPyAndR["arma"]!;
        var series = expected["values"]!.AsArray().Index().Where(each => each.Item is not null);
        var model = Persistence.Fit([.. series.Select(each => new YearValue(1871 + each.Index, (double)each.Item!))]);
        Assert.Equal((double)expected["logLikelihood"]!, model.LogLikelihood, 1e-3);
        var risk = model.Risk(400, 2023, 1);
        Assert.Equal((double)expected["chanceOver400InThirdYear"]!, risk.FailureProbability, 4 * risk.StandardError);
        Assert.Equal(risk, model.Risk(400, 2023, 1));
    }

    [Fact]
    public void Lifetime_risk_under_persistence_is_that_of_plain_simulation()
    {
        var model = new Persistence
        {
            Autoregressive = [0.8, 0],
            MovingAverage = -0.2,
            ShockSpread = 1,
            LastYear = 2020,
            LastDeviation = 1,
            Carryover = 0.1,
        };
        var random = new Random(1);
        bool Fails()
        {
            double value = 1,
                shock = -0.5,
                highest = double.MinValue;
            for (var year = 2021; year < 2060; year++)
            {
                var next = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
                (value, shock) = ((0.8 * value) + next - (0.2 * shock), next);
                highest = year < 2030 ? highest : Math.Max(highest, value);
            }

            return highest > 3;
        }

        Close.Share(
            model.Risk(Math.Exp(3), 2030, 30).FailureProbability,
            Enumerable.Range(0, 10_000).Count(_ => Fails()),
            10_000
        );
    }
}
