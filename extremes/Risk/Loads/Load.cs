using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Risk.Loads;

/// <summary>
/// The load that a model with known parameters puts on an asset, under an outlook. Its one basic quantity is the cumulative
/// hazard of a level over a year. For independent years or events that is −ln(probability of no exceedance), as in Read and
/// Vogel (2015, equation 3). It adds up over years, and every measure of risk is a function of the sum.
/// </summary>
internal abstract class Load(Timeline timeline)
{
    /// <summary>A survival probability below this counts as zero.</summary>
    protected const double Negligible = 1e-18;

    /// <summary>An asset that survives this many years is taken never to fail.</summary>
    protected const double Forever = 1e18;

    protected Timeline Timeline => timeline;

    /// <summary>Each year from this one on has the same cumulative hazard.</summary>
    protected virtual double SteadyFrom => timeline.SteadyFrom;

    public double FirstSteadyYear => SteadyFrom;

    public bool IsSteadyFrom(int year) => year >= SteadyFrom;

    public abstract double CumulativeHazard(double level, double year);

    /// <summary>
    /// The approximate level with an annual exceedance probability, and a suitable step for a root search from it.
    /// </summary>
    public abstract (double Level, double Step) ApproximateLevel(ExceedanceProbability probability, double year);

    /// <summary>This load, adapted to a capacity that changes over the years.</summary>
    public virtual Load Against(Capacity capacity, bool failsBelow) =>
        throw new InvalidOperationException("Only a single level can change over the years.");

    public virtual double LogSurvival(double cumulativeHazard) => -cumulativeHazard;

    public virtual double ExpectedEvents(double yearHazard) => yearHazard;

    /// <summary>The probabilities of 0, 1, 2, … exceedances in years with these cumulative hazards.</summary>
    public virtual void FillCounts(ReadOnlySpan<double> hazards, Span<double> probabilities) =>
        Counts.FillNegativeBinomial(Counts.Sum(hazards), 0, 0, probabilities);

    /// <summary>The probability of at least one exceedance, given a total cumulative hazard.</summary>
    public double Chance(double cumulativeHazard) => Precise.Complement(LogSurvival(cumulativeHazard));

    public double Failure(double level, int from, int years) => Chance(CumulativeHazard(level, from, years));

    public virtual double CumulativeHazard(double level, int from, int years)
    {
        var total = 0.0;
        for (var year = from; year < from + years; year++)
        {
            if (year >= SteadyFrom)
            {
                return total + ((from + years - year) * CumulativeHazard(level, year));
            }

            total += CumulativeHazard(level, year);
        }

        return total;
    }

    public virtual void FillCumulativeHazards(double level, int from, Span<double> hazards)
    {
        for (var index = 0; index < hazards.Length; index++)
        {
            hazards[index] = CumulativeHazard(level, from + index);
            if (from + index >= SteadyFrom)
            {
                hazards[index..].Fill(hazards[index]);
                return;
            }
        }
    }

    /// <summary>The expected wait for the first failure, in whole years. A failure in the first year is a wait of 1.</summary>
    public virtual Wait Wait(double level, int from)
    {
        const int YearByYear = 4000;
        double wait = 0,
            survival = 1;
        for (double elapsed = 0; elapsed < Forever && survival > Negligible;)
        {
            // In the far future, years are grouped in blocks that share the cumulative hazard of their middle year. Each block
            // sums as a geometric series.
            var isSteady = from + elapsed >= SteadyFrom;
            var blockYears = elapsed < YearByYear ? 1 : Math.Floor(elapsed / 500);
            var length = isSteady ? Forever * Forever : blockYears;
            var hazard = CumulativeHazard(level, from + elapsed + (isSteady ? 0 : (length - 1) / 2));
            wait += survival * (hazard == 0 ? length : Precise.ExpM1(-hazard * length) / Precise.ExpM1(-hazard));
            survival *= Math.Exp(-hazard * length);
            elapsed += length;
        }

        return Loads.Wait.Of(wait, survival > Negligible ? survival : 0);
    }
}

/// <summary>The expected wait for a first failure, and the probability that none ever comes.</summary>
/// <param name="Years">Infinite when failure may never come.</param>
internal readonly record struct Wait(double Years, double ChanceOfNever)
{
    public static Wait Of(double years, double chanceOfNever) =>
        new(chanceOfNever > 0 ? double.PositiveInfinity : years, chanceOfNever);
}
