using System.CommandLine;
using System.Net.Http.Json;
using System.Net.Mime;
using Freeboard.Cli.Analysis;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Contracts.Portfolios;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Cli.Service;

/// <summary>The flags that describe a plan, which the board's report takes too.</summary>
internal static class PlanOptions
{
    private static readonly Option<double?> Target = new("--target-risk")
    {
        Description = "The highest acceptable chance of failure over the window.",
    };
    private static readonly Option<double?> AnnualTarget = new("--target-annual-risk")
    {
        Description = "The highest acceptable chance of failure in an average year; by default the tolerable risk.",
    };
    private static readonly Option<double?> Budget = new("--budget")
    {
        Description = "The most that the chosen upgrades may cost.",
    };

    public static Option<string?> Upgrades { get; } =
        new("--options") { Description = "A CSV, Excel or JSON list of upgrades: asset, capacity, cost and a name." };

    public static Option<string[]> CostRules { get; } =
        new("--cost-rule")
        {
            Description = "The cost of meeting the target, as in type=dam:50000+10% of the value. Repeat it for other tags.",
        };

    public static Option[] All => [Target, AnnualTarget, Upgrades, CostRules, Budget];

    public static async Task<UpgradeRequest> ReadAsync(ParseResult parsed, ServerClient server) =>
        new()
        {
            TargetRisk = parsed.GetValue(Target),
            TargetAnnualRisk = parsed.GetValue(AnnualTarget),
            Options = parsed.GetValue(Upgrades) is { } file ? await ReadUpgradesAsync(file, parsed, server) : null,
            CostRules = parsed.GetValue(CostRules) is [_, ..] rules ? Array.ConvertAll(rules, ParseRule) : null,
            Budget = parsed.GetValue(Budget),
        };

    private static async Task<UpgradeOption[]> ReadUpgradesAsync(string path, ParseResult parsed, ServerClient server)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".csv" or ".tsv" or ".xlsx" or ".xls"))
        {
            return JsonInput.Read<UpgradeOption[]>(path);
        }

        using var response = await server.OpenAsync(
            HttpMethod.Post,
            CommonOptions.OfPortfolio(parsed, "plan", "options").With("name", Path.GetFileName(path)),
            () => new StreamContent(DataFile.Open(path)) { Headers = { ContentType = new(MediaTypeNames.Application.Octet) } }
        );
        return (await response.Content.ReadFromJsonAsync<UpgradeOption[]>(FreeboardJson.Options))!;
    }

    /// <param name="text">Such as <c>15%</c>, <c>type=dam:50000+10%</c> or <c>currency=EUR:20000</c>.</param>
    private static CostRule ParseRule(string text)
    {
        var colon = text.LastIndexOf(':');
        var rule = text[..Math.Max(0, colon)].Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            [""] => new CostRule(),
            ["currency", var currency] => new CostRule { Currency = currency },
            [var tag, var value] => new CostRule { Tag = tag, Value = value },
            _ => throw new InvalidInputException(
                CostRules.Name,
                $"'{text}' is not a cost rule. Write a sum, a percentage of the value or both, as in type=dam:50000+10%."
            ),
        };
        foreach (var term in text[(colon + 1)..].Split('+', StringSplitOptions.TrimEntries))
        {
            var amount = Flags.Number(term.TrimEnd('%'), CostRules.Name);
            rule = term.EndsWith('%')
                ? rule with { ShareOfValue = rule.ShareOfValue + (amount / 100) }
                : rule with { FixedCost = rule.FixedCost + amount };
        }

        // A cost of 0.15 was surely meant as a share of the value.
        return rule.FixedCost is > 0 and < 1
            ? throw new InvalidInputException(CostRules.Name, $"'{text}' is a sum below 1. For a share of the value, write 15%.")
            : rule;
    }
}
