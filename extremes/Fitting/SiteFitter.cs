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

/// <summary>Fits a model to a site's record. Every kind of fit starts here.</summary>
public static class SiteFitter
{
    /// <summary>Fits a record. Poor data or an unsuitable specification do not throw: the outcome says what is wrong.</summary>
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
    /// The shape and trend of a record alone, as in <see cref="FittedModel.Station"/>. It lets a portfolio be pooled before its
    /// sites are fitted. Null if the site takes no part in pooling, or cannot be fitted.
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

    internal static FitWithSample FitOrThrow(FitRequest request)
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
            return new FitWithSample(transferred);
        }

        var fitted = FitByKind(request);

        // A fit may be stored, so check now that a forecast can be made from it.
        fitted.Fit.Model.Validate();
        Require.That(
            fitted.Fit.Uncertainty?.IsFinite != false && fitted.Fit.Stationary?.Uncertainty.IsFinite != false,
            "observations",
            "The values do not determine the model's parameters. Add more years, or fit a simpler model."
        );
        var fit = specification.Persistence ? WithPersistence(fitted.Fit, request) : fitted.Fit;
        return fitted with { Fit = fit with { MethodVersion = FittedModel.CurrentMethodVersion } };
    }

    private static FitWithSample FitByKind(FitRequest request)
    {
        var specification = request.Specification;
        if (specification.Method == Method.Bulletin17c)
        {
            return new FitWithSample(Bulletin17cFitter.Fit(request));
        }

        if (specification.Distribution == Distribution.Average)
        {
            return new FitWithSample(AveragingFitter.Fit(request));
        }

        if (request.Record.Kind == SeriesKind.Pairs)
        {
            return new FitWithSample(JointFitter.Fit(request));
        }

        var isEvents =
            specification.UsesThreshold
            || specification.Method == Method.TailMoments
            || (request.Record.Kind == SeriesKind.Events && specification.Distribution is null);
        return isEvents ? EventFitter.Fit(request) : new AnnualFitter(request).Fit();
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
/// A fit with its sample and estimator, which profile likelihood and the bootstrap need. They are null unless one distribution
/// was fitted to one record.
/// </summary>
internal sealed record FitWithSample(
    FittedModel Fit,
    FitSample? Sample = null,
    Estimator? Estimator = null,
    Estimate? Estimate = null
);
