namespace Freeboard.Extremes.Distributions;

/// <summary>For the log- distributions and the log-normal, the parameters describe the natural logarithm of the value.</summary>
public enum Distribution
{
    Gev,
    Gumbel,
    LogGumbel,
    Normal,
    Lognormal,
    Lognormal3,
    Gamma,
    Pearson3,
    LogPearson3,
    Weibull,
    Logistic3,
    Wakeby,
    GeneralizedPareto,
    Exponential,

    /// <summary>In a specification only: a weighted average over the distributions that suit the record.</summary>
    Average,
}
