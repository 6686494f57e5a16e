using System.Globalization;
using Freeboard.Contracts.Reports;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Cautions;

namespace Freeboard.Formats;

/// <summary>Phrases about cautions that the tool, the exports and the printable pages share.</summary>
public static class ReportWording
{
    public static string Codes(IEnumerable<Caution> cautions) =>
        string.Join(' ', cautions.Select(caution => caution.Code).Distinct());

    /// <summary>A caution's code as words, such as "stale record".</summary>
    public static string NameOf(string code) => code.Replace('-', ' ');

    public static string Names(IEnumerable<Caution> cautions) =>
        string.Join(", ", cautions.Select(caution => NameOf(caution.Code)).Distinct());

    public static string Window(int from, int years) => years == 1 ? $"{from}" : $"{from} to {from + years - 1}";

    /// <summary>
    /// Formats a level to three significant digits. A height gets two decimals instead, because an elevation such as 1,532.50 ft
    /// would lose all that matters.
    /// </summary>
    public static string Level(double? level, string? unit) =>
        level switch
        {
            null => Figures.Number(null),
            { } height when unit is "m" or "ft" => Height(height, unit),
            _ => $"{Figures.Number(level, 3)} {unit}".TrimEnd(),
        };

    public static string Money(double? amount, string? currency, int digits = 2) =>
        amount is null ? Figures.Number(null) : $"{Figures.Number(amount, digits)} {currency}".TrimEnd();

    /// <summary>Scenarios side by side. A heading that starts with <c>&gt;</c> marks a column of numbers.</summary>
    /// <param name="maxCurrencies">
    /// The number of currencies whose losses are shown. Those with the most assets come first.
    /// </param>
    public static (string[] Headings, List<string[]> Rows) Totals(Comparison comparison, int maxCurrencies = int.MaxValue)
    {
        var (paths, window) = (comparison.Scenarios, Window(comparison.From, comparison.Years));
        var lastYear = comparison.From + comparison.Years - 1;
        var rows = new List<string[]>();
        void Add(string label, Func<ScenarioPath, string> figure) => rows.Add([label, .. paths.Select(figure)]);

        Add($"Assets expected to be overtopped in {comparison.From}", path => Figures.Number(path.Years[0].ExpectedFailures, 3));
        if (comparison.Years > 1)
        {
            Add($"Assets expected to be overtopped in {lastYear}", path => Figures.Number(path.Years[^1].ExpectedFailures, 3));
            Add($"At least once in {window}", path => Figures.Number(path.ExpectedFailures, 3));
        }

        var currencies = paths
            .SelectMany(path => path.Losses)
            .OrderByDescending(loss => loss.Assets)
            .Select(loss => loss.Currency);
        foreach (var currency in currencies.Distinct().Take(maxCurrencies))
        {
            var named = AccountWording.In(currency);
            Add($"Expected loss in {lastYear}{named}", path =>
                Figures.Number(path.Years[^1].ExpectedLoss.FirstOrDefault(loss => loss.Currency == currency)?.Value, 3)
            );
            Add($"Loss in {window}, discounted{named}", path =>
                Figures.Number(path.Losses.FirstOrDefault(loss => loss.Currency == currency)?.DiscountedLoss, 3)
            );
        }

        if (comparison.TolerableRisk is { } limit)
        {
            Add($"Assets over {Figures.Percent(limit)} a year in {comparison.From}", path => Figures.Whole(path.OverTolerance));
        }

        if (paths.Any(path => path.Unassessed > 0))
        {
            Add("Assets not assessed", path => Figures.Whole(path.Unassessed));
        }

        return (["", .. paths.Select(path => $">{path.Scenario}")], rows);
    }

    public static string Messages(IEnumerable<Caution> cautions) => string.Join(' ', cautions.Select(caution => caution.Message));

    internal static string CapacitySource(AssetRisk risk) =>
        risk switch
        {
            { CapacityAssumed: true } => "assumed",
            { HasFragility: true } => "median of a fragility curve",
            _ => "given",
        };

    /// <summary>A note to show beside an asset's capacity, such as "assumed". Null if it needs none.</summary>
    public static string? CapacityNote(AssetRisk risk)
    {
        string?[] notes =
        [
            risk.CapacityAssumed ? "assumed" : null,
            risk.HasFragility ? "median" : null,
            risk.CapacityAtEnd is { } last ? $"ends at {Figures.Number(last, 3)}" : null,
        ];
        return string.Join(", ", notes.OfType<string>()) is { Length: > 0 } note ? note : null;
    }

    /// <summary>Formats a height with two decimals, however large it is.</summary>
    public static string Height(double height, string? unit) =>
        string.Create(CultureInfo.InvariantCulture, $"{height:#,0.00} {unit}").TrimEnd();

    /// <summary>An asset's freeboard now and at the end, such as "1.20 to 0.45 m".</summary>
    public static string Freeboard(AssetRisk risk)
    {
        if (risk.Freeboard is not var (now, atEnd, unit))
        {
            return Figures.Number(null);
        }

        var isSteady = Height(now.Height, unit) == Height(atEnd.Height, unit);
        return isSteady ? Height(now.Height, unit) : $"{Height(now.Height, null)} to {Height(atEnd.Height, unit)}";
    }

    /// <summary>Says what a site's stages are measured from, and how they become flows. Null if neither is known.</summary>
    public static string? Stages(SiteView site)
    {
        var sentences = new List<string>();
        if (site.Rating is { Points: [var first, .., var last] } rating)
        {
            sentences.Add(
                $"The rating {rating.Name}".TrimEnd()
                    + $" covers stages from {Height(first.Stage, null)} to {Height(last.Stage, rating.StageUnit)}."
            );
        }

        if (site.Datum is { Elevation: { } zero } datum)
        {
            var unit = datum.Unit ?? (site.Rating is null ? site.Unit : site.Rating.StageUnit);
            sentences.Add($"The gauge's zero is at {Height(zero, unit)} on {datum.Name ?? "an unnamed datum"}.");
        }
        else if (site.Datum?.Name is { } name)
        {
            sentences.Add($"The gauge's datum is {name}.");
        }

        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    /// <summary>Says how much of a report's risk rests on approved fits. Null if it has no risk.</summary>
    public static string? Approved(Report report) =>
        report switch
        {
            { ApprovedShare: null } => null,
            { ApprovedAssetCount: 0 } => "No reviewer has approved the fit behind any of these assets.",
            _ => $"{Figures.Percent(report.ApprovedShare)} of the expected failures, at "
                + $"{Figures.Whole(report.ApprovedAssetCount)} of {Figures.Whole(report.AssetCount - report.Unassessed.Count)} "
                + "assessed assets, rest on approved fits.",
        };

    /// <summary>Says who approved a site's fit, and whether that still holds.</summary>
    public static string Approval(SiteSummary site)
    {
        if (site.Approval is not { } approval)
        {
            return "Nobody has approved this fit.";
        }

        var given = $"by {approval.By} on {approval.At.UtcDateTime:yyyy-MM-dd}, at version {approval.Version}";
        return approval.Holds
            ? $"Approved {given}, for as long as the 100-year level stays within {Figures.Percent(approval.Tolerance)} of "
                + $"{$"{Figures.Number(approval.Level100)} {site.Unit}".TrimEnd()}. Note: {approval.Note}"
            : $"This fit is not approved. The approval {given}, has ended. {approval.Ended}";
    }

    /// <summary>Says which assets a filtered report lists. Null if it lists all.</summary>
    public static string? Listing(Report report)
    {
        var with = report.WithCaution is null ? null : $"with {report.WithCaution}";
        var without = report.WithoutCaution is null ? null : $"without {report.WithoutCaution}";
        var conditions = string.Join(" and ", new[] { with, without }.OfType<string>());
        return conditions.Length == 0 ? null : $"Only the assets {conditions} are listed. The totals are of all assets.";
    }
}
