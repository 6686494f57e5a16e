namespace Freeboard.Extremes.Risk;

/// <summary>A point of a fragility curve. The points are joined by straight lines.</summary>
/// <param name="Level">In the unit of the capacity.</param>
/// <param name="Probability">The chance that the capacity is at most this level, from 0 to 1.</param>
public sealed record FragilityPoint(double Level, double Probability);
