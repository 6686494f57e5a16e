using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Shards;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Reports;

/// <summary>Turns the capacity that an asset needs into a costed option.</summary>
internal static class CostRules
{
    private const int MaxRules = 1_000;

    /// <summary>A share above this is probably a percentage typed by mistake.</summary>
    private const double MaxShareOfValue = 2;

    public static void Check(IReadOnlyList<CostRule> rules)
    {
        RequireField.NoNulls(rules, "costRules");
        RequireField.That(rules.Count <= MaxRules, "costRules", $"must be at most {MaxRules}");
        foreach (var (index, rule) in rules.Index())
        {
            var at = $"costRules[{index}]";
            TextRules.CheckText(rule.Tag, $"{at}.tag");
            TextRules.CheckText(rule.Value, $"{at}.value");
            RequireField.That(rule.Tag is null == rule.Value is null, at, "needs both a tag and its value, or neither");
            RequireField.NotNegative(rule.FixedCost, $"{at}.fixedCost");
            RequireField.That(
                rule.ShareOfValue is >= 0 and <= MaxShareOfValue,
                $"{at}.shareOfValue",
                $"must be from 0 to {MaxShareOfValue}, not {rule.ShareOfValue}. It is a share: 0.15 means 15%"
            );
            RequireField.That(rule.FixedCost + rule.ShareOfValue > 0, at, "needs a fixed cost or a share of the value");
        }
    }

    public static SiteNeed Apply(IReadOnlyList<CostRule> rules, CapacityNeed need, SiteRiskState site)
    {
        var result = new SiteNeed(site.Id, need);
        if (rules.Count == 0)
        {
            return result;
        }

        var asset = site.FindAsset(need.Asset)!.Asset;
        if (rules.FirstOrDefault(rule => Selects(rule, asset)) is not { } chosen)
        {
            return result with { WhyNoOption = "no cost rule selects them" };
        }

        if (asset.Value is not { } value)
        {
            return result with { WhyNoOption = "they have no value" };
        }

        if (need.RequiredCapacity is not { } capacity || !(site.FailsBelow ? capacity < need.Capacity : capacity > need.Capacity))
        {
            return result with { WhyNoOption = "no stronger capacity was found that meets it" };
        }

        var cost = chosen.FixedCost + (chosen.ShareOfValue * value);
        return result with { Option = new UpgradeOption { Asset = asset.Id, Capacity = capacity, Cost = cost } };
    }

    private static bool Selects(CostRule rule, Asset asset) =>
        (rule.Currency is null || AreAlike(rule.Currency, asset.Currency))
        && (rule.Tag is null || asset.Tags?.Any(tag => AreAlike(tag.Key, rule.Tag) && AreAlike(tag.Value, rule.Value)) == true);

    private static bool AreAlike(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
}
