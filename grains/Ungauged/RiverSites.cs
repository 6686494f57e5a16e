using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Sites;

namespace Freeboard.Grains.Ungauged;

/// <summary>A site that waits for a transferred model, or has one.</summary>
/// <param name="Held">What it was last given, in brief. Null if nothing.</param>
internal sealed record UngaugedSite(RiverSite Site, TransferSummary? Held);

/// <summary>One shard's part of a portfolio.</summary>
internal sealed record PortfolioActivity(string Portfolio, int UngaugedSites, DateTimeOffset ChangedAt);

/// <summary>Enough of a transfer to tell whether a new one is worth an event.</summary>
/// <param name="Figures">The parameters and the error, each scaled to about its effect on the log of the 100-year flood.</param>
/// <param name="Facts">What must agree exactly.</param>
internal sealed record TransferSummary(double[] Figures, string Facts)
{
    /// <summary>Every gauge moves the regression a very little. A move below this would only fill the log.</summary>
    private const double MinMove = 0.001;

    public static TransferSummary Of(FitOutcome outcome)
    {
        if (outcome.Fit is not { Transfer: { } transfer } fit)
        {
            return new([], outcome.Failure ?? "");
        }

        const double YearsAhead = 50;
        var parameters = fit.Model.Parameters;
        var donors = transfer.Donors.Select(donor => donor.Site).Order(StringComparer.Ordinal);
        return new(
            [
                parameters.Location!.Value,
                2 * parameters.Scale!.Value,
                parameters.Shape!.Value / 2,
                YearsAhead * (parameters.LocationSlope ?? 0),
                fit.Uncertainty!.Errors[0] / 2,
            ],
            string.Join(
                '\n',
                [$"{fit.LastYear} {transfer.IsNamed} {transfer.AreaKm2} {transfer.Unit}", .. transfer.Descriptors, .. donors]
            )
        );
    }

    public bool IsLike(TransferSummary? other) =>
        Facts == other?.Facts && Figures.Zip(other.Figures).All(pair => Math.Abs(pair.First - pair.Second) < MinMove);
}

/// <summary>Tells which sites lend floods, and which borrow them.</summary>
internal static class RiverSites
{
    /// <summary>It has a drainage area, and neither a fit of its own nor a named or declared model.</summary>
    public static bool IsUngauged(this SiteStanding site) =>
        site is { Details.Catchment: not null, Declared: null, Fit: null or { Transfer: not null } }
        && site.Hazard is Extremes.Hazard.River or Extremes.Hazard.Other
        && site.Specification is null or { TakesTransfer: true };

    /// <returns>Null unless the site borrows from this portfolio, which is the first that it joined.</returns>
    public static UngaugedSite? AsUngauged(this SiteStanding site, string portfolio) =>
        site.IsUngauged() && site.Portfolios[0] == portfolio
            ? new UngaugedSite(site.Details.ToRiverSite()!, site.Transferred is { } held ? TransferSummary.Of(held) : null)
            : null;

    public static Gauge? AsGauge(this SiteStanding site) =>
        site is { Details.Catchment: not null, Fit: { } fit }
            ? Attempt.OrDefault(() => Gauge.Of(site.Details.ToRiverSite()!, site.Hazard, site.Specification, fit))
            : null;
}
