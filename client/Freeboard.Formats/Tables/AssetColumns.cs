using Freeboard.Contracts.Assets;

namespace Freeboard.Formats.Tables;

/// <summary>
/// The properties and tags that a table of assets has columns for. When the table revises a stored asset, all others keep their
/// stored values.
/// </summary>
/// <param name="Members">Names of properties of <see cref="Asset"/>, such as <c>nameof(Asset.Built)</c>.</param>
/// <param name="Tags">The names of the tags.</param>
public sealed record AssetColumns(IReadOnlySet<string> Members, IReadOnlySet<string> Tags)
{
    internal static AssetColumns Of(IEnumerable<ColumnRole> roles, IEnumerable<Column> tags) =>
        new(roles.Select(MemberOf).OfType<string>().ToHashSet(), tags.Select(column => column.Heading).ToHashSet());

    /// <summary>For an inventory, a property counts as having a column if any of the assets has a value for it.</summary>
    internal static AssetColumns FilledIn(IReadOnlyList<Asset> assets)
    {
        var members = typeof(Asset)
            .GetProperties()
            .Where(member => member.CanWrite && member.Name is not (nameof(Asset.Id) or nameof(Asset.Tags)))
            .Where(member => assets.Any(asset => member.GetValue(asset) is not (null or false or "")));
        return new AssetColumns(
            members.Select(member => member.Name).ToHashSet(),
            assets.SelectMany(asset => asset.Tags?.Keys ?? []).ToHashSet()
        );
    }

    private static string? MemberOf(ColumnRole role) =>
        role switch
        {
            ColumnRole.Unit => null,
            ColumnRole.AssetValue => nameof(Asset.Value),
            ColumnRole.Portfolio => nameof(Asset.Portfolios),
            ColumnRole.CapacityLoss or ColumnRole.CapacityYear => nameof(Asset.Deterioration),
            ColumnRole.UpgradeYear or ColumnRole.UpgradeLevel => nameof(Asset.Upgrade),

            // The other roles are named after their members.
            _ => role.ToString(),
        };
}
