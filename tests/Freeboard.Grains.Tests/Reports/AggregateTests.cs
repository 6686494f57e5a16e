using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Extremes.Distributions;
using Freeboard.Grains.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Reports;

public class AggregateTests(Databases databases)
{
    private const double Tolerance = 1e-10;

    private readonly Book book = new(databases.Shared);

    [Fact]
    public async Task Totals_counts_and_systems_match_an_enumeration()
    {
        await SmallPortfolio.StoreAsync(book);
        var (apart, together) = (SmallPortfolio.Histories(false), SmallPortfolio.Histories(true));

        var report = await book.ReportAsync(SmallPortfolio.Years);

        Assert.Equal(apart.Mean(each => each.Failures), report.ExpectedFailures, Tolerance);
        Assert.Equal(apart.Mean(each => each.FailuresByYear[0]), report.ExpectedAnnualFailures, Tolerance);
        Assert.Equal(apart.Mean(each => each.Losses[0]), report.Losses[0].ExpectedAnnualLoss, Tolerance);
        Assert.Equal(apart.Mean(each => each.Discounted), report.Losses[0].DiscountedLoss, Tolerance);
        Assert.Equal(5, report.IndependentFailures.Probabilities.Count);
        Assert.All(report.IndependentFailures.Probabilities, (chance, count) =>
            Assert.Equal(apart.Chance(each => each.Failures == count), chance, Tolerance)
        );
        Assert.Equal([1, 2, 4], report.Systems.Select(system => system.FailsAt));
        Assert.All(report.Systems, system =>
        {
            Assert.Equal(
                apart.Chance(each => each.Failures >= system.FailsAt),
                system.Independent!.FailureProbability,
                Tolerance
            );
            Assert.Equal(
                together.Chance(each => each.Failures >= system.FailsAt),
                system.FullyDependent!.FailureProbability,
                Tolerance
            );
            Assert.Equal(
                apart.Chance(each => each.FailuresByYear[0] >= system.FailsAt),
                system.Independent.AnnualProbability,
                Tolerance
            );
        });
        Assert.Equal(1 - Math.Pow(0.85, 3), report.ByTag.Single(total => total.Value == "b").ExpectedFailures, Tolerance);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public async Task A_damage_curve_gives_the_integral_of_its_loss(double cv)
    {
        await book.DeclareAsync("a");
        await book.AssetAsync(
            "a",
            "town",
            new Asset
            {
                Capacity = 16,
                CapacityCv = cv,
                Value = 1_000,
                Damage = [new(0, 0.1), new(1, 0.3), new(30, 1)],
            }
        );

        static double Fraction(double excess) => excess < 1 ? 0.1 + (0.2 * excess) : Math.Min(1, 0.3 + (0.7 * (excess - 1) / 29));
        static double Density(double level) => Math.Exp(-((level - 10) / 2) - Math.Exp(-(level - 10) / 2)) / 2;
        static double Loss(double capacity) =>
            1_000 * SimpsonRule.IntegrateComposite(excess => Fraction(excess) * Density(capacity + excess), 0, 70, 2_800);
        var expected =
            cv == 0
                ? Loss(16)
                : SimpsonRule.IntegrateComposite(capacity => Normal.PDF(16, 16 * cv, capacity) * Loss(capacity), 4, 28, 200);

        Assert.Equal(expected, (await book.ReportAsync()).Assets[0].ExpectedAnnualLoss!.Value, 5e-4 * expected);
    }

    [Fact]
    public async Task A_long_damage_curve_is_not_blind_to_a_bounded_tail()
    {
        // With a shape of -1 the density is e^(x - 12) / 2 in units of two, up to its bound at 12.
        await book.DeclareAsync(
            "a",
            Gumbel with
            {
                Distribution = Distribution.Gev,
                Parameters = Gumbel.Parameters with { Shape = -1 },
            }
        );
        await book.AssetAsync(
            "a",
            "town",
            new Asset
            {
                Capacity = 11.5,
                Value = 100,
                Damage = [new(100, 1)],
            }
        );

        var expected = SimpsonRule.IntegrateComposite(level => (level - 11.5) * Math.Exp((level - 12) / 2) / 2, 11.5, 12, 100);
        Assert.Equal(expected, (await book.ReportAsync()).Assets[0].ExpectedAnnualLoss!.Value, 2e-3 * expected);
    }

    [Fact]
    public async Task Assets_that_owe_their_safety_to_a_steep_fall_are_counted_in_a_warning()
    {
        await book.GaugeAsync("a", Peaks(slope: -0.06));
        await book.AssetAsync("a", "wall", new Asset { Capacity = 900 });

        Assert.Contains("far safer", Assert.Single((await book.ReportAsync()).Warnings));
        Assert.Empty((await book.ReportAsync(scenario: "stationary")).Warnings);
    }

    [Fact]
    public async Task Currencies_are_never_added()
    {
        await book.DeclareAsync("a");
        await book.AssetAsync(
            "a",
            "one",
            new Asset
            {
                Capacity = LevelOf(0.1),
                Value = 100,
                Currency = "usd",
            }
        );
        await book.AssetAsync(
            "a",
            "two",
            new Asset
            {
                Capacity = LevelOf(0.1),
                Value = 300,
                Currency = "EUR",
            }
        );
        await book.AssetAsync("a", "three", new Asset { Capacity = LevelOf(0.1) });

        var report = await book.ReportAsync();

        Assert.Equal(
            [("EUR", 30), ("USD", 10)],
            report.Losses.Select(loss => (loss.Currency, Math.Round(loss.ExpectedAnnualLoss, 9)))
        );
        Assert.Contains(report.Warnings, warning => warning.Contains("without a value"));
    }

    [Fact]
    public async Task A_system_that_lost_a_member_says_so()
    {
        await SmallPortfolio.StoreAsync(book);
        await book.Site("b").RetireAsset(book.Id("alone"), Tester);

        Assert.All((await book.ReportAsync()).Systems, system => Assert.True(system is { Independent: null, Reason: not null }));
        await RefusedAsync("systems[0].assets", () =>
            book.ConfigureAsync(new PortfolioSettings { Systems = [new() { Id = "x", Assets = ["nobody"] }] })
        );
    }
}
