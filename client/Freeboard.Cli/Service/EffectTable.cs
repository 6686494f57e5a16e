using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Reports;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

/// <summary>Prints what a flood, or another change to a site, did to its assets.</summary>
internal static class EffectTable
{
    public static void Print(FloodEffect effect)
    {
        var before = Wording.Amount(effect.Level100Before, effect.Unit);
        var after = Wording.Amount(effect.Level100After, effect.Unit);
        Output.Line($"100-year level: {before} before, {after} now");
        if (effect.Assets.Count == 0)
        {
            return;
        }

        string[] IfFlood(params string[] cells) => effect.Peak is null ? [] : cells;

        if (effect.Peak is { } peak)
        {
            var passed = effect.Assets.Count(asset => asset.Passed == true);
            Output.Line(
                $"{Wording.Amount(peak, effect.Unit, digits: 6)} in {effect.PeakYear} passed the capacity of "
                    + $"{Figures.Whole(passed)} of {Figures.Count(effect.Assets.Count, "asset")}."
            );
        }

        Output.Table(
            ["Asset", "Name", .. IfFlood(">Capacity", "Passed"), $">Risk in {effect.Year}, before", ">Now"],
            effect
                .Assets.Take(Wording.Rows)
                .Select(
                    string[] (asset) =>
                        [
                            asset.Id,
                            asset.Name ?? "",
                            .. IfFlood(Capacity(asset, effect.Unit), Passed(asset)),
                            Figures.Percent(asset.Before),
                            Figures.Percent(asset.After),
                        ]
                )
        );
        Wording.More(effect.Assets.Count);
    }

    private static string Capacity(AssetEffect asset, string? unit) =>
        Wording.Capacity(asset.Capacity, unit, asset.CapacityAssumed) + (asset.HasFragility ? " (median)" : "");

    private static string Passed(AssetEffect asset) =>
        asset.Passed switch
        {
            true => "yes",
            false => "no",
            null => "-",
        };
}
