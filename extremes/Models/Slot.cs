namespace Freeboard.Extremes.Models;

/// <summary>A place in a <see cref="ParameterVector"/>. Uncertainties are stored under these names.</summary>
internal enum Slot
{
    /// <summary>For an event process, the threshold.</summary>
    Location,
    LogScale,
    Shape,
    LocationSlope,
    LogScaleSlope,
    LocationCurvature,
    LogScaleCurvature,
    ZeroShare,
    BodyShape,
    TailWeight,
    LogRate,

    /// <summary>As a share of the rate in the reference year, or per year where that rate is 0.</summary>
    RateSlope,
    Dependence,

    /// <summary>As a share of the scale in the reference year.</summary>
    ScaleSlope,

    /// <summary>A standard normal variable: how many standard deviations of the fit's drift have come about.</summary>
    Drift,

    /// <summary>Two places follow for each covariate: its effect on the location, then on the log-scale.</summary>
    Covariates,
}
