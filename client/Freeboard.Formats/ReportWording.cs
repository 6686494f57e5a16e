using Freeboard.Contracts.Reports;
using Freeboard.Extremes.Cautions;

namespace Freeboard.Formats;

/// <summary>Phrases about cautions that the tool, the exports and the printable pages share.</summary>
public static class ReportWording
{
    public static string Codes(IEnumerable<Caution> cautions) =>
        string.Join(' ', cautions.Select(caution => caution.Code).Distinct());

    public static string Messages(IEnumerable<Caution> cautions) => string.Join(' ', cautions.Select(caution => caution.Message));

    internal static string CapacitySource(AssetRisk risk) => risk.CapacityAssumed ? "assumed" : "given";

    /// <summary>Says which assets a filtered report lists. Null if it lists all.</summary>
    public static string? Listing(Report report)
    {
        var with = report.WithCaution is null ? null : $"with {report.WithCaution}";
        var without = report.WithoutCaution is null ? null : $"without {report.WithoutCaution}";
        var conditions = string.Join(" and ", new[] { with, without }.OfType<string>());
        return conditions.Length == 0 ? null : $"Only the assets {conditions} are listed. The totals are of all assets.";
    }
}
