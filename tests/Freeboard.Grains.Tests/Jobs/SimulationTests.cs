using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Simulations;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Reports;
using Freeboard.Grains.Tests.Support;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Jobs;

public class SimulationTests(Databases databases)
{
    private readonly Book book = new(databases.Shared);

    [Fact]
    public async Task Both_bounding_answers_match_an_enumeration_within_their_errors()
    {
        await SmallPortfolio.StoreAsync(book);

        var result = await book.SimulateAsync(
            new()
            {
                Years = SmallPortfolio.Years,
                Trials = 200_000,
                AtLeast = [3, 4],
                Confidence = 0.9,
            }
        );

        foreach (
            var (outcome, exact) in new[]
            {
                (result.Independent, SmallPortfolio.Histories(false)),
                (result.FullyDependent, SmallPortfolio.Histories(true)),
            }
        )
        {
            var (mean, losses) = (exact.Mean(each => each.Failures), outcome.Losses[0]);
            Within(mean, outcome.Failures.Mean, outcome.Failures.MeanError);
            Within(
                Math.Sqrt(exact.Mean(each => Math.Pow(each.Failures - mean, 2))),
                outcome.Failures.Sd,
                outcome.Failures.SdError
            );
            Assert.Equal([1, 2, 3, 4], outcome.Failures.AtLeast.Select(chance => chance.K));
            Assert.All(outcome.Failures.AtLeast, chance =>
                Within(exact.Chance(each => each.Failures >= chance.K), chance.Probability, chance.Error)
            );
            Within(
                exact.Mean(each => each.FailuresByYear.Average()),
                outcome.AnnualFailures.Mean,
                outcome.AnnualFailures.MeanError
            );
            Within(exact.Mean(each => each.Discounted), losses.Discounted.Mean, losses.Discounted.MeanError);
            Within(exact.Chance(each => each.Failures >= 2), outcome.Systems[1].FailureProbability, outcome.Systems[1].Error);

            // Rockafellar and Uryasev: the tail value at risk is the least of v + E[(loss - v)+] / (1 - confidence).
            var tailValue = Enumerable
                .Range(0, 160)
                .Min(v => v + (exact.Mean(each => each.Losses.Average(loss => Math.Max(0, loss - v))) / 0.1));
            Within(tailValue, losses.Annual.TailValueAtRisk, losses.Annual.TailValueAtRiskError);
        }

        Assert.Equal(1, result.TailShares.Sum(share => share.Share), 1e-9);
        Assert.Equal(book.Id("strong"), result.TailShares[0].Asset);
        Assert.Equal(SiteDependence.Independent, result.Dependence);
        Assert.Contains(result.Warnings, warning => warning.Contains("taken as independent"));
    }

    [Fact]
    public async Task With_fitted_sites_and_damage_curves_the_means_are_those_of_the_report()
    {
        await StoreFittedAsync(book);
        var report = await book.ReportAsync(30, "trend");

        var result = await book.SimulateAsync(
            new()
            {
                Years = 30,
                Scenario = "trend",
                Trials = 40_000,
            }
        );

        Assert.Equal(SiteDependence.Fitted, result.Dependence);
        Assert.All([result, result.Independent, result.FullyDependent], outcome =>
        {
            Within(report.ExpectedFailures, outcome.Failures.Mean, outcome.Failures.MeanError);
            Within(report.Losses[0].DiscountedLoss, outcome.Losses[0].Discounted.Mean, outcome.Losses[0].Discounted.MeanError);
        });
        Assert.InRange(
            result.AnnualFailures.Sd,
            1.1 * result.Independent.AnnualFailures.Sd,
            result.FullyDependent.AnnualFailures.Sd
        );
        Assert.Equal(report.Sites, result.Sites);

        var oneYear = new SimulationRequest { Years = 1, Scenario = "trend" };
        var year = (await book.SimulateAsync(oneYear with { Trials = 200_000 })).Losses[0].Annual;
        Within(report.Losses[0].ExpectedAnnualLoss, year.Mean, year.MeanError);
    }

    [Fact]
    public async Task A_seed_gives_the_same_answer_on_two_silos_as_on_one_that_is_restarted_midway()
    {
        await using var cluster = await Cluster.StartAsync(await databases.OpenAsync(), silos: 2);
        var own = new Book(cluster);
        await StoreFittedAsync(own);
        var request = new SimulationRequest
        {
            From = From,
            Years = 20,
            Trials = 30_000,
            Seed = 7,
        };
        var undisturbed = await own.SimulateAsync(request);

        var job = cluster.Grains.GetGrain<IJobGrain>("cut");
        await job.Simulate(own.Portfolio, request, Tester);
        await own.ObserveAsync("0", 2020, 2_000);
        Assert.Equal(JobStatus.Running, (await job.Describe(withResult: false)).Status);
        await cluster.RestartAsync();

        // Nobody asks for the job, so only the silo itself can have resumed it.
        const string Ended = "select 1 from freeboard.mt_streams where id = 'job/cut' and version = 2";
        for (
            var deadline = DateTime.UtcNow.AddMinutes(2);
            (await cluster.Store.Source.QueryAsync(Ended, _ => 1)).Count == 0;
            await Task.Delay(100)
        )
        {
            Assert.True(DateTime.UtcNow < deadline, "The job was not resumed.");
        }

        Assert.True(
            Content.Same(undisturbed, (await cluster.Grains.GetGrain<IJobGrain>("cut").Describe(withResult: true)).Result)
        );
        Assert.NotEqual(
            undisturbed.Failures.Mean,
            (await own.SimulateAsync(request with { Seed = 8, AsOf = undisturbed.AsOf })).Failures.Mean
        );
    }

    [Fact]
    public async Task A_job_can_be_cancelled_and_a_bad_request_starts_none()
    {
        await SmallPortfolio.StoreAsync(book);
        var job = book.Cluster.Grains.GetGrain<IJobGrain>(book.Id("job"));
        await RefusedAsync("confidence", () => job.Simulate(book.Portfolio, new() { Confidence = 2 }, Tester));
        await RefusedAsync("scenario", () => job.Simulate(book.Portfolio, new() { Scenario = "nothing" }, Tester));
        Assert.Empty(await book.Cluster.Log.Jobs(book.Portfolio, 10));

        Assert.Equal(
            JobStatus.Running,
            (await job.Simulate(book.Portfolio, new() { Years = 1_000, Trials = 100_000_000 }, Tester)).Status
        );
        Assert.Equal([book.Id("job")], await book.Cluster.Log.Jobs(book.Portfolio, 10));
        await Task.Delay(300);

        Assert.Equal(JobStatus.Cancelled, (await job.Cancel(Tester)).Status);

        // It would hold every worker for hours if it had only been marked as cancelled.
        Assert.Equal(2_048, (await book.SimulateAsync(new() { Years = 1, Trials = 1 })).Trials);
    }

    private static async Task StoreFittedAsync(Book book)
    {
        var shared = Peaks(seed: 99);
        for (var site = 0; site < 6; site++)
        {
            var peaks = Peaks(slope: 0.01 * site, seed: site)
                .Zip(shared, (own, storm) => own with { Value = Math.Sqrt(own.Value!.Value * storm.Value!.Value) });
            await book.GaugeAsync(
                $"{site}",
                [.. peaks],
                new SiteDetails
                {
                    Unit = "m3/s",
                    Latitude = 40 + (0.2 * site),
                    Longitude = -90,
                }
            );
            await book.AssetAsync(
                $"{site}",
                $"wall{site}",
                new Asset
                {
                    DesignReturnPeriod = 50,
                    CapacityCv = 0.1,
                    Value = 100,
                }
            );
            await book.AssetAsync(
                $"{site}",
                $"town{site}",
                new Asset
                {
                    DesignReturnPeriod = 20,
                    Value = 500,
                    Damage = [new(200, 1)],
                }
            );
        }
    }

    private static void Within(double exact, double simulated, double error)
    {
        Assert.InRange(error, 0, 0.03 * exact);
        Assert.Equal(exact, simulated, 4 * error);
    }
}
