using Freeboard.Contracts.Assets;
using Freeboard.Extremes;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Inventories;

/// <summary>A design return period to assume for the assets that have no capacity, or for those of them with a tag.</summary>
/// <param name="Tag">Null selects every asset.</param>
public sealed record DesignRule(string? Tag, string? Value, double ReturnPeriod)
{
    internal const string Option = "design-return-period";

    /// <param name="text">Such as <c>hazard=High:10000,100</c>.</param>
    internal static List<DesignRule> ParseAll(string? text) =>
        [.. (text?.Split(',', StringSplitOptions.TrimEntries) ?? []).Select(Parse)];

    /// <summary>Gives each asset without a capacity the period of the first rule that selects it.</summary>
    internal static void Apply(FileReading reading)
    {
        var (rules, assets) = (reading.Options.DesignRules, reading.Assets);
        var (used, lacking) = (new HashSet<DesignRule>(), 0);
        for (var index = 0; index < assets.Count; index++)
        {
            var (row, place) = assets[index];
            if (!row.Asset.LacksCapacity)
            {
                continue;
            }

            if (rules.FirstOrDefault(rule => rule.Selects(row.Asset)) is { } chosen)
            {
                used.Add(chosen);
                assets[index] = new(row with { Asset = row.Asset with { DesignReturnPeriod = chosen.ReturnPeriod } }, place);
            }
            else
            {
                lacking++;
            }
        }

        foreach (var rule in rules.Except(used).Where(rule => rule.Tag is not null && assets.Count > 0))
        {
            reading.Warn($"The rule for {rule.Tag}={rule.Value} selects no asset that lacks a capacity.");
        }

        if (lacking > 0)
        {
            reading.Warn(
                $"Assets without a capacity, which reports will list as unassessed: {lacking:N0}. "
                    + $"Add their capacities, or assume a standard with --{Option}."
            );
        }
    }

    private static DesignRule Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        var selector = colon < 0 ? null : text[..colon].Split('=', 2, StringSplitOptions.TrimEntries);
        return Numbers.Parse(text[(colon + 1)..].Trim()) is > 1 and var period && selector is null or [[_, ..], [_, ..]]
            ? new DesignRule(selector?[0], selector?[1], period)
            : throw new InvalidInputException(
                Option,
                $"{Quote.Text(text)} is not a rule. Write a period above 1 year, alone or after a tag, "
                    + "as in hazard=High:10000,100."
            );
    }

    private bool Selects(Asset asset) =>
        Tag is null || asset.Tags?.Any(tag => AreAlike(tag.Key, Tag) && AreAlike(tag.Value, Value)) == true;

    private static bool AreAlike(string text, string? other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);
}
