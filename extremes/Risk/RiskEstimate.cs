namespace Freeboard.Extremes.Risk;

/// <summary>A probability. All four are equal for a declared model.</summary>
/// <param name="Predictive">Averaged over the uncertainty of the parameters: the figure to act on.</param>
/// <param name="Lower">With <paramref name="Upper"/>, a 95% interval.</param>
public readonly record struct RiskEstimate(double Predictive, double BestFit, double Lower, double Upper);

/// <summary>A level by the best fit and, for a fitted model, its 95% interval and predictive value.</summary>
public sealed record LevelEstimate(double Level, double? Lower = null, double? Upper = null, double? Predictive = null);
