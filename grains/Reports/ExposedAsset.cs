using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Risk;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>An asset together with its site's forecast, over a report's window. Arrays by year cover the whole window.</summary>
internal sealed class ExposedAsset
{
    private readonly ReportRequest reportRequest;
    private double[]? annual;

    /// <exception cref="InvalidInputException">It has no capacity yet.</exception>
    public ExposedAsset(AssetState assetState, ScenarioForecast scenarioForecast, ReportRequest reportRequest)
        : this(assetState, AssetCapacity.Of(assetState, scenarioForecast.Site), scenarioForecast, reportRequest) { }

    private ExposedAsset(AssetState assetState, Capacity capacity, ScenarioForecast scenarioForecast, ReportRequest reportRequest)
    {
        (State, Capacity, ScenarioForecast, this.reportRequest) = (assetState, capacity, scenarioForecast, reportRequest);
        (From, Years) = assetState.InService(reportRequest.From, reportRequest.Years);
    }

    public AssetState State { get; }

    public ScenarioForecast ScenarioForecast { get; }

    public Capacity Capacity { get; }

    /// <summary>The asset's first year of service in the window. It serves for <see cref="Years"/> years from then.</summary>
    public int From { get; }

    public int Years { get; }

    /// <summary>Its last year of service in the window.</summary>
    public int LastYear => From + Math.Max(0, Years - 1);

    /// <summary>Its capacity in the year <see cref="From"/>, in the site's unit; null for a failure set.</summary>
    public double? Level => Capacity.LevelIn(From, ScenarioForecast.Forecast.FailsBelow);

    public double? LevelAtEnd => Capacity.LevelIn(LastYear, ScenarioForecast.Forecast.FailsBelow);

    public double[] Annual => annual ??= AnnualFailure(ScenarioForecast.Forecast, Capacity);

    /// <summary>
    /// Runs a computation for each of a site's assets in the portfolio. Assets for which it fails are listed with the reason.
    /// </summary>
    public static (ScenarioForecast? ScenarioForecast, List<T> Results, List<UnassessedAsset> Unassessed) AtSite<T>(
        SiteRiskState site,
        ReportRequest reportRequest,
        Func<ExposedAsset, T> compute
    )
    {
        ScenarioForecast? scenarioForecast = null;
        var (results, unassessed) = (new List<T>(), new List<UnassessedAsset>());
        foreach (var asset in site.Assets.Where(asset => asset.IsIn(reportRequest.Portfolio)))
        {
            try
            {
                scenarioForecast ??= ScenarioForecast.Of(site, reportRequest.Scenario);
                results.Add(compute(new ExposedAsset(asset, scenarioForecast, reportRequest)));
            }
            catch (InvalidInputException error)
            {
                unassessed.Add(
                    new UnassessedAsset(asset.Asset.Id, asset.Asset.Name, site.Id, WhyUnassessed(asset.Asset, site, error))
                );
            }
        }

        return (scenarioForecast, results, unassessed);
    }

    /// <summary>The asset with another capacity, in the site's unit, from its first year in the window.</summary>
    public static ExposedAsset Trying(
        double level,
        AssetState assetState,
        ScenarioForecast scenarioForecast,
        ReportRequest reportRequest
    )
    {
        var present = assetState.IsCapacityGiven
            ? AssetCapacity.Of(assetState, scenarioForecast.Site)
            : AssetCapacity.AsStated(assetState.Asset);
        var raised = present.RaisedTo(
            level,
            assetState.InService(reportRequest.From, reportRequest.Years).From,
            scenarioForecast.Forecast.FailsBelow
        );
        return new ExposedAsset(assetState with { FixedLevel = null }, raised, scenarioForecast, reportRequest);
    }

    public ExposedAsset WithCapacity(double level) => Trying(level, State, ScenarioForecast, reportRequest);

    public ExposedAsset Under(ScenarioForecast scenarioForecast) => new(State, Capacity, scenarioForecast, reportRequest);

    /// <summary>The cautions that concern the asset itself, not its site.</summary>
    public IEnumerable<Caution> OwnCautions() =>
        AssetCautions.Of(State, Capacity, ScenarioForecast.Site, ScenarioForecast.Forecast, From, LastYear);

    /// <summary>The probability of failure over the window, with its interval. This also fills in <see cref="Annual"/>.</summary>
    public RiskEstimate Estimate()
    {
        var (estimate, inService) = Years == 0 ? default : ScenarioForecast.Forecast.FailureWithAnnual(Capacity, From, Years);
        annual = InWindow(() => inService);
        Checked(estimate.Predictive + estimate.BestFit + estimate.Lower + estimate.Upper);
        return estimate;
    }

    /// <summary>The chance of a failure in its first years of service within the window.</summary>
    public double FailureWithin(int years) =>
        years == 0 ? 0 : Checked(ScenarioForecast.Forecast.PredictiveFailure(Capacity, From, years));

    public double[] Cumulative()
    {
        var byYear = InWindow(() => ScenarioForecast.Forecast.CumulativeFailure(Capacity, From, Years));
        if (Years > 0)
        {
            var end = From - reportRequest.From + Years;
            byYear.AsSpan(end).Fill(byYear[end - 1]);
        }

        return byYear;
    }

    /// <summary>The asset's loss as steps. An asset without a value has none.</summary>
    public List<LossStep> LossSteps() =>
        State.Asset switch
        {
            { Value: null } => [],
            { Value: { } value, Damage: null } => [new LossStep(value, Annual)],
            { Value: { } value, Damage: { } curve } => DamageSteps.Of(value, curve, AnnualExcess),
        };

    public double[] ExpectedLosses()
    {
        var losses = new double[reportRequest.Years];
        foreach (var step in LossSteps())
        {
            for (var year = 0; year < losses.Length; year++)
            {
                losses[year] += step.Amount * step.Annual[year];
            }
        }

        return losses;
    }

    /// <summary>
    /// Explains why an asset has no risk. It names everything that is missing, so the owner can fix it all at once.
    /// </summary>
    private static string WhyUnassessed(Asset asset, SiteRiskState site, InvalidInputException error)
    {
        const string NoCapacity = "It has no capacity. Give one, or assume a design return period.";
        const string NoSite = "It stands at no gauge. Name its site, link it to the nearest, or give its drainage area.";
        var isUnplaced =
            site is { WhyNoModel: not null, FitFailure: null, Details.Catchment: null } && site.Id == Asset.OwnSiteOf(asset.Id);
        var ofSite = isUnplaced ? NoSite : error.Message;
        if (!asset.LacksCapacity)
        {
            return ofSite;
        }

        return site.WhyNoModel is null ? NoCapacity : $"{NoCapacity} {ofSite}";
    }

    private static double Checked(double number) =>
        double.IsFinite(number)
            ? number
            : throw new InvalidInputException("years", "The model gives no finite probability over this window.");

    /// <summary>By year, the chance that the load passes the capacity by more than an amount.</summary>
    private double[] AnnualExcess(double excess)
    {
        var beyond =
            HeightScale.Of(State.Asset, ScenarioForecast.Site).Factor * (ScenarioForecast.Forecast.FailsBelow ? -excess : excess);
        if (Capacity.Cv is null or 0)
        {
            return AnnualFailure(ScenarioForecast.Forecast, Capacity.Shifted(beyond));
        }

        // Raising an uncertain capacity would also widen its spread. Lower the load by the same amount instead.
        return AnnualFailure(ScenarioForecast.Lowered(beyond).Forecast, Capacity);
    }

    private double[] AnnualFailure(Forecast forecast, Capacity capacity) =>
        InWindow(() => forecast.AnnualFailure(capacity, From, Years));

    private double[] InWindow(Func<double[]> inService)
    {
        var byYear = new double[reportRequest.Years];
        if (Years > 0)
        {
            inService().CopyTo(byYear, From - reportRequest.From);
            Checked(byYear.Sum());
        }

        return byYear;
    }
}
