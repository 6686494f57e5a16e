using Freeboard.Grains.Reports;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Portfolios;

/// <summary>
/// One version of a site, with its latest assessments. A changed site gets a new entry, and so is assessed anew.
/// </summary>
public sealed class SiteEntry(SiteStanding standing)
{
    private const int Remembered = 4;

    private (AssessmentKey Key, SiteAssessment Assessment)[] recent = [];

    public SiteStanding Standing => standing;

    internal SiteAssessment Assess(Question question)
    {
        var key = question.KeyFor(standing);
        var known = recent;
        foreach (var (candidate, remembered) in known)
        {
            if (candidate == key)
            {
                return remembered;
            }
        }

        // Two threads may both get here. They find the same answer, so either may be kept.
        var assessment = SiteAssessment.Of(standing, question);
        recent = [(key, assessment), .. known.AsSpan(0, Math.Min(known.Length, Remembered - 1))];
        return assessment;
    }
}
