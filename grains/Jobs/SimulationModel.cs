using Freeboard.Contracts.Portfolios;
using Freeboard.Extremes.Portfolios;
using Freeboard.Extremes.Simulation;
using Freeboard.Grains.Portfolios;

namespace Freeboard.Grains.Jobs;

/// <summary>A portfolio in the form that the simulator needs, with the ids that belong to the simulator's indexes.</summary>
internal sealed class SimulationModel
{
    /// <param name="sites">In order of id.</param>
    public SimulationModel(
        SimulationJob job,
        List<SiteInput> sites,
        IReadOnlyList<AssetSystem> systems,
        DependenceFit? dependence
    )
    {
        (Job, Dependence) = (job, dependence);
        Lines = [.. sites.SelectMany(site => site.Assets, (_, asset) => asset.Line)];
        Currencies =
        [
            .. Lines.Where(line => line.HasValue).Select(line => line.Currency).Distinct().Order(StringComparer.Ordinal),
        ];
        UnplacedSites = sites.Count(site => site.Position is null);

        var assessed = Lines.Select(line => line.Id).ToHashSet();
        Systems = [.. systems.Where(system => system.Assets.All(assessed.Contains))];
        SystemsLeftOut = [.. systems.Except(Systems).Select(system => system.Id)];
        Simulator = new Simulator(Describe(sites));
    }

    public SimulationJob Job { get; }

    public DependenceFit? Dependence { get; }

    /// <summary>The assessed assets, in the simulator's order.</summary>
    public List<SimulatedLine> Lines { get; }

    public List<string?> Currencies { get; }

    /// <summary>How many sites have assets but no coordinates.</summary>
    public int UnplacedSites { get; }

    public List<AssetSystem> Systems { get; }

    public List<string> SystemsLeftOut { get; }

    public Simulator Simulator { get; }

    private SimulatedPortfolio Describe(List<SiteInput> tables)
    {
        var assets = Workers.Map(tables, site =>
            site.Assets.Select(asset => asset.Unpack(Currencies.IndexOf(asset.Line.Currency))).ToList()
        );
        var sites = new List<SimulatedSite>();
        var first = 0;
        foreach (var site in tables)
        {
            sites.Add(
                new SimulatedSite(site.Position, [.. Enumerable.Range(first, site.Assets.Count)])
                {
                    LastingError = site.LastingError,
                }
            );
            first += site.Assets.Count;
        }

        var members = Systems.SelectMany(system => system.Assets).ToHashSet();
        var indexes = Lines
            .Index()
            .Where(line => members.Contains(line.Item.Id))
            .ToLookup(line => line.Item.Id, line => line.Index);
        var request = Job.Request;
        return new SimulatedPortfolio
        {
            Assets = [.. assets.SelectMany(atSite => atSite)],
            Sites = sites,
            Groups = Systems.ConvertAll(system => new SimulatedGroup(
                [.. system.Assets.Select(id => indexes[id].First())],
                system.FailsAt()
            )),
            Dependence = Dependence,
            Years = Job.Years,
            Currencies = Currencies.Count,
            DiscountRate = request.DiscountRate!.Value,
            Seed = request.Seed!.Value,
            Trials = request.Trials!.Value,
        };
    }
}
