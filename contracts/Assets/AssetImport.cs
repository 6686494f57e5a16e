namespace Freeboard.Contracts.Assets;

/// <summary>Assets of one site.</summary>
public sealed record AssetImport
{
    public IReadOnlyList<Asset> Assets { get; init; } = [];

    /// <summary>
    /// The assets join this portfolio and stay in those that they are in. Without it, each one's own list holds.
    /// </summary>
    public string? Portfolio { get; init; }

    /// <summary>Applies an asset that differs from the stored one, and brings back a retired one.</summary>
    public bool Revise { get; init; }

    public bool DryRun { get; init; }
}
