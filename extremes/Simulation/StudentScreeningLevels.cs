namespace Freeboard.Extremes.Simulation;

/// <summary>
/// For Student-t loads at sites with a lasting error: the load below which no asset can fail in a trial. It is found once for
/// each trial, so that the loads of ordinary years need not be converted to normal scores.
/// </summary>
internal sealed class StudentScreeningLevels
{
    private const int MaxScore = 8;
    private const int StepsPerScore = 32;

    private readonly float[] errorSizes;

    /// <summary>By site, the lowest normal score at which one of its assets fails in any year.</summary>
    private readonly float[] lowestScores;

    /// <summary>The Student-t load that is as rare as each normal score, from −8 to 8.</summary>
    private readonly float[] loads = new float[(2 * MaxScore * StepsPerScore) + 1];

    public StudentScreeningLevels(MarginalDistribution marginal)
    {
        errorSizes = marginal.Errors;
        float LowestScore(int site) => marginal.ScreeningLevels.Min(year => year[site]);

        lowestScores = [.. Enumerable.Range(0, errorSizes.Length).Select(LowestScore)];
        loads[0] = float.NegativeInfinity;
        for (var step = 1; step < loads.Length; step++)
        {
            var score = ((double)step / StepsPerScore) - MaxScore;
            loads[step] = marginal.Table.ScreeningLevel(TailTable.Gaussian.Exceedance(score));
        }
    }

    /// <summary>Finds each site's screening level in 64 trials.</summary>
    /// <param name="errors">By site, the standard normal value of each trial's lasting error.</param>
    public void Fill(Lanes[] screeningLevels, Lanes[] errors)
    {
        for (var site = 0; site < screeningLevels.Length; site++)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                var score = Math.Clamp(lowestScores[site] - (errorSizes[site] * errors[site][lane]), -MaxScore, MaxScore);

                // Rounding down lets a few harmless loads through, and never stops one that causes a failure.
                screeningLevels[site][lane] = loads[(int)((score + MaxScore) * StepsPerScore)];
            }
        }
    }
}
