namespace Freeboard.Contracts.Reports;

/// <summary>How far an asset's crest stands above the best fit's 100-year flood, under the report's scenario.</summary>
/// <param name="Now">In its first year of service in the window.</param>
/// <param name="AtEnd">At its end of life or, if it has none, in the window's last year.</param>
/// <param name="Unit">The unit of length of all the heights; null if the rating states none.</param>
public sealed record AssetFreeboard(FreeboardInYear Now, FreeboardInYear AtEnd, string? Unit);

/// <summary>The heights are elevations for an asset that has one, and otherwise stages.</summary>
/// <param name="Crest">After deterioration and any upgrade.</param>
/// <param name="Flood">The height of that year's 100-year flood.</param>
/// <param name="Height">The crest less the flood. It is negative where that flood overtops the asset.</param>
public sealed record FreeboardInYear(int Year, double Crest, double Flood, double Height);
