using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>An asset before its site's future, over a question's window. Yearly arrays span the whole window.</summary>
internal sealed class ExposedAsset
{
    private readonly Question question;
    private double[]? annual;

    /// <exception cref="InvalidInputException">It has no capacity yet.</exception>
    public ExposedAsset(StandingAsset standing, SiteFuture future, Question question)
    {
        (Standing, Future, this.question) = (standing, future, question);
        (From, Years) = standing.InService(question.From, question.Years);
        Capacity = standing.Capacity
            ?? throw new InvalidInputException(
                "capacity",
                "The site's model gives no level for the asset's design return period."
            );
    }

    public StandingAsset Standing { get; }

    public SiteFuture Future { get; }

    public Capacity Capacity { get; }

    /// <summary>With <see cref="Years"/>, the part of the window in which it is in service.</summary>
    public int From { get; }

    public int Years { get; }

    public double[] Annual => annual ??= AnnualFailure(Future.Forecast, Capacity);

    /// <summary>
    /// Runs a computation for each of a site's assets in the portfolio, and lists those for which it cannot be done.
    /// </summary>
    public static (SiteFuture? Future, List<T> Results, List<UnassessedAsset> Unassessed) AtSite<T>(
        SiteStanding site,
        Question question,
        Func<ExposedAsset, T> compute
    )
    {
        SiteFuture? future = null;
        var (results, unassessed) = (new List<T>(), new List<UnassessedAsset>());
        foreach (var asset in site.Assets.Where(asset => asset.IsIn(question.Portfolio)))
        {
            try
            {
                future ??= SiteFuture.Of(site, question.Scenario);
                results.Add(compute(new ExposedAsset(asset, future, question)));
            }
            catch (InvalidInputException error)
            {
                unassessed.Add(new UnassessedAsset(asset.Asset.Id, asset.Asset.Name, site.Id, error.Message));
            }
        }

        return (future, results, unassessed);
    }

    public ExposedAsset WithCapacity(double level) =>
        new(Standing with { Asset = Standing.Asset with { Capacity = level } }, Future, question);

    public ExposedAsset Under(SiteFuture future) => new(Standing, future, question);

    /// <summary>It also finds <see cref="Annual"/>.</summary>
    public RiskEstimate Estimate()
    {
        var (estimate, inService) = Years == 0 ? default : Future.Forecast.FailureWithAnnual(Capacity, From, Years);
        annual = InWindow(() => inService);
        Checked(estimate.Predictive + estimate.BestFit + estimate.Lower + estimate.Upper);
        return estimate;
    }

    /// <summary>The chance of a failure in its first years of service within the window.</summary>
    public double FailureWithin(int years) => years == 0 ? 0 : Checked(Future.Forecast.PredictiveFailure(Capacity, From, years));

    public double[] Cumulative()
    {
        var byYear = InWindow(() => Future.Forecast.CumulativeFailure(Capacity, From, Years));
        if (Years > 0)
        {
            var end = From - question.From + Years;
            byYear.AsSpan(end).Fill(byYear[end - 1]);
        }

        return byYear;
    }

    /// <summary>None for an asset without a value.</summary>
    public List<LossStep> LossSteps() =>
        Standing.Asset switch
        {
            { Value: null } => [],
            { Value: { } value, Damage: null } => [new LossStep(value, Annual)],
            { Value: { } value, Damage: { } curve } => DamageLadder.Of(value, curve, AnnualExcess),
        };

    public double[] ExpectedLosses()
    {
        var losses = new double[question.Years];
        foreach (var step in LossSteps())
        {
            for (var year = 0; year < losses.Length; year++)
            {
                losses[year] += step.Amount * step.Annual[year];
            }
        }

        return losses;
    }

    private static double Checked(double number) =>
        double.IsFinite(number)
            ? number
            : throw new InvalidInputException("years", "The model gives no finite probability over this window.");

    /// <summary>By year, the chance that the load passes the capacity by more than an amount.</summary>
    private double[] AnnualExcess(double excess)
    {
        var beyond = Future.Forecast.FailsBelow ? -excess : excess;
        if (Capacity.Cv is null or 0)
        {
            return AnnualFailure(Future.Forecast, Capacity with { Level = Capacity.Level + beyond });
        }

        // Raising an uncertain capacity would widen its spread too, so the load is lowered in its place.
        return AnnualFailure(Future.Lowered(beyond).Forecast, Capacity);
    }

    private double[] AnnualFailure(Forecast forecast, Capacity capacity) =>
        InWindow(() => forecast.AnnualFailure(capacity, From, Years));

    private double[] InWindow(Func<double[]> inService)
    {
        var byYear = new double[question.Years];
        if (Years > 0)
        {
            inService().CopyTo(byYear, From - question.From);
            Checked(byYear.Sum());
        }

        return byYear;
    }
}
