using Freeboard.Extremes.Distributions;

namespace Freeboard.Extremes.Bulletin17c;

/// <summary>
/// The Expected Moments Algorithm (Cohn and others, 1997) with PeakFQ's bias corrections and limits. A year that is known only as
/// a range counts with the moments that the current fit expects in that range, until the fit settles.
/// </summary>
/// <remarks>The default method has its own variant, whose stored fits must not move.</remarks>
internal sealed class ExpectedMomentsAlgorithm(double[] exact, LogRange[] ranges)
{
    private const int MaxRounds = 20_000;
    private const double Settled = 1e-10;

    /// <summary>If the rounds run out, a change as small as this is still accepted.</summary>
    private const double NearlySettled = 1e-6;

    private readonly Moments ofExact = Moments.Of(exact);
    private readonly double years = exact.Length + ranges.Sum(range => range.Years);

    /// <param name="regionalShare">The weight of the regional skew: 0 for the station skew, and 1 for the regional alone.</param>
    /// <exception cref="InvalidInputException">The fit does not settle.</exception>
    public LogMoments Solve(double regionalSkew = 0, double regionalShare = 0)
    {
        var now = new LogMoments(ofExact.Mean, ofExact.Spread * ofExact.Spread, 0);
        var change = double.PositiveInfinity;
        for (var round = 0; round < MaxRounds && change >= Settled; round++)
        {
            var next = Improve(now);
            var weighted = double.Lerp(next.Skew, regionalSkew, regionalShare);
            next = next with { Skew = regionalShare == 1 ? regionalSkew : Math.Max(weighted, LogMoments.LowestSkew) };
            change = Math.Abs(next.Mean - now.Mean) + Math.Abs(next.Variance - now.Variance) + Math.Abs(next.Skew - now.Skew);
            now = next;
        }

        return change < NearlySettled
            ? now
            : throw new InvalidInputException(
                "observations",
                "The Expected Moments Algorithm does not converge: too few of the peaks are known exactly. "
                    + "Give a regional skew, or a lower threshold for low outliers."
            );
    }

    private LogMoments Improve(LogMoments now)
    {
        // Sums over the ranges of the expected powers of the deviation from the current mean.
        var (first, second, third) = (0.0, 0.0, 0.0);
        var centred = now with { Mean = 0 };
        Span<double> expected = stackalloc double[3];
        foreach (var (lower, upper, count) in ranges)
        {
            centred.MomentsBetween(lower - now.Mean, upper - now.Mean, expected);
            (first, second, third) = (
                first + (count * expected[0]),
                second + (count * expected[1]),
                third + (count * expected[2])
            );
        }

        double known = exact.Length;
        var shift = (first + (known * (ofExact.Mean - now.Mean))) / years;
        var (mean, censored) = (now.Mean + shift, years - known);
        third += (-3 * shift * second) + (3 * shift * shift * first) - (censored * shift * shift * shift);
        second += (-2 * shift * first) + (censored * shift * shift);

        var (squares, cubes) = (0.0, 0.0);
        foreach (var value in exact)
        {
            var deviation = value - mean;
            (squares, cubes) = (squares + (deviation * deviation), cubes + (deviation * deviation * deviation));
        }

        var variance = ((squares * known / (known - 1)) + second) / years;
        var thirdMoment = ((cubes * known * known / ((known - 1) * (known - 2))) + third) / years;
        return new LogMoments(mean, variance, thirdMoment / (variance * Math.Sqrt(variance)));
    }
}
