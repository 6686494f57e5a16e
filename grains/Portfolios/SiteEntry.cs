using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Reports;
using Freeboard.Grains.Sites;
using Freeboard.Grains.Ungauged;

namespace Freeboard.Grains.Portfolios;

/// <summary>
/// One version of a site, with its latest assessments. A changed site gets a new entry, and so is assessed anew.
/// </summary>
public sealed class SiteEntry(SiteStanding standing)
{
    private Remembered<AssessmentKey, SiteAssessment> assessments;

    public SiteStanding Standing => standing;

    /// <summary>Null unless the site can lend its floods.</summary>
    internal Gauge? Gauge => field ??= standing.AsGauge();

    internal SiteAssessment Assess(Question question) =>
        assessments.GetOrAdd(question.KeyFor(standing), () => SiteAssessment.Of(standing, question));
}
