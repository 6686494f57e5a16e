namespace Freeboard.Extremes.Risk;

/// <summary>Works that give an asset a new capacity. Any deterioration starts again from it.</summary>
/// <param name="Year">The first year with the new capacity.</param>
/// <param name="Level">The new capacity, in the same terms as the present one.</param>
public sealed record PlannedUpgrade(int Year, double Level);
