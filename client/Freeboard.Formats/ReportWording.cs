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

    public static string Messages(IEnumerable<Caution> cautions) => string.Join(' ', cautions.Select(caution => caution.Message));

    internal static string CapacitySource(AssetRisk risk) =>
        risk.CapacityAssumed ? "assumed"
        : risk.HasFragility ? "median of a fragility curve"
        : "given";

    /// <summary>What a reader must know beside an asset's capacity, such as "assumed". Null for a plain one.</summary>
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

    /// <summary>A height to a hundredth of its unit, whatever the size of its datum.</summary>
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
        report.ApprovedShare is { } share
            ? $"{Figures.Percent(share)} of the expected failures, at {Figures.Whole(report.ApprovedAssetCount)} of "
                + $"{Figures.Whole(report.AssetCount - report.Unassessed.Count)} assessed assets, rest on approved fits."
            : null;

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
