namespace Freeboard.Extremes;

/// <summary>What a site measures. It chooses the default model.</summary>
public enum Hazard
{
    River,
    Tide,
    Rain,
    Wind,
    Waves,
    Other,
}
