using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Reports;

namespace Freeboard.Grains.Reports;

internal static class Totals
{
    /// <summary>A tag with more values than this is a label of single assets, not a way to group them.</summary>
    private const int MostValuesOfTag = 500;

    public static List<LossTotal> Losses(IEnumerable<AssetRisk> assets) =>
        [
            .. assets
                .Where(asset => asset.Value is not null)
                .GroupBy(asset => asset.Currency)
                .OrderBy(same => same.Key, StringComparer.Ordinal)
                .Select(same => new LossTotal(
                    same.Key,
                    same.Count(),
                    same.Sum(asset => asset.Value ?? 0),
                    same.Sum(asset => asset.ExpectedAnnualLoss ?? 0),
                    same.Sum(asset => asset.DiscountedLoss ?? 0)
                )),
        ];

    public static bool Has(this AssetRisk asset, string code) => asset.Cautions.Any(caution => caution.Code == code);

    public static List<CautionCount> ByCaution(List<AssetRisk> assets) =>
        [
            .. assets
                .SelectMany(asset => asset.Cautions.Select(caution => caution.Code).Distinct(), (asset, code) => (asset, code))
                .GroupBy(each => each.code, each => each.asset.FailureProbability)
                .Select(same => new CautionCount(same.Key, same.Count(), same.Sum()))
                .OrderByDescending(count => count.Assets)
                .ThenBy(count => count.Code, StringComparer.Ordinal),
        ];

    public static List<TagTotal> ByTag(List<AssetRisk> assets, List<Asset> unassessed)
    {
        var assessedByTag = Group(assets, asset => asset.Tags);
        var unassessedByTag = Group(unassessed, asset => asset.Tags);
        return
        [
            .. assessedByTag
                .Select(same => same.Key)
                .Union(unassessedByTag.Select(same => same.Key))
                .GroupBy(key => key.Tag)
                .Where(tag => tag.Count() <= MostValuesOfTag)
                .OrderBy(tag => tag.Key, StringComparer.Ordinal)
                .SelectMany(tag => tag.OrderBy(key => key.Value, StringComparer.Ordinal))
                .Select(key => new TagTotal(
                    key.Tag,
                    key.Value,
                    assessedByTag[key].Count() + unassessedByTag[key].Count(),
                    unassessedByTag[key].Count(),
                    assessedByTag[key].Sum(asset => asset.FailureProbability),
                    Losses(assessedByTag[key])
                )),
        ];
    }

    private static ILookup<(string Tag, string Value), T> Group<T>(
        List<T> items,
        Func<T, IReadOnlyDictionary<string, string>?> tagsOf
    ) =>
        items
            .SelectMany(item => tagsOf(item)?.AsEnumerable() ?? [], (item, tag) => (Tag: tag, Item: item))
            .ToLookup(each => (each.Tag.Key, each.Tag.Value), each => each.Item);
}
