using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Portfolios;
using Freeboard.Grains.Reports;

namespace Freeboard.Grains.Jobs;

/// <summary>A portfolio as the simulator takes it, with the names behind its indexes.</summary>
internal sealed class SimulationModel
{
    private readonly Lazy<Simulator> simulator;

    public SimulationModel(SimulationOrder order, RegisterState register, DependenceFit? dependence)
    {
        (Order, Register, Dependence) = (order, register, dependence);
        Question = order.Ask(register);
        Sites = register.SitesOf(Question.Portfolio);
        Assessments = Workers.Map(Sites, site => site.Assess(Question));
        Lines = [.. Assessments.SelectMany(site => site.Assets)];
        Currencies = [.. Totals.Losses(Lines).Select(total => total.Currency)];

        var assessed = Lines.Select(line => line.Id).ToHashSet();
        var systems = register.Catalog.SettingsOf(Question.Portfolio).Systems ?? [];
        Systems = [.. systems.Where(system => system.Assets.All(assessed.Contains))];
        SystemsLeftOut = [.. systems.Except(Systems).Select(system => system.Id)];
        simulator = new(() => new Simulator(Describe()));
    }

    public SimulationOrder Order { get; }

    public RegisterState Register { get; }

    public DependenceFit? Dependence { get; }

    public Question Question { get; }

    public List<SiteEntry> Sites { get; }

    public SiteAssessment[] Assessments { get; }

    /// <summary>The assessed assets, in the simulator's order.</summary>
    public List<AssetRisk> Lines { get; }

    public List<string?> Currencies { get; }

    public List<AssetSystem> Systems { get; }

    public List<string> SystemsLeftOut { get; }

    public Simulator Simulator => simulator.Value;

    public static Position? PositionOf(SiteEntry site) =>
        Position.Of(site.Standing.Details.Latitude, site.Standing.Details.Longitude);

    private SimulatedPortfolio Describe()
    {
        var exposed = Sites.Zip(Assessments).Where(pair => pair.Second.Assets.Count > 0).ToList();
        var described = Workers.Map(exposed, pair => Describe(pair.First, pair.Second));
        var sites = new List<SimulatedSite>();
        var first = 0;
        foreach (var ((site, _), (assets, error)) in exposed.Zip(described))
        {
            sites.Add(new SimulatedSite(PositionOf(site), [.. Enumerable.Range(first, assets.Count)]) { LastingError = error });
            first += assets.Count;
        }

        var indexes = Lines.Index().ToLookup(line => line.Item.Id, line => line.Index);
        return new SimulatedPortfolio
        {
            Assets = [.. described.SelectMany(site => site.Assets)],
            Sites = sites,
            Groups = Systems.ConvertAll(system => new SimulatedGroup(
                [.. system.Assets.Select(id => indexes[id].First())],
                system.FailsAt()
            )),
            Dependence = Dependence,
            Years = Question.Years,
            Currencies = Currencies.Count,
            DiscountRate = Question.DiscountRate,
            Seed = Order.Request.Seed!.Value,
            Trials = Order.Request.Trials!.Value,
        };
    }

    private (List<SimulatedAsset> Assets, double LastingError) Describe(SiteEntry site, SiteAssessment assessment)
    {
        SiteFuture? future = null;
        var assets = assessment.Assets.ConvertAll(line =>
        {
            var (standing, currency) = (site.Standing.FindAsset(line.Id)!, Currencies.IndexOf(line.Currency));
            if (Question.Years == 1 && standing.Asset.Damage is null)
            {
                // The report's line already says all that one year needs.
                double[] chance = [line.AnnualProbability];
                return new SimulatedAsset(chance, chance, line.Value is { } value ? [new(value, chance)] : [], currency);
            }

            var asset = new ExposedAsset(standing, future ??= SiteFuture.Of(site.Standing, Question.Scenario), Question);
            return new SimulatedAsset(asset.Annual, asset.Cumulative(), asset.LossSteps(), currency);
        });

        // Within one year, a lasting error cannot be told from the year's own load.
        var error =
            Question.Years > 1 ? Attempt.Number(() => future!.Forecast.ErrorInScores(Question.From + (Question.Years / 2))) : 0;
        return (assets, error ?? 0);
    }
}
