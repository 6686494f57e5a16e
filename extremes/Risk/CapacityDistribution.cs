namespace Freeboard.Extremes.Risk;

public enum CapacityDistribution
{
    Normal,
    Lognormal,
}
