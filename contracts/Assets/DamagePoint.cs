namespace Freeboard.Contracts.Assets;

/// <summary>A point of a damage curve.</summary>
/// <param name="Excess">How far the load passes the capacity, in the site's unit; for a stage or elevation, a height.</param>
/// <param name="Fraction">The share of the asset's value that is lost, from 0 to 1.</param>
public sealed record DamagePoint(double Excess, double Fraction);
