namespace Freeboard.Extremes.Risk;

/// <summary>A steady loss of capacity, as by settlement or ageing.</summary>
/// <param name="PerYear">What is lost at each new year, in the unit of the capacity. It is 0 or more.</param>
/// <param name="From">The last year in which the capacity is as it was stated, such as the year of its survey.</param>
public sealed record Deterioration(double PerYear, int From);
