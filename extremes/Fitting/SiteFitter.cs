using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Fitting.Events;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tails;

namespace Freeboard.Extremes.Fitting;

/// <summary>The one way from a record to a model.</summary>
public static class SiteFitter
{
    /// <summary>Never throws on poor data or an unsuitable specification: the outcome says what is wrong.</summary>
    public static FitOutcome Fit(FitRequest request)
    {
        try
        {
            return new FitOutcome(FitOrThrow(request).Fit, null);
        }
        catch (InvalidInputException error)
        {
            return new FitOutcome(null, error.Message);
        }
    }

    internal static Fitted FitOrThrow(FitRequest request)
    {
        var specification = request.Specification;
        specification.Validate();
        var isEvents = specification.UsesThreshold || specification.Method == Method.TailMoments
            || (request.Record.Kind == SeriesKind.Events && specification.Distribution is null);
        var fitted = request.Record.Kind == SeriesKind.Pairs ? new Fitted(JointFitter.Fit(request))
            : isEvents ? EventFitter.Fit(request)
            : new AnnualFitter(request).Fit();

        // Whatever is stored must be able to answer.
        fitted.Fit.Model.Validate();
        Require.That(
            fitted.Fit.Uncertainty?.IsFinite != false && fitted.Fit.Stationary?.Uncertainty.IsFinite != false,
            "observations",
            "The values do not determine the model's parameters.");
        return fitted with { Fit = fitted.Fit with { MethodVersion = FittedModel.CurrentMethodVersion } };
    }
}

/// <summary>A fit with the working behind it, which profiles and resamples need. A compound fit has none.</summary>
internal sealed record Fitted(FittedModel Fit, Sample? Sample = null, Estimator? Estimator = null, Estimate? Estimate = null);
