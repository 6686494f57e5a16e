using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Change;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting.Estimators;
using Freeboard.Extremes.Fitting.Events;
using Freeboard.Extremes.Numerics;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tails;
using Freeboard.Extremes.Ungauged;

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

    /// <summary>
    /// What a record lends to its neighbours, as in <see cref="FittedModel.Station"/>. With it a portfolio can be pooled before
    /// its sites are fitted. Null if the record lends nothing, or cannot be fitted.
    /// </summary>
    public static StationShape? StationOf(FitRequest request)
    {
        if (request.Specification != ModelSpecification.Automatic || request.Record.Kind is SeriesKind.Events or SeriesKind.Pairs)
        {
            return Fit(request).Fit?.Station;
        }

        try
        {
            return new AnnualFitter(request).DefaultStation();
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    internal static Fitted FitOrThrow(FitRequest request)
    {
        var specification = request.Specification;
        specification.Validate();
        Require.Positive(request.MetresPerUnit, "metresPerUnit");
        Require.Positive(request.CfsPerUnit, "cfsPerUnit");
        Require.That(
            request.MeanSeaLevels?.All(level => double.IsFinite(level.Value)) != false,
            "meanSeaLevels",
            "Each of meanSeaLevels must be a finite number."
        );
        if (ShortRecord.Blend(request) is { } transferred)
        {
            return new Fitted(transferred);
        }

        var isEvents =
            specification.UsesThreshold
            || specification.Method == Method.TailMoments
            || (request.Record.Kind == SeriesKind.Events && specification.Distribution is null);
        var fitted =
            specification.Method == Method.Bulletin17c ? new Fitted(Bulletin17cFitter.Fit(request))
            : specification.Distribution == Distribution.Average ? new Fitted(AveragingFitter.Fit(request))
            : request.Record.Kind == SeriesKind.Pairs ? new Fitted(JointFitter.Fit(request))
            : isEvents ? EventFitter.Fit(request)
            : new AnnualFitter(request).Fit();

        // Whatever is stored must be able to answer.
        fitted.Fit.Model.Validate();
        Require.That(
            fitted.Fit.Uncertainty?.IsFinite != false && fitted.Fit.Stationary?.Uncertainty.IsFinite != false,
            "observations",
            "The values do not determine the model's parameters."
        );
        var fit = specification.Persistence ? WithPersistence(fitted.Fit, request) : fitted.Fit;
        return fitted with { Fit = fit with { MethodVersion = FittedModel.CurrentMethodVersion } };
    }

    /// <summary>Persistence is optional. If it cannot be fitted, keep the main fit and add a caution.</summary>
    private static FittedModel WithPersistence(FittedModel fit, FitRequest request)
    {
        try
        {
            Require.That(
                request.Record.Kind is not (SeriesKind.Events or SeriesKind.Pairs),
                "persistence",
                "a list of events or pairs does not give every year's maximum."
            );
            var series = AnnualSeries.Of(request.Record, request.Specification);
            fit = fit with { Persistence = Persistence.Fit(series.Dated) };
            var censored = new Finding(
                CautionCodes.DoubtfulValues,
                "Persistence takes censored values as exact.",
                "Only the risk with persistence is affected. Treat it as rough."
            );
            return series.Systematic.Exists(peak => peak.Bound != Bound.Exact) ? fit.With([censored]) : fit;
        }
        catch (InvalidInputException error)
        {
            const string Advice = "The main fit is not affected. Leave persistence out of the specification.";
            return fit.With([new Finding(CautionCodes.IncompleteAnalysis, $"No persistence model: {error.Message}", Advice)]);
        }
    }
}

/// <summary>
/// A fit with the working behind it, which profiles and resamples need. Only a fit of one distribution to one record has it.
/// </summary>
internal sealed record Fitted(FittedModel Fit, Sample? Sample = null, Estimator? Estimator = null, Estimate? Estimate = null);
