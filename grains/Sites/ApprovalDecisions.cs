using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Grains.Scenarios;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides when a site's fit is approved, and when that approval ends.</summary>
internal static class ApprovalDecisions
{
    public static void Approve(
        Decision<SiteState> site,
        ApprovalRequest request,
        string by,
        CovariateSet covariates,
        DateTimeOffset now
    )
    {
        var (riskState, tolerance) = (site.State.RiskState, request.Tolerance ?? ApprovalRequest.DefaultTolerance);
        RequireField.That(!string.IsNullOrWhiteSpace(request.Note), "note", "must say what was checked");
        TextRules.CheckText(request.Note, "note");
        RequireField.Within(tolerance, 0, 0.5, "tolerance");
        if (riskState.Fit is null)
        {
            throw RefusedException.Conflict(
                "site",
                $"Site {riskState.Id} has no fit to approve. {riskState.WhyNoModel ?? "Its model is declared."}"
            );
        }

        var level = Level100(riskState, covariates, now.Year);
        if (
            riskState.Approval is { Holds: true } held
            && (held.By, held.Note, held.Level100, held.Tolerance) == (by, request.Note, level, tolerance)
        )
        {
            return;
        }

        if (request.Version is { } seen && seen != riskState.Version)
        {
            throw RefusedException.Conflict(
                "version",
                $"Site {riskState.Id} is at version {riskState.Version}, not {seen}. Look at it again before you approve it."
            );
        }

        site.Add(new FitApproved(new Approval(by, now, request.Note, riskState.Version, level, tolerance)));
    }

    public static void Withdraw(Decision<SiteState> site, string by)
    {
        if (site.State.RiskState.Approval is { Holds: true })
        {
            site.Add(new ApprovalEnded($"It was withdrawn by {by}.") { IsWithdrawn = true });
        }
    }

    /// <summary>
    /// Ends the approval if the model changed or the 100-year level moved too far. The level is compared with the approved one,
    /// so many small moves add up.
    /// </summary>
    public static void LapseIfMoved(Decision<SiteState> site, CovariateSet covariates)
    {
        if (site.State.RiskState.Approval is { Holds: true } approval && WhyLapsed(site, approval, covariates) is { } cause)
        {
            site.Add(new ApprovalEnded(cause));
        }
    }

    private static string? WhyLapsed(Decision<SiteState> site, Approval approval, CovariateSet covariates)
    {
        if (site.Events.Any(happened => happened is ModelSpecified or ParametersDeclared or MethodUpdated))
        {
            return "The model or its method was changed.";
        }

        if (!site.Events.Any(happened => happened is ModelFitted or FitFailed))
        {
            return null;
        }

        var riskState = site.State.RiskState;
        if ((approval.Level100, Level100(riskState, covariates, approval.At.Year)) is not ({ } approved, { } level))
        {
            return "The site was fitted again, and has no 100-year level to compare.";
        }

        var reached = $"{Rounded(level)} {riskState.Details.Unit}".TrimEnd();
        return Math.Abs(level - approved) > approval.Tolerance * Math.Abs(approved)
            ? $"The 100-year level has moved from {Rounded(approved)} to {reached}, "
                + $"which is more than {100 * approval.Tolerance:0.##}%."
            : null;
    }

    private static string Rounded(double level) => Math.Abs(level) >= 1000 ? $"{level:N0}" : $"{level:G4}";

    private static double? Level100(SiteRiskState site, CovariateSet covariates, int year) =>
        SiteViews.Level(SiteForecasts.CurrentOrNull(site, covariates), new ReturnPeriod(100), year);
}
