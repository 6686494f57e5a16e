namespace Freeboard.Extremes.Series;

public enum YearBasis
{
    Calendar,

    /// <summary>From October, named for the year in which it ends, as in the United States.</summary>
    Water,

    /// <summary>From October, named for the year in which it starts.</summary>
    UkWater,
}
