using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Fitting.Trends;

/// <summary>The rate at which the sea rises against the land at a site. It has a known cause, so it is not damped.</summary>
internal static class SeaLevelRise
{
    /// <summary>In metres a year: how far the rate of the coming decades may differ from the record's.</summary>
    public const double FutureError = 0.0015;

    /// <summary>In metres a year: how far the highest levels may rise faster or slower than the mean level.</summary>
    private const double ExtremesError = 0.0005;

    /// <summary>The share of sites where the land itself moves fast, as in deltas and where ice has melted.</summary>
    private const double MovingSites = 0.1;

    /// <summary>The variance of the rate at such sites, as a multiple of that at others.</summary>
    private const double MovingVariance = 25;

    /// <summary>
    /// Whether a model's only trend is the rise of the sea. A curve, or a change in scale or in the rate of events, cannot be
    /// trusted outside its record, even at a tide gauge.
    /// </summary>
    public static bool IsTrendOf(HazardModel model, Hazard hazard) =>
        hazard == Hazard.Tide
        && model is { Covariates: null, Parameters: { LocationCurvature: null, LogScaleSlope: null, RateSlope: null } }
        && (model.Parameters.LocationSlope ?? model.Parameters.ThresholdSlope) is not null;

    /// <summary>What the site's own records say, in its own unit a year. Null if they are too short.</summary>
    public static Slope? Measure(IReadOnlyList<YearValue> extremes, FitRequest request)
    {
        var ofExtremes = MedianSlope.Of(extremes);
        if (MedianSlope.Of(MeanLevels.Of(request)) is not { } ofMeans)
        {
            return ofExtremes;
        }

        var allowance = ExtremesError / request.MetresPerUnit ?? ofMeans.Mean / 2;
        var expected = ofMeans with { Variance = ofMeans.Variance + (allowance * allowance) };
        return ofExtremes is { } measured ? expected.Given(measured) : expected;
    }

    /// <summary>The site's rate, from its own and from what is expected of it. All are in one unit.</summary>
    public static Slope Of(Slope? station, Slope? regional, Slope prior)
    {
        var usual = regional ?? prior;
        if (station is not { } own)
        {
            return usual;
        }

        var moving = prior with { Variance = MovingVariance * prior.Variance };
        return Slope.Either(usual.Given(own), moving.Given(own), Slope.ChanceOfSecond(usual, moving, MovingSites, own));
    }
}
