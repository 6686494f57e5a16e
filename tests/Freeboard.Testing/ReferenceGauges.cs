using System.Globalization;

namespace Freeboard.Testing;

/// <summary>A real gauge's annual peaks, with the best GEV log-likelihoods that independent searches found for them.</summary>
/// <param name="BestWithTrend">Null where the likelihood with a trend has no regular maximum.</param>
public sealed record ReferenceGauge(string Site, int[] Years, double[] Values, double Best, double? BestWithTrend);

public static class ReferenceGauges
{
    public static List<ReferenceGauge> Read()
    {
        var peaks = Rows(SharedData.PathOf("usgs-portfolio/peaks.csv"))
            .Where(row => row[1] != "" && row[3] != "")
            .ToLookup(row => row[0]);
        return
        [
            .. Rows(Repository.PathOf("tests/Freeboard.Extremes.Tests/Reference/gev-optima.csv"))
                .Select(row => new ReferenceGauge(
                    row[0],
                    [.. peaks[row[0]].Select(peak => (int)Number(peak[1]))],
                    [.. peaks[row[0]].Select(peak => Number(peak[3]))],
                    Number(row[2]),
                    row[7] == "" ? null : Number(row[7])
                )),
        ];
    }

    private static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
