using Freeboard.Extremes.Models;
using Freeboard.Extremes.Tails;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>
/// The moment estimator of Dekkers, Einmahl and de Haan (1989), for excesses over the (k + 1)-th largest value.
/// </summary>
internal sealed class TailMomentEstimator(double threshold) : Estimator
{
    public override Method Method => Method.TailMoments;

    public override string Failure =>
        "The moment estimator needs large values that differ, over a threshold above zero. Change tailSize or the datum.";

    public override Estimate? Fit(FitSample sample)
    {
        double[] values = [.. sample.Values.Select(excess => threshold + excess), threshold];
        return TailEstimate.ByMoments(values, sample.Values.Length) is { } tail
            ? new Estimate(new ParameterVector { Scale = tail.Scale, Shape = tail.Shape })
            : null;
    }
}
