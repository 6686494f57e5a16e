using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Freeboard.Extremes.Simulation;

/// <summary>
/// Simulates a portfolio's window many times, under each assumption about dependence. The trials are divided into a fixed
/// number of sections, each with its own random numbers, so the result is the same wherever the sections run.
/// </summary>
public sealed class Simulator
{
    /// <summary>The number of sections. They are numbered from 0, and can run in parallel.</summary>
    public const int Sections = 32;

    /// <summary>The number of trials is always a multiple of this.</summary>
    public const int TrialStep = Sections * Lanes.Count;

    private readonly SimulatedPortfolio portfolio;
    private readonly int[][] assetsAt;
    private readonly SpatialField? field;
    private readonly bool sharesErrors;
    private readonly MarginalDistribution independent;
    private readonly MarginalDistribution gaussian;
    private readonly MarginalDistribution fitted;
    private readonly StudentScreeningLevels? studentScreening;
    private readonly int blocksPerSection;

    // The weights of the field, and of a site's own noise, in its load.
    private readonly float shared;
    private readonly float local;

    /// <summary>Prepares the tables that all sections share. One simulator can run several sections at once.</summary>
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
        var sill = portfolio.Dependence?.Sill ?? 0;
        (shared, local) = ((float)Math.Sqrt(sill), (float)Math.Sqrt(1 - sill));
        sharesErrors = sites.Exists(site => site.LastingError > 0);
        independent = MarginalDistribution.Gaussian(portfolio, sites, sharesErrors: false);
        gaussian = sharesErrors ? MarginalDistribution.Gaussian(portfolio, sites, sharesErrors) : independent;
        fitted = portfolio.Dependence switch
        {
            null => independent,
            { DegreesOfFreedom: { } freedom } => gaussian.WithStudentLoads(new TailTable(freedom)),
            _ => gaussian,
        };
        studentScreening = sharesErrors && fitted.Table != TailTable.Gaussian ? new StudentScreeningLevels(fitted) : null;
    }

    /// <summary>Rounds a number of trials up to a positive multiple of <see cref="TrialStep"/>.</summary>
    public static int RoundTrials(int trials) => Math.Max(1, (trials + TrialStep - 1) / TrialStep) * TrialStep;

    /// <summary>Runs the trials of one section, from 0 to <see cref="Sections"/> − 1.</summary>
    /// <returns>A tally for each <see cref="SiteDependence"/>, in the order of its values.</returns>
    public Tally[] Run(int section, CancellationToken cancellation = default)
    {
        var ledgers = Enum.GetValues<SiteDependence>().Select(_ => new TrialLedger(portfolio)).ToArray();
        SimulateSection(section, ledgers, cancellation);
        return [.. ledgers.Select(ledger => ledger.Tally)];
    }

    /// <summary>
    /// Finds which assets cause the losses of the worst years. Those years are known only after all sections have run, and no
    /// draws are kept, so this repeats the section with the same random numbers.
    /// </summary>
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
        SimulateSection(section, ledgers, cancellation);
        return attribution.Sums;
    }

    private void SimulateSection(int section, TrialLedger?[] ledgers, CancellationToken cancellation)
    {
        var latent = new Lanes[assetsAt.Length];

        // For each site and then, last, for all sites at once. Without lasting errors they stay 0.
        var errors = new Lanes[sharesErrors ? assetsAt.Length + 1 : 1];
        var screeningLevels = new Lanes[studentScreening is null ? 0 : assetsAt.Length];
        for (var block = 0; block < blocksPerSection; block++)
        {
            var seed = LaneRandom.Mix(LaneRandom.Mix((ulong)portfolio.Seed) + (ulong)((section * blocksPerSection) + block));
            var (random, storminess) = (new LaneRandom(seed), new Xoshiro256StarStar((int)(seed >> 32), threadSafe: false));
            if (sharesErrors)
            {
                DrawErrors(new LaneRandom(LaneRandom.Mix(seed)), latent, errors);
                studentScreening?.Fill(screeningLevels, errors);
            }

            for (var year = 0; year < portfolio.Years; year++)
            {
                cancellation.ThrowIfCancellationRequested();
                SimulateYear(year, random, YearScale(storminess), latent, errors, screeningLevels, ledgers);
                Array.ForEach(ledgers, ledger => ledger?.EndYear(year));
            }

            Array.ForEach(ledgers, ledger => ledger?.EndTrials());
        }
    }

    /// <summary>
    /// Draws each site's forecast error for a whole trial. Neighbours were fitted to the same floods and share wet and dry
    /// decades, so their errors are given the same correlation as their floods.
    /// </summary>
    private void DrawErrors(LaneRandom random, Lanes[] latent, Lanes[] errors)
    {
        Lanes own = default;
        random.NextNormals(ref errors[^1], ref own);
        for (var site = 0; site < assetsAt.Length; site++)
        {
            random.NextNormals(ref latent[site], ref own);
            Correlate(site, latent, ref own, ref errors[site]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SimulateYear(
        int year,
        LaneRandom random,
        Lanes scale,
        Lanes[] latent,
        Lanes[] errors,
        Lanes[] screeningLevels,
        TrialLedger?[] ledgers
    )
    {
        Lanes common = default,
            own = default,
            load = default;
        random.NextNormals(ref common, ref own);
        for (var site = 0; site < assetsAt.Length; site++)
        {
            random.NextNormals(ref latent[site], ref own);
            ApplyLoads(ledgers[(int)SiteDependence.Independent], site, year, ref own, ref errors[^1], independent);
            ApplyLoads(ledgers[(int)SiteDependence.Full], site, year, ref common, ref errors[^1], gaussian);
            if (ledgers[(int)SiteDependence.Fitted] is { } ledger)
            {
                Correlate(site, latent, ref own, ref load);
                var loads = Lanes.Vectors(ref load);
                for (var part = 0; part < loads.Length; part++)
                {
                    loads[part] *= Lanes.Vectors(ref scale)[part];
                }

                if (studentScreening is not null && fitted.Errors[site] > 0)
                {
                    var exceeding = Lanes.Above(ref load, ref screeningLevels[site], multiple: -1, limit: 0);
                    Flood(ledger, site, year, exceeding, ref load, ref errors[site], fitted);
                }
                else
                {
                    ApplyLoads(ledger, site, year, ref load, ref errors[sharesErrors ? site : 0], fitted);
                }
            }
        }
    }

    /// <summary>Turns a site's two independent normal values into one that is correlated with those of earlier sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correlate(int site, Lanes[] latent, ref Lanes own, ref Lanes correlated)
    {
        field?.Condition(site, latent);
        var values = Lanes.Vectors(ref correlated);
        for (var part = 0; part < values.Length; part++)
        {
            values[part] = (shared * Lanes.Vectors(ref latent[site])[part]) + (local * Lanes.Vectors(ref own)[part]);
        }
    }

    /// <param name="errors">Standard normal values, which the marginal distribution scales to the site's lasting error.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyLoads(
        TrialLedger? ledger,
        int site,
        int year,
        ref Lanes loads,
        ref Lanes errors,
        MarginalDistribution marginal
    )
    {
        if (ledger is null)
        {
            return;
        }

        var exceeding = Lanes.Above(ref loads, ref errors, marginal.Errors[site], marginal.ScreeningLevels[year][site]);
        Flood(ledger, site, year, exceeding, ref loads, ref errors, marginal);
    }

    /// <param name="trials">A bit for each trial whose load is high enough that an asset may fail.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flood(
        TrialLedger ledger,
        int site,
        int year,
        ulong trials,
        ref Lanes loads,
        ref Lanes errors,
        MarginalDistribution marginal
    )
    {
        for (; trials != 0; trials &= trials - 1)
        {
            var lane = BitOperations.TrailingZeroCount(trials);
            ledger.Flood(assetsAt[site], year, lane, loads[lane], marginal.Errors[site] * errors[lane], marginal);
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
}
