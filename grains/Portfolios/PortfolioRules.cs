using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;

namespace Freeboard.Grains.Portfolios;

internal static class PortfolioRules
{
    public static void Check(string portfolio, PortfolioSettings settings, PortfolioIndexState portfolioIndex)
    {
        TextRules.CheckId(portfolio, "portfolio");
        TextRules.CheckText(settings.Description, "description");
        RequireField.Probability(settings.TolerableRisk, "tolerableRisk");
        RequireField.NoNulls(settings.Systems, "systems");

        var ids = new HashSet<string>();
        var stored = portfolioIndex.Catalog.SettingsOf(portfolio).Systems ?? [];
        foreach (var (index, system) in (settings.Systems ?? []).Index())
        {
            var at = $"systems[{index}]";
            RequireField.That(ids.Add(TextRules.CheckId(system.Id, $"{at}.id")), $"{at}.id", "is given twice");
            RequireField.NoNulls(system.Assets, $"{at}.assets");
            RequireField.That(system.Assets.Count > 0, $"{at}.assets", "must name at least one asset");
            RequireField.That(system.Assets.Distinct().Count() == system.Assets.Count, $"{at}.assets", "names an asset twice");
            RequireField.That(
                system.FailsWhen == SystemRule.AtLeast == system.K.HasValue,
                $"{at}.k",
                "goes with at-least, and only with it"
            );
            RequireField.Within(system.K, 1, system.Assets.Count, $"{at}.k");

            // Check only the newly added members. An old member that was retired must not block a change to other settings.
            var added = system.Assets.Except(stored.FirstOrDefault(known => known.Id == system.Id)?.Assets ?? []);
            var stranger = added.FirstOrDefault(asset => portfolioIndex.FindAsset(asset)?.Asset.IsIn(portfolio) != true);
            RequireField.That(stranger is null, $"{at}.assets", $"names {stranger}, which is not in portfolio {portfolio}");
        }
    }

    public static int FailsAt(this AssetSystem system) =>
        system.FailsWhen switch
        {
            SystemRule.Any => 1,
            SystemRule.All => system.Assets.Count,
            _ => system.K!.Value,
        };
}
