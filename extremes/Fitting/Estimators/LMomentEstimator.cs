using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;

namespace Freeboard.Extremes.Fitting.Estimators;

/// <summary>Fits a distribution by matching the sample's L-moments (Hosking 1990).</summary>
internal sealed class LMomentEstimator : Estimator
{
    public override Method Method => Method.Lmoments;

    public override Estimate? Fit(FitSample sample)
    {
        if (Regression.Of(sample) is not { } regression)
        {
            return null;
        }

        var sorted = regression.SortedResiduals();
        var parameters =
            sample.Family.Name == Distribution.Wakeby
                ? FitWakeby(regression, sorted)
                : MomentMatching.Match(regression, Moments.LMomentsOf(sorted), linear: true);
        return parameters is { IsFinite: true } ? new Estimate(parameters) : null;
    }

    private static ParameterVector FitWakeby(Regression regression, double[] sorted)
    {
        Span<double> linear = stackalloc double[5];
        Moments.FillLMoments(sorted, linear);
        var (shape, bodyShape, weight) = Wakeby.Matching(linear);
        var standard = new Wakeby(shape, bodyShape, weight).LMoments;
        var scale = linear[1] * regression.Inflation / standard.Spread;
        var parameters = regression.Parameters(linear[0] - (scale * standard.Mean), scale, shape);
        (parameters[ParameterId.BodyShape], parameters[ParameterId.TailWeight]) = (bodyShape, weight);
        return parameters;
    }
}
