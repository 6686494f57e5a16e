using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides the events for changing a site's perception thresholds, flow intervals or regional skew.</summary>
internal static class Bulletin17cDecisions
{
    /// <returns>Whether anything changed.</returns>
    public static bool Set(Decision<SiteState> site, Bulletin17cInputs inputs, DateTimeOffset now)
    {
        Check(inputs, now);
        var (stored, before) = (site.State.Bulletin17c, site.Events.Count);
        List<FlowInterval> intervals = [.. inputs.Intervals.OrderBy(interval => interval.Year)];
        if (!stored.Thresholds.SequenceEqual(inputs.Thresholds))
        {
            site.Add(new PerceptionThresholdsSet(inputs.Thresholds));
        }

        if (!stored.Intervals.SequenceEqual(intervals))
        {
            site.Add(new FlowIntervalsSet(intervals));
        }

        // Check them against the peaks now, even if the site is not yet fitted by Bulletin 17C. This throws on a contradiction.
        if (site.Events.Count > before)
        {
            FloodRecord.Of(RefitAndReassess.RequestFor(site.State, CovariateSet.None));
        }

        if (stored.RegionalSkew != inputs.RegionalSkew)
        {
            site.Add(new RegionalSkewSet(inputs.RegionalSkew));
        }

        return site.Events.Count > before;
    }

    /// <summary>Records the stages, the study or the regional skew that a file gives with its observations.</summary>
    /// <returns>Whether anything changed.</returns>
    public static bool Import(Decision<SiteState> site, SiteImport command, DateTimeOffset now)
    {
        var before = site.Events.Count;
        if (command.Stages is { } stages)
        {
            RecordStages(site, stages);
        }

        if (command.Study is { } study)
        {
            Adopt(site, InSiteUnit(site.State, study.WithoutRedundantYearLimits(site.State.RecordOrEmpty().All)), command, now);
        }
        else if (command.RegionalSkew is { } skew)
        {
            Set(site, site.State.Bulletin17c with { RegionalSkew = skew }, now);
        }

        return site.Events.Count > before;
    }

    private static void RecordStages(Decision<SiteState> site, IReadOnlyList<PeakStage> stages)
    {
        foreach (var (year, date, feet) in stages)
        {
            RequireField.Year(year, "the year of a stage");
            RequireField.Finite(feet, "stages");
            TextRules.CheckText(date, "date");
        }

        var highest = stages.GroupBy(stage => stage.Year, (_, ofYear) => ofYear.MaxBy(stage => stage.Feet)!);
        if (highest.Except(site.State.Stages.Values).ToList() is [_, ..] news)
        {
            site.Add(new PeakStagesRecorded(news));
        }
    }

    private static void Adopt(Decision<SiteState> site, FloodStudy study, SiteImport command, DateTimeOffset now)
    {
        study.Specification.Validate();
        var stored = site.State.Bulletin17c;
        var inputs = study.Inputs with
        {
            RegionalSkew = study.Inputs.RegionalSkew ?? command.RegionalSkew ?? stored.RegionalSkew,
        };
        if (!command.Revise && WhatStudyReplaces(site.State, study, inputs) is { } replaced)
        {
            throw RefusedException.Conflict(
                "study",
                $"Site {site.State.RiskState.Id} has {replaced} than the study. Revise the import to apply it."
            );
        }

        ModelDecisions.Specify(site, study.Specification, CovariateSet.None);
        Set(site, inputs, now);
    }

    /// <returns>Words for what the site holds that the study would overwrite, or null if it only adds.</returns>
    private static string? WhatStudyReplaces(SiteState site, FloodStudy study, Bulletin17cInputs inputs)
    {
        var stored = site.Bulletin17c;
        if (stored.Thresholds.Except(inputs.Thresholds).Any())
        {
            return "other perception thresholds";
        }

        if (stored.Intervals.Except(inputs.Intervals).Any())
        {
            return "other flow intervals";
        }

        if (stored.RegionalSkew is not null && stored.RegionalSkew != inputs.RegionalSkew)
        {
            return "another regional skew";
        }

        var own = site.RiskState.Specification ?? ModelSpecification.Automatic;
        var withoutMethod = own.Method == Method.Bulletin17c ? own with { Method = null } : own;
        var hasNoChoices = Content.Same(withoutMethod, ModelSpecification.Automatic);
        var agrees = hasNoChoices || Content.Same(own, study.Specification);
        return site.RiskState.Declared is null && agrees ? null : "another model";
    }

    private static FloodStudy InSiteUnit(SiteState state, FloodStudy study)
    {
        var (factor, inputs, options) = (
            ObservationDecisions.Factor(state, study.Unit),
            study.Inputs,
            study.Specification.Bulletin17c
        );
        var converted = inputs with
        {
            Thresholds =
            [
                .. inputs.Thresholds.Select(each => each with { Lower = each.Lower * factor, Upper = each.Upper * factor }),
            ],
            Intervals =
            [
                .. inputs.Intervals.Select(each => each with { Lower = each.Lower * factor, Upper = each.Upper * factor }),
            ],
        };
        options = options is null ? null : options with { LowOutlierThreshold = options.LowOutlierThreshold * factor };
        return new FloodStudy(converted, study.Specification with { Bulletin17c = options });
    }

    private static void Check(Bulletin17cInputs inputs, DateTimeOffset now)
    {
        inputs.Validate(now.Year);
        var comments = inputs.Thresholds.Select(each => each.Comment).Concat(inputs.Intervals.Select(each => each.Comment));
        foreach (var comment in comments)
        {
            TextRules.CheckText(comment, "comment");
        }
    }
}
