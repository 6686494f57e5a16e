using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;

namespace Freeboard.Formats.PeakFq;

/// <summary>
/// An existing Bulletin 17C analysis of one site: its thresholds, intervals and regional skew, and its choices.
/// </summary>
public sealed record FloodStudy(string Site, Bulletin17cInputs Inputs, ModelSpecification Specification)
{
    /// <summary>In PeakFQ the thresholds also set the years of the analysis.</summary>
    internal static FloodStudy Of(
        string site,
        Bulletin17cInputs inputs,
        Bulletin17cOptions options,
        int? firstYear = null,
        int? lastYear = null
    )
    {
        var specification = new ModelSpecification
        {
            Method = Method.Bulletin17c,
            Bulletin17c = options,
            FirstYear = new[] { firstYear, inputs.Thresholds.Min(threshold => (int?)threshold.From) }.Max(),
            LastYear = new[] { lastYear, inputs.Thresholds.Max(threshold => (int?)threshold.To) }.Min(),
        };
        inputs.Validate();
        specification.Validate();
        return new FloodStudy(site, inputs, specification);
    }

    /// <summary>Drops a first or last year that leaves nothing out, so that peaks which are added later count.</summary>
    public FloodStudy WithoutIdleLimits(IEnumerable<Observation> peaks)
    {
        List<int?> years =
        [
            .. peaks.Select(peak => peak.Year),
            .. Inputs.Intervals.Select(interval => interval.Year),
            .. Inputs.Thresholds.SelectMany(threshold => new[] { threshold.From, threshold.To }),
        ];
        return this with
        {
            Specification = Specification with
            {
                FirstYear = years.Min() < Specification.FirstYear ? Specification.FirstYear : null,
                LastYear = years.Max() > Specification.LastYear ? Specification.LastYear : null,
            },
        };
    }
}

public sealed record SiteRegionalSkew(string Site, RegionalSkew Skew);
