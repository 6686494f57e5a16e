using System.Globalization;
using System.Text.Json.Nodes;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Storage;
using Freeboard.Grains.Tests.Support;
using Freeboard.Testing;
using static Freeboard.Grains.Tests.Support.Book;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Freeboard.Grains.Tests.Sites;

/// <summary>Each kind of model as a site's model: first against an outside figure, then through every kind of question.</summary>
public class ModelKindTests(Databases databases)
{
    /// <summary>For the models whose risk is slow to compute.</summary>
    private const int ShortWindow = 12;

    private const double Threshold = 35;

    private readonly Book book = new(databases.Shared);

    [Fact]
    public Task A_Read_and_Vogel_model_gives_the_reference_figure() =>
        CheckDeclaredAsync(
            "Read and Vogel, cv 0.75, M 1.02, 50 years",
            new()
            {
                Cv = 0.75,
                Magnification = 1.02,
                DesignProbability = 0.002,
            }
        );

    [Fact]
    public Task A_LEYP_model_with_an_uncertain_capacity_gives_the_reference_figure() =>
        CheckDeclaredAsync(
            "Pandey and Mercier, kF 1.5, kL 1.2",
            new()
            {
                Rate = 0.1,
                Scale = 1,
                Dependence = 0.5,
                FrequencyFactor = 1.5,
                LoadFactor = 1.2,
                Horizon = 50,
            }
        );

    [Fact]
    public async Task A_new_storm_over_the_threshold_raises_the_risk_and_shows_in_the_history()
    {
        var days = Rain(new DateOnly(2000, 1, 1), new DateOnly(2019, 12, 30), stormEvery: _ => 150);
        await FitAsync(days, SeriesKind.Daily, OverThreshold);
        var wall = new Asset { Capacity = 100, Value = 100 };
        await book.AssetAsync("a", "wall", wall);
        var before = await LineAsync();

        Observation storm = new() { Date = "2019-12-31", Value = 140 };
        await book.Site("a").Record(new SiteImport { Observations = [storm] }, Tester);

        // By likelihood, the rate is the count over the time, and the scale is the mean excess.
        static double Exact(Observation[] record)
        {
            var excesses = record.Select(day => day.Value!.Value - Threshold).Where(excess => excess > 0).ToList();
            var rate = excesses.Count / (record.Length / 365.25);
            return 1 - Math.Exp(-10 * rate * Math.Exp(-(100 - Threshold) / excesses.Average()));
        }

        var after = await LineAsync();
        Assert.Equal(Exact(days), before.BestFit, 1e-4);
        Assert.Equal(Exact([.. days, storm]), after.BestFit, 1e-4);
        Assert.True(after.FailureProbability > before.FailureProbability);
        var history = (await book.Site("a").History(new(), new())).Items.OrderBy(entry => entry.Version).ToList();
        var (was, now) = (history.Last(entry => entry.Kind == "asset-added").After, history[^1].After);
        Assert.Equal(was.Model!.Observed!.Events + 1, now.Model!.Observed!.Events);
        Assert.Equal(before.AnnualProbability, was.HighestAnnualProbability!.Value, 1e-6);
        Assert.Equal(after.AnnualProbability, now.HighestAnnualProbability!.Value, 1e-6);
        await CheckQuestionsAsync(wall);
    }

    [Fact]
    public async Task A_fitted_LEYP_site_whose_record_runs_into_this_year_answers_for_this_year()
    {
        var year = DateTime.UtcNow.Year;
        var days = Rain(new DateOnly(year - 30, 1, 1), new DateOnly(year, 1, 1), stormEvery: day => 240 - (day / 70));
        await FitAsync(days, SeriesKind.Daily, OverThreshold with { Dependence = DependenceForm.Fitted });
        var wall = new Asset { Capacity = 110, Value = 100 };
        await book.AssetAsync("a", "wall", wall);

        var model = (await book.Site("a").Describe(null)).Fit!.Model;
        var line = await LineAsync(new() { From = year + 1, Years = 10 });

        // Pandey and Mercier's closed form for a constant base rate, given the events seen.
        var (a, rate, seen) = (model.Parameters.Dependence!.Value, model.Parameters.Rate!.Value, model.Observed!);
        double Growth(int until) => Math.Exp(a * rate * (until - seen.Until));
        var exposure = (Growth(year + 11) - Growth(year + 1)) * Math.Exp(-(110 - Threshold) / model.Parameters.Scale!.Value);
        Assert.True(a > 0);
        Assert.Equal(days.Count(day => day.Value > Threshold), seen.Events);
        Assert.Equal(1 - Math.Pow(1 + exposure, -((1 / a) + seen.Events)), line.BestFit, 1e-6);
        await CheckQuestionsAsync(wall);
    }

    [Fact]
    public async Task A_compound_site_recovers_the_exact_chance_of_its_failure_set()
    {
        var random = new Random(1);
        var pairs = Enumerable
            .Range(0, 4000)
            .Select(_ => (Radius: 1 / (1 - random.NextDouble()), Angle: random.NextDouble() * Math.PI / 2))
            .Select(at => new Observation { Value = at.Radius * Math.Cos(at.Angle), Paired = at.Radius * Math.Sin(at.Angle) });
        await FitAsync([.. pairs], SeriesKind.Pairs, new() { EventsPerYear = 10, TailSize = 800 });
        var dike = new Asset
        {
            FailureSet = new() { Weights = [0.3, 1], Limit = 2000 },
            Value = 100,
        };
        await book.AssetAsync("a", "wall", dike);

        var line = await LineAsync();

        var exact = 1 - Math.Exp(-10 * 10 * 2 * (0.3 + 1) / (Math.PI * 2000));
        Assert.InRange(exact, line.Lower!.Value, line.Upper!.Value);
        Assert.InRange(line.BestFit, exact / 1.6, exact * 1.6);
        await CheckQuestionsAsync(dike, windowYears: ShortWindow);
    }

    [Fact]
    public async Task Tail_moments_give_de_Haans_estimate()
    {
        const int K = 30;
        var peaks = Peaks(100);
        await FitAsync(peaks, SeriesKind.Annual, new() { Method = Method.TailMoments, TailSize = K });
        var wall = new Asset { Capacity = 380, Value = 100 };
        await book.AssetAsync("a", "wall", wall);

        var top = peaks.Select(peak => peak.Value!.Value).OrderDescending().ToArray();
        double Moment(int power) => top.Take(K).Average(value => Math.Pow(Math.Log(value / top[K]), power));
        var negative = 1 - (0.5 / (1 - (Moment(1) * Moment(1) / Moment(2))));
        var (shape, scale) = (Moment(1) + negative, top[K] * Moment(1) * (1 - negative));
        var perYear = K / 100.0 * Math.Pow(1 + (shape * (380 - top[K]) / scale), -1 / shape);
        Assert.Equal(1 - Math.Exp(-10 * perYear), (await LineAsync()).BestFit, 1e-6);
        await CheckQuestionsAsync(wall, windowYears: ShortWindow);
    }

    [Fact]
    public async Task Low_flows_fail_below_the_capacity_and_lose_more_the_lower_they_fall()
    {
        var lows = Peaks();
        var lognormal = new ModelSpecification { Distribution = Distribution.Lognormal, Method = Method.Moments };
        await FitAsync(lows, SeriesKind.Annual, lognormal with { Minima = true });
        var intake = new Asset
        {
            Capacity = 70,
            Value = 100,
            Damage = [new(0, 0), new(20, 1)],
        };
        await book.AssetAsync("a", "wall", intake);

        var logs = lows.Select(low => Math.Log(low.Value!.Value));
        var (mean, spread) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(logs);
        Assert.Equal(1 - Math.Pow(1 - Normal.CDF(mean, spread, Math.Log(70)), 10), (await LineAsync()).BestFit, 1e-6);
        await CheckQuestionsAsync(intake);

        // Declared, the same model has no uncertainty, so its loss is the mean chance of the levels along the curve.
        await book.Site("a").Declare((await book.Site("a").Describe(null)).Fit!.Model, Tester);
        var levels = Enumerable.Range(0, 2000).Select(step => 70 - ((step + 0.5) / 100));
        var loss = 100 * levels.Average(level => Normal.CDF(mean, spread, Math.Log(level)));
        Assert.Equal(loss, (await LineAsync()).ExpectedAnnualLoss!.Value, 1e-3 * loss);
    }

    [Fact]
    public async Task A_Wakeby_fit_recovers_its_parent_and_gives_the_same_report_after_a_restart()
    {
        static double Level(double chance) => 50 + (40 * (1 - Math.Pow(chance, 5))) + (200 * (Math.Pow(chance, -0.1) - 1));
        await using var cluster = await Cluster.StartAsync(await databases.OpenAsync());
        var own = new Book(cluster);
        var peaks = Enumerable.Range(0, 200).Select(i => new Observation { Year = 1820 + i, Value = Level((i + 0.5) / 200) });
        await own.GaugeAsync("a", [.. peaks]);
        await own.Site("a").Specify(new() { Distribution = Distribution.Wakeby, Method = Method.Lmoments }, Tester);
        var wall = new Asset { Capacity = Level(0.02), Value = 100 };
        await own.AssetAsync("a", "wall", wall);
        var before = await own.ReportAsync();

        await cluster.RestartAsync();

        var after = await own.ReportAsync();
        Assert.Equal(1 - Math.Pow(0.98, 10), before.Assets[0].BestFit, 0.01);
        Assert.Equal(Content.ToJson(before with { AsOf = after.AsOf }), Content.ToJson(after));
        await CheckQuestionsAsync(wall, own);
    }

    private static ModelSpecification OverThreshold =>
        new()
        {
            Threshold = Threshold,
            Distribution = Distribution.Exponential,
            Method = Method.Mle,
        };

    /// <summary>Drizzle, and storms with exponential excesses. The days between storms may depend on the day's number.</summary>
    private static Observation[] Rain(DateOnly first, DateOnly last, Func<int, int> stormEvery)
    {
        var (random, nextStorm) = (new Random(1), 20);
        var days = new Observation[last.DayNumber - first.DayNumber + 1];
        for (var day = 0; day < days.Length; day++)
        {
            var depth = day == nextStorm ? Threshold - (12 * Math.Log(random.NextDouble())) : random.Next(10);
            nextStorm += day == nextStorm ? stormEvery(day) : 0;
            days[day] = new Observation { Date = first.AddDays(day).ToString("O", CultureInfo.InvariantCulture), Value = depth };
        }

        return days;
    }

    private async Task FitAsync(Observation[] record, SeriesKind kind, ModelSpecification specification)
    {
        var details = new SiteDetails
        {
            Hazard = Hazard.Other,
            Unit = "mm",
            Series = kind,
            YearBasis = YearBasis.Calendar,
        };
        Assert.Empty((await book.GaugeAsync("a", record, details)).Problems);
        await book.Site("a").Specify(specification, Tester);
    }

    private async Task CheckDeclaredAsync(string name, ModelParameters parameters)
    {
        var cases = await File.ReadAllTextAsync(Repository.PathOf("tests/Freeboard.Extremes.Tests/Reference/risk-cases.json"));
        var given = JsonNode.Parse(cases)!.AsArray().Single(each => (string)each!["name"]! == name)!;
        var options = given["options"]!;
        await book.DeclareAsync(
            "a",
            new()
            {
                Kind = ModelKind.EventProcess,
                ReferenceYear = 2020,
                Parameters = parameters,
            }
        );
        var (capacity, cv) = ((double)options["capacity"]!, (double?)options["capacity-cv"]);
        var wall = new Asset
        {
            Capacity = capacity,
            CapacityCv = cv,
            Value = 100,
        };
        await book.AssetAsync("a", "wall", wall);

        var line = await LineAsync(new() { From = (int)options["from"]!, Years = (int)options["years"]! });

        Assert.Equal((double)given["expect"]!["failureProbability"]!, line.FailureProbability, 1e-7);
        await CheckQuestionsAsync(wall);
    }

    private async Task<AssetRisk> LineAsync(ReportQuery? query = null, Book? of = null)
    {
        of ??= book;
        var report = await of.Cluster.PortfolioIndex.Report(
            of.Portfolio,
            query ?? new() { From = From, Years = 10 },
            summary: false
        );
        Assert.Empty(report.Unassessed);
        return Assert.Single(report.Assets);
    }

    /// <summary>Comparisons, details, simulations and plans each take their own way to the figure of the report.</summary>
    private async Task CheckQuestionsAsync(Asset asset, Book? of = null, int? windowYears = null)
    {
        of ??= book;
        var (portfolioIndex, window) = (of.Cluster.PortfolioIndex, new ReportQuery { Years = windowYears });
        var line = await LineAsync(window, of);
        Assert.InRange(line.FailureProbability, 0.01, 0.99);

        var comparison = await portfolioIndex.Compare(of.Portfolio, window, ["current", "trend", "stationary"]);
        var years = comparison.Scenarios[0].Years;
        Assert.All(comparison.Scenarios, path => Assert.Equal(0, path.Unassessed));
        Assert.Equal(line.AnnualProbability, years[0].ExpectedFailures, 1e-6);
        Assert.Equal(line.FailureProbability, years[^1].CumulativeFailures, 1e-6);
        var detail = await portfolioIndex.AssetRisk(of.Id("wall"), window, null);
        Assert.Equal(line.FailureProbability, detail.Risk.FailureProbability);

        var simulated = await of.SimulateAsync(new() { Years = window.Years, Trials = 20_000 }, fromThisYear: true);
        var losses = simulated.Losses[0].Discounted;
        Assert.Equal(line.FailureProbability, simulated.Failures.Mean, 4 * simulated.Failures.MeanError);
        Assert.Equal(line.DiscountedLoss!.Value, losses.Mean, 4 * losses.MeanError);

        var target = line.FailureProbability / 2;
        var need = Assert.Single((await portfolioIndex.Plan(of.Portfolio, window, new() { TargetRisk = target })).Needs);
        if (asset.FailureSet is not null)
        {
            Assert.Null(need.RequiredCapacity);
            Assert.Contains("failure set", need.Reason);
            return;
        }

        var raised = await portfolioIndex.AssetRisk(of.Id("wall"), window, need.RequiredCapacity!.Value);
        Assert.Equal(target, raised.Risk.FailureProbability, 1e-3 * target);
    }
}
