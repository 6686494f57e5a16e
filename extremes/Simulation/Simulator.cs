using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Freeboard.Extremes.Simulation;

/// <summary>
/// Lives through a portfolio's window many times, under each assumption about dependence. The trials are cut into a fixed
/// number of sections with random numbers of their own, so the answer does not depend on who runs which.
/// </summary>
public sealed class Simulator
{
    public const int Sections = 32;
    public const int TrialStep = Sections * Lanes.Count;

    private readonly SimulatedPortfolio portfolio;
    private readonly int[][] assetsAt;
    private readonly SpatialField? field;
    private readonly Margin gaussian;
    private readonly Margin fitted;
    private readonly int blocksPerSection;

    public Simulator(SimulatedPortfolio portfolio)
    {
        this.portfolio = portfolio;
        blocksPerSection = RoundTrials(portfolio.Trials) / TrialStep;
        var sites = SpatialField
            .CoarseToFine([.. portfolio.Sites.Select(site => site.Position)])
            .Select(index => portfolio.Sites[index])
            .ToList();
        assetsAt = [.. sites.Select(site => site.Assets.ToArray())];
        field = portfolio.Dependence is { } fit ? new SpatialField([.. sites.Select(site => site.Position)], fit) : null;
        gaussian = MarginOf(TailTable.Gaussian);
        fitted = portfolio.Dependence?.DegreesOfFreedom is { } freedom ? MarginOf(new TailTable(freedom)) : gaussian;
    }

    public static int RoundTrials(int trials) => Math.Max(1, (trials + TrialStep - 1) / TrialStep) * TrialStep;

    /// <returns>A tally for each <see cref="SiteDependence"/>, in the order of its values.</returns>
    public Tally[] Run(int section, CancellationToken cancellation = default)
    {
        var ledgers = Enum.GetValues<SiteDependence>().Select(_ => new TrialLedger(portfolio)).ToArray();
        Live(section, ledgers, cancellation);
        return [.. ledgers.Select(ledger => ledger.Tally)];
    }

    /// <summary>Lives through the same years again, now that the tail is known, since no draw was kept.</summary>
    /// <returns>Each asset's summed loss in the years that make up its currency's tail.</returns>
    public double[] AttributeTail(
        int section,
        SiteDependence dependence,
        IReadOnlyList<TailCut> cuts,
        CancellationToken cancellation = default
    )
    {
        var attribution = new TailAttribution(portfolio, cuts);
        var ledgers = new TrialLedger?[Enum.GetValues<SiteDependence>().Length];
        ledgers[(int)dependence] = new TrialLedger(portfolio, attribution);
        Live(section, ledgers, cancellation);
        return attribution.Sums;
    }

    private void Live(int section, TrialLedger?[] ledgers, CancellationToken cancellation)
    {
        var latent = new Lanes[assetsAt.Length];
        for (var block = 0; block < blocksPerSection; block++)
        {
            var seed = LaneRandom.Mix(LaneRandom.Mix((ulong)portfolio.Seed) + (ulong)((section * blocksPerSection) + block));
            var (random, storminess) = (new LaneRandom(seed), new Xoshiro256StarStar((int)(seed >> 32), threadSafe: false));
            for (var year = 0; year < portfolio.Years; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                LiveYear(year, random, YearScale(storminess), latent, ledgers);
                Array.ForEach(ledgers, ledger => ledger?.EndYear(year));
            }

            Array.ForEach(ledgers, ledger => ledger?.EndTrials());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LiveYear(int year, LaneRandom random, Lanes scale, Lanes[] latent, TrialLedger?[] ledgers)
    {
        Lanes common = default,
            own = default,
            load = default;
        random.NextNormals(ref common, ref own);
        var sill = portfolio.Dependence?.Sill ?? 0;
        var (shared, local) = ((float)Math.Sqrt(sill), (float)Math.Sqrt(1 - sill));
        for (var site = 0; site < assetsAt.Length; site++)
        {
            random.NextNormals(ref latent[site], ref own);
            Strike(ledgers[(int)SiteDependence.Independent], site, year, ref own, gaussian);
            Strike(ledgers[(int)SiteDependence.Full], site, year, ref common, gaussian);
            if (ledgers[(int)SiteDependence.Fitted] is { } ledger)
            {
                field?.Condition(site, latent);
                var loads = Lanes.Vectors(ref load);
                for (var part = 0; part < loads.Length; part++)
                {
                    var normal = (shared * Lanes.Vectors(ref latent[site])[part]) + (local * Lanes.Vectors(ref own)[part]);
                    loads[part] = normal * Lanes.Vectors(ref scale)[part];
                }

                Strike(ledger, site, year, ref load, fitted);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Strike(TrialLedger? ledger, int site, int year, ref Lanes loads, Margin margin)
    {
        if (ledger is null)
        {
            return;
        }

        for (var struck = Lanes.Above(ref loads, margin.Gates[year][site]); struck != 0; struck &= struck - 1)
        {
            var lane = BitOperations.TrailingZeroCount(struck);
            ledger.Flood(assetsAt[site], year, lane, margin.Table.Exceedance(loads[lane]));
        }
    }

    /// <summary>One factor for all sites in a year turns the Gaussian field into a Student-t one.</summary>
    private Lanes YearScale(Random random)
    {
        Lanes scale = default;
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            scale[lane] = portfolio.Dependence?.DegreesOfFreedom is { } freedom
                ? (float)(1 / Math.Sqrt(Gamma.Sample(random, freedom / 2, freedom / 2)))
                : 1;
        }

        return scale;
    }

    private Margin MarginOf(TailTable table)
    {
        var gates = Enumerable.Range(0, portfolio.Years).Select(_ => new float[assetsAt.Length]).ToArray();
        Parallel.For(0, assetsAt.Length, site =>
        {
            var assets = Array.ConvertAll(assetsAt[site], index => portfolio.Assets[index]);
            for (var year = 0; year < portfolio.Years; year++)
            {
                var likeliest = 0f;
                foreach (var asset in assets)
                {
                    likeliest = Math.Max(
                        likeliest,
                        Math.Max(asset.Chance(year, hasFailed: false), asset.Chance(year, hasFailed: true))
                    );
                }

                gates[year][site] = likeliest > 0 ? table.Gate(likeliest) : float.PositiveInfinity;
            }
        });
        return new Margin(table, gates);
    }

    /// <param name="Gates">By year and site, the load below which no asset there can fail.</param>
    private sealed record Margin(TailTable Table, float[][] Gates);
}
